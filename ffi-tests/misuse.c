/* Null pointers, bad lengths, unknown enumerations and overflowing sizes are statuses, and leave
 * the outputs alone. */

#include "support.h"

static reachcert_automaton *dfa, *no_dfa;
static reachcert_certificate *proof, *no_proof;
static reachcert_answer *no_answer;
static reachcert_verdict no_verdict = -1;
static const uint32_t subset[] = {0, 7};

static int forgets_to_write(void *context, uint32_t state, uint32_t letter, uint32_t *target) {
    (void)context, (void)state, (void)letter, (void)target;
    return 0;
}

static void tables(void) {
    const size_t half = (size_t)1 << (4 * sizeof(size_t));
    const struct {
        size_t states, letters;
        const uint32_t *table;
        size_t length;
        int order;
    } cases[] = {
        {7, 4, NULL, 28, 0},
        {7, 4, seven_table, 27, 0},
        {7, 4, seven_table, 29, 0},
        {7, 4, seven_table, 28, 2},
        {7, 4, seven_table, 28, -1},
        {4, 7, seven_table, 28, 0},
        {0, 4, seven_table, 0, 0},
        {7, 0, seven_table, 0, 0},
        {half, half, seven_table, 0, 0},
        {SIZE_MAX / 2 + 8, 4, seven_table, 28, 0},
        {1 << 16, 1 << 15, seven_table, (size_t)1 << 31, 0},
    };
    reachcert_solver *solver = NULL;
    OK(reachcert_solver_new(&solver, NULL));
    for (size_t i = 0; i < COUNT(cases); i++) {
        INVALID(reachcert_automaton_from_table(cases[i].states, cases[i].letters, cases[i].table,
                                               cases[i].length, cases[i].order, &no_dfa, &error));
        INVALID(reachcert_solver_decide(solver, cases[i].states, cases[i].letters, cases[i].table,
                                        cases[i].length, cases[i].order, NULL, &no_verdict,
                                        &error));
    }
    INVALID(reachcert_solver_decide(solver, 7, 4, seven_table, 28, 1, NULL, NULL, &error));
    INVALID(reachcert_solver_decide(NULL, 7, 4, seven_table, 28, 1, NULL, &no_verdict, &error));
    INVALID(reachcert_solver_new(NULL, &error));
    reachcert_solver_free(solver);
    INVALID(reachcert_automaton_from_table(7, 4, seven_table, 28, 1, NULL, &error));
    INVALID(reachcert_automaton_from_callback(2, 2, NULL, NULL, &no_dfa, &error));
    INVALID(reachcert_automaton_from_callback(2, 2, forgets_to_write, NULL, &no_dfa, &error));
    INVALID(reachcert_automaton_from_callback(2, 2, forgets_to_write, NULL, NULL, &error));
    INVALID(reachcert_automaton_from_callback(half, half, forgets_to_write, NULL, &no_dfa, &error));
}

static void files(void) {
    const char *const unnamed[] = {"a", NULL, NULL};
    const reachcert_read_options cases[] = {
        {.size = 0},
        {.size = sizeof *cases, .format = "yaml"},
        {.size = sizeof *cases, .charset = "morse"},
        {.size = sizeof *cases, .complete = 3},
        {.size = sizeof *cases, .delimiter = 200},
        {.size = sizeof *cases, .flags = UINT64_C(1) << 63},
        {.size = sizeof *cases, .flags = REACHCERT_READ_INDEX, .index = 1},
        {.size = sizeof *cases, .max_transitions = SIZE_MAX},
        {.size = sizeof *cases, .letters = unnamed, .letter_count = 0},
        {.size = sizeof *cases, .letters = unnamed, .letter_count = 2},
        {.size = sizeof *cases, .letters = unnamed, .letter_count = SIZE_MAX},
        {.size = sizeof *cases, .letter_count = 1},
        {.size = sizeof *cases, .columns = unnamed},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        INVALID(reachcert_automaton_read("1 1 0", 5, &cases[i], &no_dfa, &error));
    }
    INVALID(reachcert_automaton_read(NULL, 5, NULL, &no_dfa, &error));
    INVALID(reachcert_automaton_read("1 1 0", SIZE_MAX, NULL, &no_dfa, &error));
    INVALID(reachcert_automaton_read("1 1 0", 5, NULL, NULL, &error));
    FAILS(REACHCERT_MALFORMED, reachcert_automaton_read(NULL, 0, NULL, &no_dfa, &error));
}

static void options(void) {
    struct {
        reachcert_options known;
        uint64_t future;
    } grown = {REACHCERT_OPTIONS_INIT, 0};
    reachcert_verdict verdict;
    grown.known.size = sizeof grown;
    OK(reachcert_decide(dfa, &grown.known, &verdict, NULL));
    grown.future = 1;
    INVALID(reachcert_decide(dfa, &grown.known, &no_verdict, &error));
    const reachcert_options cases[] = {
        {.size = sizeof *cases - 1}, {.size = SIZE_MAX}, {.size = sizeof *cases, .flags = 2}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        INVALID(reachcert_certify(dfa, &cases[i], &no_proof, &error));
        INVALID(reachcert_reset(dfa, proof, &cases[i], &no_answer, &error));
    }
}

