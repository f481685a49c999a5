/* Netlists, their questions, answers and certificates. A simulator here checks every answer. */

#include "support.h"

enum { INPUTS = 2, LATCHES = 4, GATES = 6, STATES = 1 << LATCHES, VECTORS = 1 << INPUTS };
enum { FIRST_LATCH = 1 + INPUTS, FIRST_GATE = FIRST_LATCH + LATCHES };

/* The variables are numbered in order, and each gate comes after its operands. */
typedef struct {
    uint32_t latches[3 * LATCHES];
    uint32_t gates[3 * GATES];
} Logic;

static const uint32_t inputs[] = {2, 4};
static const char *const input_names[] = {"reset", "data"};
static const char *const latch_names[] = {"valid", "pipe[0]", "pipe[1]", NULL};

/* `valid` is cleared by `reset`, `data` flows through `pipe`, and the last latch toggles. */
static const Logic pipeline = {
    {6, 14, 0, 8, 4, 0, 10, 8, 0, 12, 13, 0},
    {14, 4, 3, 16, 0, 0, 18, 0, 0, 20, 0, 0, 22, 0, 0, 24, 0, 0},
};
static const char pipeline_file[] =
    "aag 12 2 4 0 6 0 1\n2\n4\n6 14\n8 4\n10 8\n12 13\n4\n"
    "14 4 3\n16 0 0\n18 0 0\n20 0 0\n22 0 0\n24 0 0\n"
    "i0 reset\ni1 data\nl0 valid\nl1 pipe[0]\nl2 pipe[1]\n";

static reachcert_circuit circuit_of(const Logic *logic) {
    reachcert_circuit circuit = REACHCERT_CIRCUIT_INIT;
    circuit.inputs = inputs;
    circuit.input_count = INPUTS;
    circuit.latches = logic->latches;
    circuit.latch_count = LATCHES;
    circuit.gates = logic->gates;
    circuit.gate_count = GATES;
    circuit.input_names = input_names;
    circuit.latch_names = latch_names;
    return circuit;
}

static reachcert_netlist *netlist_of(const Logic *logic) {
    const reachcert_circuit circuit = circuit_of(logic);
    reachcert_netlist *netlist = NULL;
    OK(reachcert_netlist_from_circuit(&circuit, NULL, &netlist, NULL));
    return netlist;
}

/* The simulator. States, vectors and the values of all variables are masks, and so are sets. */

static unsigned value_of(uint32_t literal, unsigned values) {
    return (values >> literal / 2 ^ literal) & 1;
}

static unsigned next_state(const Logic *logic, unsigned state, unsigned vector) {
    unsigned values = vector << 1 | state << FIRST_LATCH;
    for (size_t gate = 0; gate < GATES; gate++) {
        const uint32_t *operands = &logic->gates[3 * gate + 1];
        unsigned value = value_of(operands[0], values) & value_of(operands[1], values);
        values |= value << (FIRST_GATE + gate);
    }
    unsigned next = 0;
    for (size_t latch = 0; latch < LATCHES; latch++) {
        next |= value_of(logic->latches[3 * latch + 1], values) << latch;
    }
    return next;
}

static bool matches(const char *digits, unsigned mask) {
    for (size_t at = 0; digits[at]; at++) {
        if (digits[at] != 'x' && digits[at] != "01"[mask >> at & 1]) return false;
    }
    return true;
}

static unsigned image(const Logic *logic, unsigned states, const char *digits) {
    unsigned reached = 0;
    for (unsigned state = 0; state < STATES; state++) {
        for (unsigned vector = 0; vector < VECTORS; vector++) {
            if (states >> state & 1 && matches(digits, vector)) {
                reached |= 1u << next_state(logic, state, vector);
            }
        }
    }
    return reached;
}

static unsigned states_matching(const char *digits) {
    unsigned states = 0;
    for (unsigned state = 0; state < STATES; state++) {
        if (matches(digits, state)) states |= 1u << state;
    }
    return states;
}

