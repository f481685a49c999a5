/* Circuits, from a file's bytes and from gates in memory. */

#include <string.h>

#include "support.h"

/* One latch toggles while `run` is 1, and is cleared while it is 0. The other stays as it is. */
static const char file[] = "aag 4 1 2 0 1\n2\n4 8\n6 6\n8 2 5\ni0 run\nl1 kept\n";
static const uint32_t inputs[] = {2};
static const uint32_t latches[] = {4, 8, 0, 6, 6, 0};
static const uint32_t gates[] = {8, 2, 5};
static const char *const input_names[] = {"run"};
static const char *const latch_names[] = {NULL, "kept"};

static reachcert_circuit toggle(void) {
    reachcert_circuit circuit = REACHCERT_CIRCUIT_INIT;
    circuit.inputs = inputs;
    circuit.input_count = 1;
    circuit.latches = latches;
    circuit.latch_count = 2;
    circuit.gates = gates;
    circuit.gate_count = 1;
    circuit.input_names = input_names;
    circuit.latch_names = latch_names;
    return circuit;
}

/* Reads the circuit both ways, and checks that they agree. */
static reachcert_automaton *read_toggle(const reachcert_read_options *reading, const char *scope) {
    const reachcert_circuit circuit = toggle();
    reachcert_automaton *both[2];
    char digests[2][REACHCERT_DIGEST_SIZE];
    OK(reachcert_automaton_read(file, strlen(file), reading, &both[0], NULL));
    OK(reachcert_automaton_from_circuit(&circuit, reading, NULL, &both[1], NULL));
    for (size_t way = 0; way < 2; way++) {
        char text[100];
        OK(reachcert_automaton_digest(both[way], NULL, digests[way], NULL));
        reachcert_automaton_scope(both[way], text, sizeof text);
        CHECK(strcmp(text, scope) == 0);
        reachcert_automaton_input_name(both[way], 0, text, sizeof text);
        CHECK(strcmp(text, "run") == 0);
        reachcert_automaton_latch_name(both[way], 0, text, sizeof text);
        CHECK(strcmp(text, "l0") == 0);
        reachcert_automaton_latch_name(both[way], 1, text, sizeof text);
        CHECK(strcmp(text, "kept") == 0);
        CHECK(reachcert_automaton_latch_name(both[way], 2, NULL, 0) == 0);
    }
    CHECK(strcmp(digests[0], digests[1]) == 0);
    reachcert_automaton_free(both[0]);
    return both[1];
}

static void patterns_and_stimuli(void) {
    reachcert_read_options reading = REACHCERT_READ_OPTIONS_INIT;
    reading.flags = REACHCERT_READ_ANY_STATE;
    reachcert_automaton *automaton = read_toggle(&reading, "all 4 states");
    uint32_t states[2] = {9, 9};
    size_t count;
    OK(reachcert_automaton_states_matching(automaton, "x1", states, 1, &count, NULL));
    CHECK(count == 2 && states[0] == 1 && states[1] == 9);
    CHECK(reachcert_automaton_states_matching(automaton, "x", NULL, 0, &count, NULL) ==
          REACHCERT_INVALID_ARGUMENT);

    const uint32_t word[] = {1, 0};
    reachcert_bytes *stimulus;
    OK(reachcert_automaton_write_stimulus(automaton, word, 2, &stimulus, NULL));
    const uint8_t *data = reachcert_bytes_data(stimulus, &count);
    CHECK(count == 6 && memcmp(data, "1\n0\n.\n", 6) == 0);
    reachcert_bytes_free(stimulus);
    reachcert_automaton_free(automaton);
}

static void held_inputs(void) {
    uint8_t value = 0;
    reachcert_read_options reading = REACHCERT_READ_OPTIONS_INIT;
    reading.hold = input_names;
    reading.hold_values = &value;
    reading.hold_count = 1;
    reachcert_automaton *automaton =
        read_toggle(&reading, "the 1 of 4 states that is reachable from the initial state");
    reachcert_automaton_free(automaton);

    const reachcert_circuit circuit = toggle();
    reading.hold = NULL;
    CHECK(reachcert_automaton_from_circuit(&circuit, &reading, NULL, &automaton, NULL) ==
          REACHCERT_INVALID_ARGUMENT);
}

static void bad_circuits(void) {
    reachcert_automaton *automaton;
    reachcert_circuit circuit = toggle();
    circuit.gate_count = 0;
    CHECK(reachcert_automaton_from_circuit(&circuit, NULL, NULL, &automaton, NULL) ==
          REACHCERT_INVALID_ARGUMENT);
    CHECK(reachcert_automaton_from_circuit(NULL, NULL, NULL, &automaton, NULL) ==
          REACHCERT_INVALID_ARGUMENT);
    CHECK(reachcert_automaton_scope(NULL, NULL, 0) == 0);
}

int main(void) {
    patterns_and_stimuli();
    held_inputs();
    bad_circuits();
    return 0;
}
