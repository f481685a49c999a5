/* Each allocation that grows with the automaton or the circuit fails in turn. That must be a
 * status, and under valgrind it must leak nothing. This replaces malloc, and so needs glibc. */

#include "long-circuit-calls.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

/* The writers' buffers are this large whatever they write. */
enum { FIXED_BUFFER = 8192, ENCODER_BUFFER = 65536 };

/* Counts down at each large allocation, which fails if this is 1. */
static unsigned fuse;

static bool fails(size_t size) {
    return size > FIXED_BUFFER && size != ENCODER_BUFFER && fuse > 0 && fuse-- == 1;
}

void *malloc(size_t size) { return fails(size) ? NULL : __libc_malloc(size); }

void *calloc(size_t count, size_t size) {
    return fails(count * size) ? NULL : __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size) {
    return fails(size) ? NULL : __libc_realloc(memory, size);
}

static void fail_everywhere(LongCall *call) {
    for (unsigned nth = 1;; nth++) {
        fuse = nth;
        reachcert_status status = call(NULL);
        if (fuse > 0) {
            fuse = 0;
            CHECK(status == REACHCERT_OK && nth > 1);
            return;
        }
        CHECK(status == REACHCERT_OUT_OF_MEMORY);
    }
}

int main(void) {
    LongCall *const calls[] = {explore, build,     write_json, write_dot,
                               verify,  new_words, reach,      CALLS_FOR_ANSWERS};
    set_up(3000);
    for (size_t index = 0; index < COUNT(calls); index++) {
        fail_everywhere(calls[index]);
    }
    tear_down();

    LongCall *const circuit_calls[] = {CALLS_FOR_CIRCUITS};
    set_up_circuit(FIXED_BUFFER + 100);
    for (size_t index = 0; index < COUNT(circuit_calls); index++) {
        fail_everywhere(circuit_calls[index]);
    }
    tear_down_circuit();
    return 0;
}