static bool agree(unsigned states, const uint8_t *asked) {
    for (size_t latch = 0; latch < LATCHES; latch++) {
        char digits[] = "xxxx";
        digits[latch] = '1';
        unsigned ones = states & states_matching(digits);
        if (asked[latch] && ones != 0 && ones != states) return false;
    }
    return true;
}

/* The digit of an input with this role, where the word would like to have `driven`. */
static char digit_of(reachcert_input_role role, char driven) {
    if (role == REACHCERT_INPUT_DRIVEN) return driven;
    if (role == REACHCERT_INPUT_FREE) return 'x';
    return role == REACHCERT_INPUT_HELD_AT_1 ? '1' : '0';
}

/* Whether some word brings these states to agree on the asked latches, by trying all. */
static bool can_agree(const Logic *logic, unsigned states, const reachcert_input_role *roles,
                      const uint8_t *asked) {
    static bool is_seen[1 << STATES];
    static unsigned queue[1 << STATES];
    memset(is_seen, 0, sizeof is_seen);
    size_t end = 0;
    queue[end++] = states;
    is_seen[states] = true;
    for (size_t at = 0; at < end; at++) {
        if (agree(queue[at], asked)) return true;
        for (unsigned vector = 0; vector < VECTORS; vector++) {
            const char digits[] = {digit_of(roles[0], "01"[vector & 1]),
                                   digit_of(roles[1], "01"[vector >> 1]), 0};
            unsigned reached = image(logic, queue[at], digits);
            if (!is_seen[reached]) queue[end++] = reached;
            is_seen[reached] = true;
        }
    }
    return false;
}

static void check_word(const Logic *logic, const reachcert_circuit_answer *answer) {
    const reachcert_circuit_question *question = reachcert_circuit_answer_question(answer);
    size_t length;
    const char *const *word = reachcert_circuit_answer_word(answer, &length);
    unsigned states = states_matching("xxxx");
    for (size_t step = 0; step < length; step++) {
        CHECK(strlen(word[step]) == INPUTS);
        for (size_t input = 0; input < INPUTS; input++) {
            CHECK(word[step][input] == digit_of(question->input_roles[input], word[step][input]));
        }
        states = image(logic, states, word[step]);
    }
    const char *state = reachcert_circuit_answer_state(answer);
    CHECK(strlen(state) == LATCHES && (states & ~states_matching(state)) == 0);
    size_t known = 0;
    bool sets_all_asked = true;
    for (size_t latch = 0; latch < LATCHES; latch++) {
        known += state[latch] != 'x';
        if (question->asked_latches[latch] && state[latch] == 'x') sets_all_asked = false;
    }
    CHECK(reachcert_circuit_answer_known(answer) == known);
    CHECK(sets_all_asked == (reachcert_circuit_answer_outcome(answer) == REACHCERT_OUTCOME_FOUND));
}

static void check_none(const Logic *logic, const reachcert_circuit_answer *answer) {
    const reachcert_circuit_question *question = reachcert_circuit_answer_question(answer);
    size_t state_count, latch_count;
    const char *const *apart_states = reachcert_circuit_answer_apart_states(answer, &state_count);
    const size_t *apart_latches = reachcert_circuit_answer_apart_latches(answer, &latch_count);
    if (reachcert_circuit_answer_outcome(answer) != REACHCERT_OUTCOME_NONE) {
        CHECK(state_count == 0 && latch_count == 0);
        return;
    }
    unsigned states = 0;
    for (size_t at = 0; at < state_count; at++) {
        CHECK(strspn(apart_states[at], "01") == LATCHES && strlen(apart_states[at]) == LATCHES);
        states |= states_matching(apart_states[at]);
    }
    uint8_t is_apart[LATCHES] = {0};
    for (size_t at = 0; at < latch_count; at++) {
        CHECK(apart_latches[at] < LATCHES && question->asked_latches[apart_latches[at]]);
        is_apart[apart_latches[at]] = 1;
    }
    CHECK(!can_agree(logic, states, question->input_roles, is_apart));
}

