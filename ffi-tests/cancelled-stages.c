/* The calls around the solver are cancelled at their first poll, their second, and so on. None of
 * them has a thread of its own, while it runs or afterwards. */

#include "long-circuit-calls.h"

static int thread_count(void) {
    FILE *status = fopen("/proc/self/status", "r");
    CHECK(status);
    char line[256];
    int count = 0;
    while (count == 0 && fgets(line, sizeof line, status)) {
        sscanf(line, "Threads: %d", &count);
    }
    fclose(status);
    return count;
}

static int poll(void *context, uint64_t done, uint64_t total) {
    unsigned *polls_left = context;
    CHECK(done <= total && *polls_left > 0 && thread_count() == 1);
    return --*polls_left == 0;
}

static void cancel_everywhere(LongCall *call) {
    for (unsigned nth = 1;; nth += 1 + nth / 4) {
        unsigned polls_left = nth;
        reachcert_options options = REACHCERT_OPTIONS_INIT;
        options.progress = poll;
        options.context = &polls_left;
        reachcert_status status = call(&options);
        CHECK(thread_count() == 1);
        if (polls_left > 0) {
            CHECK(status == REACHCERT_OK && nth > 1);
            return;
        }
        CHECK(status == REACHCERT_CANCELLED);
    }
}

int main(void) {
    LongCall *const calls[] = {
        explore, build,     read_back, write_json,    write_dot,   digest,       encode,
        verify,  new_words, reach,     decode_binary, decode_json, test_witness, CALLS_FOR_ANSWERS};
    set_up(2000);
    for (size_t index = 0; index < COUNT(calls); index++) {
        cancel_everywhere(calls[index]);
    }
    /* Unlike `plain`, this format is parsed after its last byte is read. */
    reachcert_bytes_free(file);
    OK(reachcert_automaton_write(dfa, "dot", NULL, &file, NULL));
    cancel_everywhere(read_back);
    tear_down();

    LongCall *const circuit_calls[] = {initialize, digest_netlist, CALLS_FOR_CIRCUITS};
    set_up_circuit(2000);
    for (size_t index = 0; index < COUNT(circuit_calls); index++) {
        cancel_everywhere(circuit_calls[index]);
    }
    tear_down_circuit();
    return 0;
}