static void certificates(void) {
    reachcert_bytes *no_bytes = NULL;
    reachcert_step step;
    INVALID(reachcert_decide(NULL, NULL, &no_verdict, &error));
    INVALID(reachcert_decide(dfa, NULL, NULL, &error));
    INVALID(reachcert_certify(NULL, NULL, &no_proof, &error));
    INVALID(reachcert_certify(dfa, NULL, NULL, &error));
    INVALID(reachcert_verify(NULL, proof, &no_verdict, &error));
    INVALID(reachcert_verify(dfa, NULL, &no_verdict, &error));
    INVALID(reachcert_verify(dfa, proof, NULL, &error));
    INVALID(reachcert_certificate_encode(NULL, REACHCERT_JSON, &no_bytes, &error));
    INVALID(reachcert_certificate_encode(proof, 2, &no_bytes, &error));
    INVALID(reachcert_certificate_encode(proof, REACHCERT_JSON, NULL, &error));
    INVALID(reachcert_certificate_decode(NULL, "{", 1, &no_proof, &error));
    INVALID(reachcert_certificate_decode(dfa, NULL, 1, &no_proof, &error));
    INVALID(reachcert_certificate_decode(dfa, "{", SIZE_MAX, &no_proof, &error));
    INVALID(reachcert_certificate_decode(dfa, "{", 1, NULL, &error));
    INVALID(reachcert_certificate_step(NULL, 0, &step, &error));
    INVALID(reachcert_certificate_step(proof, 7, &step, &error));
    INVALID(reachcert_certificate_step(proof, 0, NULL, &error));
    INVALID(reachcert_certificate_word(NULL, 0, &no_answer, &error));
    INVALID(reachcert_certificate_word(proof, SIZE_MAX, &no_answer, &error));
    INVALID(reachcert_certificate_word(proof, 0, NULL, &error));
    CHECK(!no_bytes);
}

static void subsets(void) {
    const struct {
        const uint32_t *states;
        size_t length;
    } cases[] = {{NULL, 1}, {NULL, 0}, {subset, 0}, {subset, 2}, {subset, SIZE_MAX / 2}};
    bool is_witness;
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint32_t *states = cases[i].states;
        INVALID(reachcert_extend(dfa, proof, states, cases[i].length, NULL, &no_answer, &error));
        INVALID(reachcert_reach(dfa, proof, states, cases[i].length, NULL, &no_answer, &error));
        INVALID(reachcert_test_witness(dfa, states, cases[i].length, &is_witness, NULL, &error));
    }
    INVALID(reachcert_extend(NULL, proof, subset, 1, NULL, &no_answer, &error));
    INVALID(reachcert_reach(dfa, NULL, subset, 1, NULL, &no_answer, &error));
    INVALID(reachcert_reset(dfa, proof, NULL, NULL, &error));
    INVALID(reachcert_test_witness(NULL, subset, 1, &is_witness, NULL, &error));
    INVALID(reachcert_test_witness(dfa, subset, 1, NULL, NULL, &error));
}

static void null_handles(void) {
    char text[2] = "x";
    CHECK(!reachcert_error_message(NULL) && !reachcert_error_rule(NULL));
    CHECK(reachcert_error_step(NULL) == REACHCERT_NONE);
    CHECK(!reachcert_automaton_state_count(NULL) && !reachcert_automaton_letter_count(NULL));
    CHECK(reachcert_automaton_next(NULL, 0, 0) == REACHCERT_NONE);
    CHECK(!reachcert_automaton_state_name(NULL, 0, text, 0) && text[0] == 'x');
    CHECK(!reachcert_automaton_letter_name(NULL, 0, text, 2) && text[0] == 0);
    CHECK(!reachcert_automaton_format(NULL, NULL, 9) &&
          !reachcert_automaton_warning(NULL, 0, text, 2));
    CHECK(reachcert_automaton_find_state(NULL, "0") == REACHCERT_NONE);
    CHECK(reachcert_automaton_find_state(dfa, NULL) == REACHCERT_NONE);
    CHECK(!reachcert_automaton_transitions_added(NULL) && !reachcert_certificate_verdict(NULL));
    CHECK(!reachcert_certificate_complement_count(NULL) && !reachcert_certificate_step_count(NULL));
    CHECK(!reachcert_certificate_complement(NULL, 0, NULL) && !reachcert_bytes_data(NULL, NULL));
    CHECK(!reachcert_answer_outcome(NULL) && !reachcert_answer_word(NULL, NULL));
    CHECK(reachcert_answer_bound(NULL) == -1);
    CHECK(!reachcert_sets_count(NULL) && !reachcert_sets_get(NULL, 0, NULL));
    reachcert_error_free(NULL);
    reachcert_automaton_free(NULL);
    reachcert_certificate_free(NULL);
    reachcert_bytes_free(NULL);
    reachcert_answer_free(NULL);
    reachcert_sets_free(NULL);
    reachcert_solver_free(NULL);
}

/* Compiled programs hold these values, and older sources use the short names. */
static void flags_keep_their_values(void) {
    const uint64_t ones[] = {REACHCERT_OPTIONS_SHORTEST,    REACHCERT_SHORTEST,
                             REACHCERT_QUESTION_CAREFUL,    REACHCERT_CAREFUL,
                             REACHCERT_MODEL_MERGE_LETTERS, REACHCERT_TABLE_MERGE_LETTERS,
                             REACHCERT_MERGE_LETTERS};
    for (size_t index = 0; index < COUNT(ones); index++) {
        CHECK(ones[index] == 1);
    }
    CHECK(REACHCERT_OPTIONS_JOBS(3) == 0x300000000 && REACHCERT_JOBS(3) == 0x300000000);
}

int main(void) {
    dfa = seven();
    proof = certified(dfa);
    tables();
    files();
    options();
    certificates();
    subsets();
    null_handles();
    flags_keep_their_values();
    CHECK(!no_dfa && !no_proof && !no_answer && no_verdict == -1);
    reachcert_certificate_free(proof);
    reachcert_automaton_free(dfa);
    return 0;
}