/* Initializes, and passes the certificate through both encodings. Each answer must be true, and be
 * to the question with these roles and these asked latches. */
static reachcert_outcome outcome_of(const Logic *logic, const reachcert_circuit_question *question,
                                    const reachcert_input_role *roles, const uint8_t *asked) {
    reachcert_netlist *netlist = netlist_of(logic);
    reachcert_circuit_answer *answers[3];
    reachcert_circuit_certificate *certificate = NULL;
    OK(reachcert_initialize(netlist, question, NULL, &answers[2], &certificate, NULL));
    /* A question by names and the same by positions demand the same. */
    const reachcert_circuit_question *demanded[] = {question,
                                                    reachcert_circuit_answer_question(answers[2])};
    for (int encoding = REACHCERT_BINARY; encoding <= REACHCERT_JSON; encoding++) {
        reachcert_bytes *file = NULL;
        reachcert_circuit_certificate *decoded = NULL;
        OK(reachcert_circuit_certificate_encode(certificate, encoding, NULL, &file, NULL));
        size_t length;
        const uint8_t *data = reachcert_bytes_data(file, &length);
        CHECK((data[0] == '{') == (encoding == REACHCERT_JSON));
        OK(reachcert_circuit_certificate_decode(netlist, data, length, NULL, &decoded, NULL));
        OK(reachcert_verify_circuit(netlist, decoded, demanded[encoding], NULL, &answers[encoding],
                                    NULL));
        reachcert_circuit_certificate_free(decoded);
        reachcert_bytes_free(file);
    }
    reachcert_circuit_certificate_free(certificate);
    reachcert_netlist_free(netlist);

    bool has_word = can_agree(logic, states_matching("xxxx"), roles, asked);
    reachcert_outcome outcome = has_word ? REACHCERT_OUTCOME_FOUND : REACHCERT_OUTCOME_NONE;
    for (size_t at = 0; at < COUNT(answers); at++) {
        const reachcert_circuit_question *proved = reachcert_circuit_answer_question(answers[at]);
        CHECK(proved->input_roles_length == INPUTS && proved->asked_latches_length == LATCHES);
        CHECK(memcmp(proved->input_roles, roles, INPUTS) == 0);
        CHECK(memcmp(proved->asked_latches, asked, LATCHES) == 0);
        CHECK(reachcert_circuit_answer_outcome(answers[at]) == outcome);
        check_word(logic, answers[at]);
        check_none(logic, answers[at]);
        reachcert_circuit_answer_free(answers[at]);
    }
    return outcome;
}

static uint32_t random_below(uint32_t limit) {
    static uint32_t seed = 1;
    seed = seed * 1664525 + 1013904223;
    return (seed >> 16) % limit;
}

static void random_questions_by_positions(void) {
    enum { ROUNDS = 60 };
    unsigned found = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        Logic logic = pipeline;
        for (uint32_t gate = 0; gate < GATES; gate++) {
            logic.gates[3 * gate + 1] = random_below(2 * (FIRST_GATE + gate));
            logic.gates[3 * gate + 2] = random_below(2 * (FIRST_GATE + gate));
        }
        uint8_t asked[LATCHES];
        for (size_t latch = 0; latch < LATCHES; latch++) {
            logic.latches[3 * latch + 1] = random_below(2 * (FIRST_GATE + GATES));
            asked[latch] = random_below(3) > 0;
        }
        reachcert_input_role roles[INPUTS];
        for (size_t input = 0; input < INPUTS; input++) {
            roles[input] = (reachcert_input_role)random_below(4);
        }
        reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
        question.asked_latches = asked;
        question.asked_latches_length = LATCHES;
        question.input_roles = roles;
        question.input_roles_length = INPUTS;
        found += outcome_of(&logic, &question, roles, asked) == REACHCERT_OUTCOME_FOUND;
    }
    CHECK(found > ROUNDS / 6 && found < ROUNDS - ROUNDS / 6);
}

