/*
 * Asks what the reset pin of a circuit in memory really resets, and proves the answer.
 *
 *     cc initialize.c $(pkg-config --cflags --libs reachcert) -o initialize
 *     ./initialize out.aig out.cert
 *     reachcert verify out.aig out.cert
 *
 * The first file gets the circuit, and the second the certificate. The exit code is 0 if both were
 * written, and else 2.
 */

#include <reachcert.h>

#include "files.h"

/*
 * The circuit, whose designer has forgotten to reset `parity`:
 *
 *     busy   <= !reset & start;
 *     done   <= busy;
 *     parity <= parity ^ done;
 *
 * Each signal is an even literal, and the next odd one is its negation.
 */
enum { RESET = 2, START = 4, BUSY = 6, DONE = 8, PARITY = 10 };
enum { ACCEPTED = 12, BOTH = 14, NEITHER = 16, EXACTLY_ONE = 18 };
#define NOT(literal) ((literal) ^ 1)
#define COUNT(array) (sizeof(array) / sizeof *(array))

static const uint32_t inputs[] = {RESET, START};
static const char *const input_names[] = {"reset", "start"};

/* A latch, its next value, and its initial value, which initialization ignores. */
static const uint32_t latches[][3] = {
    {BUSY, ACCEPTED, 0}, {DONE, BUSY, 0}, {PARITY, EXACTLY_ONE, 0}};
static const char *const latch_names[] = {"busy", "done", "parity"};

/* An AND gate, and its two operands. */
static const uint32_t gates[][3] = {
    {ACCEPTED, NOT(RESET), START},
    {BOTH, PARITY, DONE},
    {NEITHER, NOT(PARITY), NOT(DONE)},
    {EXACTLY_ONE, NOT(BOTH), NOT(NEITHER)},
};

static reachcert_error *error;

static void require(reachcert_status status) {
    if (status == REACHCERT_OK) return;
    fprintf(stderr, "initialize: %s\n", reachcert_error_message(error));
    exit(2);
}

static reachcert_netlist *make_netlist(void) {
    reachcert_circuit circuit = REACHCERT_CIRCUIT_INIT;
    circuit.inputs = inputs;
    circuit.input_count = COUNT(inputs);
    circuit.input_names = input_names;
    circuit.latches = (const uint32_t *)latches;
    circuit.latch_count = COUNT(latches);
    circuit.latch_names = latch_names;
    circuit.gates = (const uint32_t *)gates;
    circuit.gate_count = COUNT(gates);
    reachcert_netlist *netlist = NULL;
    require(reachcert_netlist_from_circuit(&circuit, NULL, &netlist, &error));
    return netlist;
}

/* Answers the question, and gives the certificate's file. */
static reachcert_bytes *prove(const reachcert_netlist *netlist,
                              const reachcert_circuit_question *question) {
    reachcert_circuit_answer *answer = NULL;
    reachcert_circuit_certificate *certificate = NULL;
    reachcert_bytes *file = NULL;
    require(reachcert_initialize(netlist, question, NULL, &answer, &certificate, &error));
    require(
        reachcert_circuit_certificate_encode(certificate, REACHCERT_BINARY, NULL, &file, &error));
    reachcert_circuit_certificate_free(certificate);
    reachcert_circuit_answer_free(answer);
    return file;
}

/* What the receiver of the file does. The library with the verifier alone is enough for this. */
static reachcert_circuit_answer *verify(const reachcert_netlist *netlist,
                                        const reachcert_circuit_question *question,
                                        const reachcert_bytes *file) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(file, &length);
    reachcert_circuit_certificate *certificate = NULL;
    reachcert_circuit_answer *answer = NULL;
    require(
        reachcert_circuit_certificate_decode(netlist, data, length, NULL, &certificate, &error));
    require(reachcert_verify_circuit(netlist, certificate, question, NULL, &answer, &error));
    reachcert_circuit_certificate_free(certificate);
    return answer;
}

static void print_why_not(const reachcert_circuit_answer *answer) {
    size_t count;
    const char *const *states = reachcert_circuit_answer_apart_states(answer, &count);
    printf("power-up states that never merge:");
    for (size_t at = 0; at < count; at++) {
        printf(" %s", states[at]);
    }
    const size_t *positions = reachcert_circuit_answer_apart_latches(answer, &count);
    printf("\nlatches that keep them apart:");
    for (size_t at = 0; at < count; at++) {
        printf(" %s", latch_names[positions[at]]);
    }
    putchar('\n');
}

static void print_answer(const reachcert_circuit_answer *answer) {
    switch (reachcert_circuit_answer_outcome(answer)) {
        case REACHCERT_OUTCOME_FOUND:
            puts("verified: the reset pin sets every latch");
            break;
        case REACHCERT_OUTCOME_NONE:
            puts("verified: the reset pin cannot set every latch");
            print_why_not(answer);
            break;
        default:
            puts("the budget ran out, so only the word is verified");
    }

    /* Every outcome has a word. */
    size_t length;
    const char *const *word = reachcert_circuit_answer_word(answer, &length);
    printf("word:");
    for (size_t step = 0; step < length; step++) {
        printf(" %s", word[step]);
    }
    const char *state = reachcert_circuit_answer_state(answer);
    printf("\nit sets %zu of %zu latches:", reachcert_circuit_answer_known(answer), COUNT(latches));
    for (size_t latch = 0; latch < COUNT(latches); latch++) {
        printf(" %s=%c", latch_names[latch], state[latch]);
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: initialize CIRCUIT CERT\n", stderr);
        return 2;
    }
    reachcert_netlist *netlist = make_netlist();

    /* Only `reset` is ours, so the word has to work whatever `start` does. */
    const char *const ours[] = {"reset"};
    reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
    question.drive = ours;
    question.drive_count = COUNT(ours);

    reachcert_bytes *proof_file = prove(netlist, &question);
    reachcert_circuit_answer *answer = verify(netlist, &question, proof_file);
    print_answer(answer);

    reachcert_bytes *circuit_file = NULL;
    require(reachcert_netlist_export(netlist, NULL, &circuit_file, &error));
    bool saved = save_file(argv[1], circuit_file) && save_file(argv[2], proof_file);

    reachcert_bytes_free(circuit_file);
    reachcert_bytes_free(proof_file);
    reachcert_circuit_answer_free(answer);
    reachcert_netlist_free(netlist);
    return saved ? 0 : 2;
}
