/* Under a cap on the address space that rises a megabyte at a time, each large allocation gets its
 * turn to fail. That must be a status. Linux only, and not under valgrind, which has its own heap.
 */

#define _DEFAULT_SOURCE
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support.h"

enum { STATES = 500000, MEGABYTE = 1 << 20 };

static reachcert_automaton *dfa;
static reachcert_certificate *proof, *decoded;
static reachcert_bytes *bytes;

static reachcert_status build(reachcert_error **error) {
    uint32_t states = STATES;
    return reachcert_automaton_from_callback(STATES, 2, cerny_successor, &states, &dfa, error);
}

static reachcert_status certify(reachcert_error **error) {
    return reachcert_certify(dfa, NULL, &proof, error);
}

static reachcert_status encode(reachcert_error **error) {
    return reachcert_certificate_encode(proof, REACHCERT_BINARY, &bytes, error);
}

static reachcert_status decode(reachcert_error **error) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(bytes, &length);
    return reachcert_certificate_decode(dfa, data, length, &decoded, error);
}

static reachcert_status verify(reachcert_error **error) {
    reachcert_verdict verdict;
    return reachcert_verify(dfa, decoded, &verdict, error);
}

static char *csv;
static size_t csv_length;
static reachcert_automaton *from_csv;

/* A cycle in CSV, whose reader keeps a small allocation for each row besides its large ones. */
static void write_csv(void) {
    enum { ROWS = 50000, ROW_LENGTH = 32 };
    csv = malloc((size_t)ROWS * ROW_LENGTH);
    CHECK(csv);
    csv_length = (size_t)snprintf(csv, ROW_LENGTH, "state,a\n");
    for (int row = 0; row < ROWS; row++) {
        int next = (row + 1) % ROWS;
        csv_length += (size_t)snprintf(csv + csv_length, ROW_LENGTH, "q%d,q%d\n", row, next);
    }
}

static reachcert_status read_csv(reachcert_error **error) {
    return reachcert_automaton_read(csv, csv_length, NULL, &from_csv, error);
}

static rlim_t address_space_in_use(void) {
    unsigned long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fscanf(file, "%lu", &pages) == 1);
    fclose(file);
    return pages * (rlim_t)sysconf(_SC_PAGESIZE);
}

static void squeeze(reachcert_status (*call)(reachcert_error **)) {
    struct rlimit original, capped;
    CHECK(getrlimit(RLIMIT_AS, &original) == 0);
    capped = original;
    capped.rlim_cur = address_space_in_use();
    for (int failures = 0;; failures++) {
        capped.rlim_cur += MEGABYTE;
        reachcert_error *error = NULL;
        CHECK(setrlimit(RLIMIT_AS, &capped) == 0);
        reachcert_status status = call(&error);
        CHECK(setrlimit(RLIMIT_AS, &original) == 0);
        if (status == REACHCERT_OK) {
            CHECK(failures > 0);
            return;
        }
        CHECK(status == REACHCERT_OUT_OF_MEMORY &&
              strstr(reachcert_error_message(error), "memory"));
        reachcert_error_free(error);
    }
}

int main(void) {
#ifdef M_MMAP_THRESHOLD
    /* Otherwise glibc keeps freed blocks, and a later call needs no new address space. */
    mallopt(M_MMAP_THRESHOLD, 1 << 17);
#endif
    write_csv();
    squeeze(read_csv);
    squeeze(build);
    squeeze(certify);
    squeeze(encode);
    squeeze(decode);
    squeeze(verify);
    reachcert_certificate_free(decoded);
    reachcert_bytes_free(bytes);
    reachcert_certificate_free(proof);
    reachcert_automaton_free(dfa);
    reachcert_automaton_free(from_csv);
    free(csv);
    return 0;
}