static void questions_by_names(void) {
    reachcert_input_role roles[] = {REACHCERT_INPUT_DRIVEN, REACHCERT_INPUT_DRIVEN};
    const uint8_t all[] = {1, 1, 1, 1}, first_three[] = {1, 1, 1, 0}, none[] = {0, 0, 0, 0};
    reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
    CHECK(outcome_of(&pipeline, NULL, roles, all) == REACHCERT_OUTCOME_NONE);
    CHECK(outcome_of(&pipeline, &question, roles, all) == REACHCERT_OUTCOME_NONE);

    const char *const wanted[] = {"v*", "pipe"};
    question.latches = wanted;
    CHECK(outcome_of(&pipeline, &question, roles, none) == REACHCERT_OUTCOME_FOUND);
    question.latch_count = COUNT(wanted);
    CHECK(outcome_of(&pipeline, &question, roles, first_three) == REACHCERT_OUTCOME_FOUND);

    question.drive = input_names;
    question.drive_count = 1;
    roles[1] = REACHCERT_INPUT_FREE;
    CHECK(outcome_of(&pipeline, &question, roles, first_three) == REACHCERT_OUTCOME_NONE);

    const char *const held[] = {"i1"};
    const uint8_t one = 1;
    question.hold = held;
    question.hold_values = &one;
    question.hold_count = 1;
    roles[1] = REACHCERT_INPUT_HELD_AT_1;
    CHECK(outcome_of(&pipeline, &question, roles, first_three) == REACHCERT_OUTCOME_FOUND);
}

static void a_netlist_from_a_file_or_from_memory(void) {
    reachcert_netlist *netlists[3] = {netlist_of(&pipeline)};
    OK(reachcert_netlist_read(pipeline_file, strlen(pipeline_file), NULL, &netlists[1], NULL));
    reachcert_bytes *exported = NULL;
    OK(reachcert_netlist_export(netlists[1], NULL, &exported, NULL));
    size_t length;
    const uint8_t *data = reachcert_bytes_data(exported, &length);
    OK(reachcert_netlist_read(data, length, NULL, &netlists[2], NULL));
    reachcert_bytes_free(exported);

    char digests[3][REACHCERT_DIGEST_SIZE];
    for (size_t way = 0; way < COUNT(netlists); way++) {
        const reachcert_netlist *netlist = netlists[way];
        OK(reachcert_netlist_digest(netlist, NULL, digests[way], NULL));
        CHECK(strlen(digests[way]) == 64 && strcmp(digests[way], digests[0]) == 0);
        CHECK(reachcert_netlist_input_count(netlist) == INPUTS);
        CHECK(reachcert_netlist_latch_count(netlist) == LATCHES);
        CHECK(reachcert_netlist_gate_count(netlist) == GATES);
        CHECK(reachcert_netlist_constraint_count(netlist) == (way == 1));
        char name[10];
        reachcert_netlist_input_name(netlist, 1, name, sizeof name);
        CHECK(strcmp(name, way == 2 ? "i1" : "data") == 0);
        reachcert_netlist_latch_name(netlist, 2, name, sizeof name);
        CHECK(strcmp(name, way == 2 ? "l2" : "pipe[1]") == 0);
        CHECK(reachcert_netlist_latch_name(netlist, LATCHES, NULL, 0) == 0);
        reachcert_netlist_free(netlists[way]);
    }
}

