/* Every function gives the right result for the paper's examples. */

#include "support.h"

static void tables_in_both_orders(void) {
    uint32_t by_state[28];
    for (size_t cell = 0; cell < 28; cell++)
        by_state[cell % 7 * 4 + cell / 7] = seven_table[cell];
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_from_table(7, 4, by_state, 28, REACHCERT_BY_STATE, &automaton, NULL));
    CHECK(reachcert_automaton_state_count(automaton) == 7);
    CHECK(reachcert_automaton_letter_count(automaton) == 4);
    for (uint32_t cell = 0; cell < 28; cell++) {
        CHECK(reachcert_automaton_next(automaton, cell % 7, cell / 7) == seven_table[cell]);
    }
    CHECK(reachcert_automaton_next(automaton, 7, 0) == REACHCERT_NONE);
    CHECK(reachcert_automaton_next(automaton, 0, 4) == REACHCERT_NONE);
    reachcert_automaton_free(automaton);
}

static void files(void) {
    const char dot[] =
        "digraph { on -> \"\xe9teint\" [label=\"a, b\"] } digraph { x -> x [label=c] }";
    reachcert_read_options options = REACHCERT_READ_OPTIONS_INIT;
    reachcert_automaton *automaton = NULL;
    FAILS(REACHCERT_MALFORMED,
          reachcert_automaton_read(dot, strlen(dot), NULL, &automaton, &error));
    options.complete = REACHCERT_COMPLETE_SINK;
    INVALID(reachcert_automaton_read(dot, strlen(dot), &options, &automaton, &error));
    options.flags = REACHCERT_READ_INDEX | REACHCERT_READ_WHOLE_LABELS;
    OK(reachcert_automaton_read(dot, strlen(dot), &options, &automaton, NULL));

    char text[100];
    CHECK(reachcert_automaton_transitions_added(automaton) == 1);
    CHECK(reachcert_automaton_format(automaton, text, sizeof text) == 3 && !strcmp(text, "dot"));
    CHECK(reachcert_automaton_letter_name(automaton, 0, text, 5) == 4 && !strcmp(text, "a, b"));
    CHECK(reachcert_automaton_state_name(automaton, 1, text, 3) == 4 && !strcmp(text, "si"));
    CHECK(reachcert_automaton_state_name(automaton, 2, text, 2) == 7 && !strcmp(text, ""));
    CHECK(reachcert_automaton_state_name(automaton, 3, text, sizeof text) == 0);
    CHECK(reachcert_automaton_find_state(automaton, "\xc3\xa9teint") == 2);
    CHECK(reachcert_automaton_find_letter(automaton, "a, b") == 0);
    CHECK(reachcert_automaton_find_state(automaton, "off") == REACHCERT_NONE);
    CHECK(reachcert_automaton_warning(automaton, 0, text, sizeof text) && strstr(text, "1252"));
    CHECK(reachcert_automaton_warning(automaton, 1, NULL, 0) == 0);
    reachcert_automaton_free(automaton);
}

static void history_and_complements(const reachcert_certificate *certificate) {
    CHECK(reachcert_certificate_verdict(certificate) == REACHCERT_NOT_COMPLETELY_REACHABLE);
    CHECK(reachcert_certificate_complement_count(certificate) == 2);
    size_t length;
    const uint32_t *set = reachcert_certificate_complement(certificate, 1, &length);
    CHECK(length == 2 && set[0] == 1 && set[1] == 6);
    CHECK(!reachcert_certificate_complement(certificate, 2, &length) && length == 0);

    reachcert_step step;
    CHECK(reachcert_certificate_step_count(certificate) == 7);
    OK(reachcert_certificate_step(certificate, 0, &step, NULL));
    CHECK(step.prefix == REACHCERT_NONE && step.letter == 1 && step.cycle_length == 0);
    OK(reachcert_certificate_step(certificate, 5, &step, NULL));
    CHECK(step.vertex == 3 && step.prefix == 3 && step.target == 2);
    CHECK(step.cycle_length == 3 && step.cycle[2] == 4);

    reachcert_answer *answer = NULL;
    OK(reachcert_certificate_word(certificate, 5, &answer, NULL));
    CHECK(reachcert_answer_word(answer, NULL)[0] == 2 && consume(answer) == 3);
}

static void round_trip(const reachcert_automaton *automaton, int encoding) {
    reachcert_certificate *certificate = certified(automaton), *decoded = NULL;
    reachcert_bytes *bytes = NULL;
    OK(reachcert_certificate_encode(certificate, encoding, &bytes, NULL));
    reachcert_certificate_free(certificate);
    size_t length;
    const uint8_t *data = reachcert_bytes_data(bytes, &length);
    CHECK(data[0] == (encoding == REACHCERT_JSON ? '{' : 'R'));
    FAILS(REACHCERT_MALFORMED,
          reachcert_certificate_decode(automaton, data, length - 2, &decoded, &error));
    OK(reachcert_certificate_decode(automaton, data, length, &decoded, NULL));
    reachcert_bytes_free(bytes);
    reachcert_verdict verdict = -1;
    OK(reachcert_verify(automaton, decoded, &verdict, NULL));
    CHECK(verdict == REACHCERT_NOT_COMPLETELY_REACHABLE);
    history_and_complements(decoded);
    reachcert_certificate_free(decoded);
}