/* The latch takes `input | !input`, which a three-valued simulator leaves at x. */
static void a_word_that_needs_cases(void) {
    const char file[] = "aag 3 1 1 0 1\n2\n4 7\n6 2 3\n";
    reachcert_netlist *netlist = NULL;
    OK(reachcert_netlist_read(file, strlen(file), NULL, &netlist, NULL));
    for (reachcert_input_role role = 0; role <= REACHCERT_INPUT_HELD_AT_1; role++) {
        if (role == REACHCERT_INPUT_DRIVEN) continue;
        reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
        question.input_roles = &role;
        question.input_roles_length = 1;
        reachcert_circuit_answer *answer = NULL;
        OK(reachcert_initialize(netlist, &question, NULL, &answer, NULL, NULL));
        CHECK(strcmp(reachcert_circuit_answer_state(answer), "1") == 0);
        CHECK(reachcert_circuit_answer_three_valued(answer) == (role != REACHCERT_INPUT_FREE));
        reachcert_circuit_answer_free(answer);
    }
    reachcert_netlist_free(netlist);
}

static void a_spent_budget_is_unknown(void) {
    reachcert_netlist *netlist = netlist_of(&pipeline);
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.budget = 1;
    reachcert_circuit_answer *answer = NULL;
    OK(reachcert_initialize(netlist, NULL, &options, &answer, NULL, NULL));
    CHECK(reachcert_circuit_answer_outcome(answer) == REACHCERT_OUTCOME_UNKNOWN);
    check_word(&pipeline, answer);
    check_none(&pipeline, answer);
    reachcert_circuit_answer_free(answer);
    reachcert_netlist_free(netlist);
}

static void check_rejected(const reachcert_netlist *netlist,
                           const reachcert_circuit_certificate *certificate,
                           const reachcert_circuit_question *demanded, const char *rule) {
    reachcert_circuit_answer *answer = NULL;
    reachcert_error *error = NULL;
    CHECK(reachcert_verify_circuit(netlist, certificate, demanded, NULL, &answer, &error) ==
          REACHCERT_REJECTED);
    CHECK(!answer && strcmp(reachcert_error_rule(error), rule) == 0);
    reachcert_error_free(error);
}

/* A certificate that asks for no latch says "found", and must not pass for more. */
static void the_question_is_demanded(void) {
    reachcert_netlist *netlist = netlist_of(&pipeline);
    reachcert_circuit_question question = REACHCERT_CIRCUIT_QUESTION_INIT;
    question.latches = latch_names;
    reachcert_circuit_answer *answer = NULL;
    reachcert_circuit_certificate *certificate = NULL;
    OK(reachcert_initialize(netlist, &question, NULL, &answer, &certificate, NULL));
    reachcert_circuit_answer_free(answer);

    check_rejected(netlist, certificate, NULL, "question");
    question.latch_count = 1;
    check_rejected(netlist, certificate, &question, "question");

    reachcert_circuit_question any = REACHCERT_CIRCUIT_QUESTION_INIT;
    any.flags = REACHCERT_CIRCUIT_QUESTION_ANY;
    OK(reachcert_verify_circuit(netlist, certificate, &any, NULL, &answer, NULL));
    CHECK(reachcert_circuit_answer_outcome(answer) == REACHCERT_OUTCOME_FOUND);
    CHECK(memcmp(reachcert_circuit_answer_question(answer)->asked_latches, "\0\0\0\0", 4) == 0);
    reachcert_circuit_answer_free(answer);

    INVALID(reachcert_initialize(netlist, &any, NULL, &answer, NULL, &error));
    question.flags = REACHCERT_CIRCUIT_QUESTION_ANY;
    INVALID(reachcert_verify_circuit(netlist, certificate, &question, NULL, &answer, &error));
    reachcert_circuit_certificate_free(certificate);
    reachcert_netlist_free(netlist);
}

static void certificates_that_prove_nothing_here(void) {
    Logic rewired = pipeline;
    rewired.gates[1] = 5;
    reachcert_netlist *netlist = netlist_of(&pipeline), *other = netlist_of(&rewired);
    reachcert_circuit_answer *answer = NULL;
    reachcert_circuit_certificate *certificate = NULL, *decoded = NULL;
    OK(reachcert_initialize(netlist, NULL, NULL, &answer, &certificate, NULL));
    reachcert_circuit_answer_free(answer);
    check_rejected(other, certificate, NULL, "circuit");

    reachcert_options limited = REACHCERT_OPTIONS_INIT;
    limited.flags = REACHCERT_OPTIONS_LIMIT_WORK;
    limited.budget = 10;
    FAILS(REACHCERT_OUT_OF_WORK,
          reachcert_verify_circuit(netlist, certificate, NULL, &limited, &answer, &error));

    reachcert_bytes *file = NULL;
    OK(reachcert_circuit_certificate_encode(certificate, REACHCERT_BINARY, NULL, &file, NULL));
    size_t length;
    const uint8_t *data = reachcert_bytes_data(file, &length);
    FAILS(REACHCERT_REJECTED,
          reachcert_circuit_certificate_decode(other, data, length, NULL, &decoded, &error));
    FAILS(REACHCERT_MALFORMED,
          reachcert_circuit_certificate_decode(netlist, data, length - 1, NULL, &decoded, &error));

    reachcert_automaton *automaton = seven();
    reachcert_certificate *of_verdict = NULL;
    reachcert_answer_certificate *of_answer = NULL;
    FAILS(REACHCERT_MALFORMED,
          reachcert_certificate_decode(automaton, data, length, &of_verdict, &error));
    FAILS(REACHCERT_MALFORMED,
          reachcert_answer_certificate_decode(automaton, data, length, NULL, &of_answer, &error));
    reachcert_bytes_free(file);

    of_verdict = certified(automaton);
    OK(reachcert_certificate_encode(of_verdict, REACHCERT_BINARY, &file, NULL));
    data = reachcert_bytes_data(file, &length);
    FAILS(REACHCERT_MALFORMED,
          reachcert_circuit_certificate_decode(netlist, data, length, NULL, &decoded, &error));
    CHECK(!decoded);

    reachcert_bytes_free(file);
    reachcert_certificate_free(of_verdict);
    reachcert_automaton_free(automaton);
    reachcert_circuit_certificate_free(certificate);
    reachcert_netlist_free(other);
    reachcert_netlist_free(netlist);
}

static void bad_questions(void) {
    const char *const unknown[] = {"nothing"}, *const absent[] = {NULL};
    const char *const twice[] = {"data", "i1"};
    const uint8_t bits[] = {0, 1, 0, 0}, too_large[] = {4, 0, 0, 0};
#define SIZED .size = sizeof(reachcert_circuit_question)
    const reachcert_circuit_question questions[] = {
        {.size = 8},
        {SIZED, .flags = REACHCERT_QUESTION_CAREFUL},
        {SIZED, .latch_count = 1},
        {SIZED, .latches = unknown, .latch_count = 1},
        {SIZED, .latches = absent, .latch_count = 1},
        {SIZED, .latches = unknown, .latch_count = SIZE_MAX},
        {SIZED, .drive_count = 1},
        {SIZED, .drive = latch_names, .drive_count = 1},
        {SIZED, .hold = twice, .hold_count = 1},
        {SIZED, .hold_values = bits, .hold_count = 1},
        {SIZED, .hold = twice, .hold_values = too_large, .hold_count = 1},
        {SIZED, .hold = twice, .hold_values = bits, .hold_count = 2},
        {SIZED, .asked_latches_length = LATCHES},
        {SIZED, .asked_latches = bits, .asked_latches_length = LATCHES - 1},
        {SIZED, .asked_latches = too_large, .asked_latches_length = LATCHES},
        {SIZED, .input_roles = bits},
        {SIZED, .input_roles = too_large, .input_roles_length = INPUTS},
        {SIZED, .latches = latch_names, .asked_latches = bits, .asked_latches_length = LATCHES},
        {SIZED, .drive = input_names, .input_roles = bits, .input_roles_length = INPUTS},
    };
    reachcert_netlist *netlist = netlist_of(&pipeline);
    reachcert_circuit_answer *answer = NULL, *refused = NULL;
    reachcert_circuit_certificate *certificate = NULL, *unmade = NULL;
    OK(reachcert_initialize(netlist, NULL, NULL, &answer, &certificate, NULL));
    for (size_t at = 0; at < COUNT(questions); at++) {
        const reachcert_circuit_question *question = &questions[at];
        INVALID(reachcert_initialize(netlist, question, NULL, &refused, &unmade, &error));
        INVALID(reachcert_verify_circuit(netlist, certificate, question, NULL, &refused, &error));
    }
    CHECK(!refused && !unmade);
    reachcert_circuit_certificate_free(certificate);
    reachcert_circuit_answer_free(answer);
    reachcert_netlist_free(netlist);
}