static void a_rejection_names_its_rule_and_step(const reachcert_automaton *automaton) {
    enum { LETTER_OF_STEP_0 = 69 };
    reachcert_certificate *honest = certified(automaton), *forged = NULL;
    reachcert_bytes *bytes = NULL;
    OK(reachcert_certificate_encode(honest, REACHCERT_BINARY, &bytes, NULL));
    uint8_t copy[1000];
    size_t length;
    const uint8_t *data = reachcert_bytes_data(bytes, &length);
    memcpy(copy, data, length);
    copy[LETTER_OF_STEP_0] = 0;
    OK(reachcert_certificate_decode(automaton, copy, length, &forged, NULL));

    reachcert_verdict verdict = -1;
    reachcert_error *why = NULL;
    CHECK(reachcert_verify(automaton, forged, &verdict, &why) == REACHCERT_REJECTED);
    CHECK(verdict == -1 && !strcmp(reachcert_error_rule(why), "duplicated"));
    CHECK(reachcert_error_step(why) == 0);
    reachcert_answer *answer = NULL;
    FAILS(REACHCERT_REJECTED, reachcert_reset(automaton, forged, NULL, &answer, &error));
    reachcert_error_free(why);
    reachcert_bytes_free(bytes);
    reachcert_certificate_free(forged);
    reachcert_certificate_free(honest);
}

static void witnesses(const reachcert_automaton *automaton) {
    const uint32_t witness[] = {6, 4, 3, 2, 1};
    bool is_witness = false;
    reachcert_sets *sets = NULL;
    OK(reachcert_test_witness(automaton, witness, 5, &is_witness, &sets, NULL));
    size_t length;
    const uint32_t *own = reachcert_sets_get(sets, 0, &length);
    CHECK(is_witness && reachcert_sets_count(sets) == 2 && length == 2 && own[1] == 5);
    reachcert_sets_free(sets);
    OK(reachcert_test_witness(automaton, witness, 2, &is_witness, NULL, NULL));
    CHECK(!is_witness);

    reachcert_certificate *certificate = certified(automaton);
    reachcert_answer *answer = NULL;
    OK(reachcert_extend(automaton, certificate, witness, 5, NULL, &answer, NULL));
    CHECK(reachcert_answer_outcome(answer) == REACHCERT_OUTCOME_NONE);
    CHECK(reachcert_answer_bound(answer) == -1 && consume(answer) == -1);
    reachcert_certificate_free(certificate);
}

static void words(void) {
    reachcert_automaton *automaton = cerny(4);
    reachcert_certificate *certificate = certified(automaton);
    const uint32_t all[] = {0, 1, 2, 3};
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    reachcert_answer *answer = NULL;
    OK(reachcert_reset(automaton, certificate, &options, &answer, NULL));
    CHECK(reachcert_answer_bound(answer) == 11 && consume(answer) == 9);
    OK(reachcert_reach(automaton, certificate, all, 4, NULL, &answer, NULL));
    CHECK(consume(answer) == 0);
    options.flags = REACHCERT_OPTIONS_SHORTEST;
    OK(reachcert_reach(automaton, certificate, all, 1, &options, &answer, NULL));
    CHECK(consume(answer) == 12);
    options.budget = 3;
    OK(reachcert_reset(automaton, certificate, &options, &answer, NULL));
    CHECK(reachcert_answer_outcome(answer) == REACHCERT_OUTCOME_UNKNOWN && consume(answer) == -1);

    reachcert_verdict verdict = -1;
    OK(reachcert_decide(automaton, NULL, &verdict, NULL));
    CHECK(verdict == REACHCERT_COMPLETELY_REACHABLE);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
}

/* With the cycle as one letter, 128 of the 256 maps on four states give complete reachability. */
static void census(void) {
    reachcert_solver *solver = NULL;
    OK(reachcert_solver_new(&solver, NULL));
    int count = 0;
    for (uint32_t map = 0; map < 256; map++) {
        const uint32_t table[] = {1, 2, 3, 0, map & 3, map >> 2 & 3, map >> 4 & 3, map >> 6};
        reachcert_verdict yes;
        OK(reachcert_solver_decide(solver, 4, 2, table, 8, REACHCERT_BY_LETTER, NULL, &yes, NULL));
        count += yes;
    }
    CHECK(count == 128);
    reachcert_solver_free(solver);
}

int main(void) {
    CHECK(strchr(reachcert_version(), '.'));
    reachcert_automaton *automaton = seven();
    tables_in_both_orders();
    files();
    round_trip(automaton, REACHCERT_BINARY);
    round_trip(automaton, REACHCERT_JSON);
    a_rejection_names_its_rule_and_step(automaton);
    witnesses(automaton);
    words();
    census();
    reachcert_automaton_free(automaton);
    return 0;
}