static void bad_circuits(void) {
    reachcert_netlist *netlist = NULL;
    reachcert_error *why = NULL;
    CHECK(reachcert_netlist_read(pipeline_file, 26, NULL, &netlist, &why) == REACHCERT_MALFORMED);
    CHECK(reachcert_error_line(why) == 4);
    reachcert_error_free(why);
    reachcert_circuit circuit = circuit_of(&pipeline);
    circuit.gate_count = 0;
    INVALID(reachcert_netlist_from_circuit(&circuit, NULL, &netlist, &error));
    CHECK(!netlist);
}

static void null_arguments(void) {
    reachcert_netlist *netlist = netlist_of(&pipeline);
    reachcert_circuit_answer *answer = NULL;
    reachcert_circuit_certificate *certificate = NULL;
    reachcert_bytes *bytes = NULL;
    char digest[REACHCERT_DIGEST_SIZE];
    INVALID(reachcert_netlist_read(NULL, 1, NULL, &netlist, &error));
    INVALID(reachcert_netlist_from_circuit(NULL, NULL, &netlist, &error));
    INVALID(reachcert_netlist_digest(NULL, NULL, digest, &error));
    INVALID(reachcert_netlist_export(NULL, NULL, &bytes, &error));
    INVALID(reachcert_initialize(NULL, NULL, NULL, &answer, &certificate, &error));
    INVALID(reachcert_initialize(netlist, NULL, NULL, NULL, &certificate, &error));
    INVALID(reachcert_verify_circuit(netlist, NULL, NULL, NULL, &answer, &error));
    INVALID(reachcert_circuit_certificate_encode(NULL, REACHCERT_JSON, NULL, &bytes, &error));
    INVALID(reachcert_circuit_certificate_decode(NULL, "{}", 2, NULL, &certificate, &error));
    CHECK(!answer && !certificate && !bytes);
    reachcert_netlist_free(netlist);

    size_t count = 1;
    CHECK(!reachcert_netlist_input_count(NULL) && !reachcert_netlist_latch_count(NULL));
    CHECK(!reachcert_netlist_gate_count(NULL) && !reachcert_netlist_constraint_count(NULL));
    CHECK(!reachcert_netlist_input_name(NULL, 0, digest, sizeof digest) && !digest[0]);
    CHECK(reachcert_circuit_answer_outcome(NULL) == REACHCERT_OUTCOME_UNKNOWN);
    CHECK(!reachcert_circuit_answer_question(NULL) && !reachcert_circuit_answer_state(NULL));
    CHECK(!reachcert_circuit_answer_word(NULL, &count) && count == 0);
    CHECK(!reachcert_circuit_answer_known(NULL) && !reachcert_circuit_answer_three_valued(NULL));
    CHECK(!reachcert_circuit_answer_apart_states(NULL, NULL));
    CHECK(!reachcert_circuit_answer_apart_latches(NULL, NULL));
    reachcert_netlist_free(NULL);
    reachcert_circuit_answer_free(NULL);
    reachcert_circuit_certificate_free(NULL);
}

int main(void) {
    a_netlist_from_a_file_or_from_memory();
    questions_by_names();
    random_questions_by_positions();
    a_word_that_needs_cases();
    a_spent_budget_is_unknown();
    the_question_is_demanded();
    certificates_that_prove_nothing_here();
    bad_questions();
    bad_circuits();
    null_arguments();
    return 0;
}
