/* The handle for many words, and the reasons that answers give. */

#include "support.h"

static reachcert_words *certified_words(reachcert_automaton *automaton) {
    reachcert_certificate *certificate = certified(automaton);
    reachcert_words *words = NULL;
    OK(reachcert_words_new(automaton, certificate, NULL, &words, NULL));
    /* The handle must outlive both. */
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
    return words;
}

static reachcert_reason reason_of(reachcert_answer *answer, reachcert_outcome outcome) {
    CHECK(reachcert_answer_outcome(answer) == outcome);
    reachcert_reason reason = reachcert_answer_reason(answer);
    CHECK((reason == REACHCERT_REASON_UNMERGEABLE_PAIR) == (reachcert_answer_pair(answer) != NULL));
    reachcert_answer_free(answer);
    return reason;
}

static void every_subset_of_cerny_is_reached(void) {
    enum { STATES = 6 };
    uint32_t states = STATES;
    reachcert_words *words = certified_words(cerny(states));
    for (unsigned mask = 1; mask < 1u << STATES; mask++) {
        uint32_t subset[STATES];
        size_t size = 0;
        for (uint32_t state = 0; state < STATES; state++) {
            if (mask >> state & 1) subset[size++] = state;
        }
        reachcert_answer *answer = NULL;
        OK(reachcert_words_reach(words, subset, size, NULL, &answer, NULL));
        size_t length;
        const uint32_t *word = reachcert_answer_word(answer, &length);
        unsigned image = 0;
        for (uint32_t start = 0; start < STATES; start++) {
            uint32_t state = start;
            for (size_t index = 0; index < length; index++) {
                cerny_successor(&states, state, word[index], &state);
            }
            image |= 1u << state;
        }
        CHECK(image == mask && reason_of(answer, REACHCERT_OUTCOME_FOUND) == 0);

        OK(reachcert_words_extend(words, subset, size, NULL, &answer, NULL));
        if (size < STATES) {
            CHECK(consume(answer) > 0);
        } else {
            CHECK(reason_of(answer, REACHCERT_OUTCOME_NONE) == REACHCERT_REASON_ALL_STATES);
        }
    }
    reachcert_words_free(words);
}

static void reasons(void) {
    reachcert_words *words = certified_words(seven());
    reachcert_answer *answer = NULL;
    const uint32_t witness[] = {1, 2, 3, 4, 6};
    OK(reachcert_words_reach(words, witness, 5, NULL, &answer, NULL));
    CHECK(reason_of(answer, REACHCERT_OUTCOME_NONE) == REACHCERT_REASON_WITNESS);
    INVALID(reachcert_words_reach(words, NULL, 5, NULL, &answer, &error));
    INVALID(reachcert_words_reset(NULL, NULL, &answer, &error));
    reachcert_words_free(words);

    words = certified_words(cerny(12));
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.budget = 100;
    OK(reachcert_words_reset(words, &options, &answer, NULL));
    CHECK(reason_of(answer, REACHCERT_OUTCOME_UNKNOWN) == REACHCERT_REASON_WORD_BUDGET);
    options.flags = REACHCERT_OPTIONS_SHORTEST;
    OK(reachcert_words_reach(words, witness, 1, &options, &answer, NULL));
    CHECK(reason_of(answer, REACHCERT_OUTCOME_UNKNOWN) == REACHCERT_REASON_SEARCH_BUDGET);
    reachcert_words_free(words);

    /* Only 1 and 2 stay apart from each other for good; 0 joins 1. */
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_read("1 3  1 1 2", 10, NULL, &automaton, NULL));
    words = certified_words(automaton);
    OK(reachcert_words_reset(words, NULL, &answer, NULL));
    const uint32_t *pair = reachcert_answer_pair(answer);
    CHECK((pair[0] == 2) != (pair[1] == 2));
    CHECK(reason_of(answer, REACHCERT_OUTCOME_NONE) == REACHCERT_REASON_UNMERGEABLE_PAIR);
    reachcert_words_free(words);
}

/* Frees both answers, which must differ in nothing but the bound. */
static void check_alike(reachcert_answer *with_certificate, reachcert_answer *without) {
    CHECK(reachcert_answer_outcome(without) == reachcert_answer_outcome(with_certificate));
    CHECK(reachcert_answer_reason(without) == reachcert_answer_reason(with_certificate));
    CHECK(reachcert_answer_state(without) == reachcert_answer_state(with_certificate));
    CHECK(reachcert_answer_bound(without) == -1);
    size_t expected_length, length;
    const uint32_t *expected = reachcert_answer_word(with_certificate, &expected_length);
    const uint32_t *word = reachcert_answer_word(without, &length);
    CHECK(length == expected_length);
    CHECK(!word || memcmp(word, expected, length * sizeof *word) == 0);
    reachcert_answer_free(with_certificate);
    reachcert_answer_free(without);
}

/* Takes an automaton of seven states, and frees it before the first request. */
static void a_certificate_changes_no_word(reachcert_automaton *automaton) {
    enum { STATES = 7 };
    reachcert_words *plain = NULL;
    OK(reachcert_words_of(automaton, &plain, NULL));
    reachcert_words *words = certified_words(automaton);
    reachcert_answer *expected = NULL, *answer = NULL;
    for (unsigned mask = 1; mask < 1u << STATES; mask++) {
        uint32_t subset[STATES];
        size_t size = 0;
        for (uint32_t state = 0; state < STATES; state++) {
            if (mask >> state & 1) subset[size++] = state;
        }
        OK(reachcert_words_reach(words, subset, size, NULL, &expected, NULL));
        OK(reachcert_words_reach(plain, subset, size, NULL, &answer, NULL));
        check_alike(expected, answer);
        OK(reachcert_words_extend(words, subset, size, NULL, &expected, NULL));
        OK(reachcert_words_extend(plain, subset, size, NULL, &answer, NULL));
        check_alike(expected, answer);
    }
    OK(reachcert_words_reset(words, NULL, &expected, NULL));
    /* From here on, only `plain` keeps the table alive. */
    reachcert_words_free(words);
    OK(reachcert_words_reset(plain, NULL, &answer, NULL));
    reachcert_words_free(plain);
    check_alike(expected, answer);
}

static void a_handle_needs_an_automaton_and_an_output(void) {
    reachcert_automaton *automaton = seven();
    reachcert_words *words = NULL;
    INVALID(reachcert_words_of(NULL, &words, &error));
    INVALID(reachcert_words_of(automaton, NULL, &error));
    CHECK(reachcert_words_of(NULL, &words, NULL) == REACHCERT_INVALID_ARGUMENT && !words);
    reachcert_automaton_free(automaton);
}

static void another_automatons_certificate_is_rejected(void) {
    reachcert_automaton *automaton = cerny(7);
    reachcert_automaton *other = seven();
    reachcert_certificate *certificate = certified(other);
    reachcert_words *words = NULL;
    FAILS(REACHCERT_REJECTED, reachcert_words_new(automaton, certificate, NULL, &words, &error));
    CHECK(!words);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(other);
    reachcert_automaton_free(automaton);
}

static void shortest_reset_words(void) {
    reachcert_words *words = certified_words(cerny(12));
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = REACHCERT_OPTIONS_SHORTEST | REACHCERT_OPTIONS_JOBS(2);
    reachcert_answer *answer = NULL;
    OK(reachcert_words_reset(words, &options, &answer, NULL));
    CHECK(reachcert_answer_lower_bound(answer) == -1 && reachcert_answer_upper_bound(answer) == -1);
    CHECK(!reachcert_answer_best_word(answer, NULL) && !reachcert_answer_best_word(NULL, NULL));
    CHECK(consume(answer) == 121);
    reachcert_words_free(words);
}

/* Three permutations and a letter that merges two states: an exact search has far to go. */
static int hard_to_reset(void *states, uint32_t state, uint32_t letter, uint32_t *target) {
    const uint32_t factors[] = {1, 2, 3};
    *target = letter < 3   ? (factors[letter] * state + 1) % *(uint32_t *)states
              : state == 0 ? 1
                           : state;
    return 0;
}

static void a_search_that_gives_up_keeps_its_best_word(void) {
    uint32_t states = 101;
    reachcert_automaton *automaton = NULL;
    OK(reachcert_automaton_from_callback(states, 4, hard_to_reset, &states, &automaton, NULL));
    reachcert_words *words = NULL;
    OK(reachcert_words_of(automaton, &words, NULL));
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = REACHCERT_OPTIONS_SHORTEST;
    options.budget = 20000;
    reachcert_answer *answer = NULL;
    OK(reachcert_words_reset(words, &options, &answer, NULL));
    CHECK(reachcert_answer_outcome(answer) == REACHCERT_OUTCOME_UNKNOWN);

    size_t length;
    const uint32_t *word = reachcert_answer_best_word(answer, &length);
    CHECK(word && (int64_t)length == reachcert_answer_upper_bound(answer));
    uint32_t common_end = REACHCERT_NONE;
    for (uint32_t start = 0; start < states; start++) {
        uint32_t end = start;
        for (size_t index = 0; index < length; index++) {
            end = reachcert_automaton_next(automaton, end, word[index]);
        }
        if (start == 0) common_end = end;
        CHECK(end == common_end && end < states);
    }
    CHECK(consume(answer) == -1);
    reachcert_words_free(words);
    reachcert_automaton_free(automaton);
}

/* In Cerny's automaton every subset is reachable, and each size meets Don's bound exactly. */
static void thresholds(void) {
    const uint64_t binomials[] = {1, 5, 10, 10, 5, 1};
    reachcert_automaton *automaton = cerny(5);
    reachcert_thresholds *found = NULL;
    OK(reachcert_thresholds_new(automaton, NULL, &found, NULL));
    reachcert_words *words = certified_words(automaton);
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = REACHCERT_OPTIONS_SHORTEST;
    for (size_t size = 1; size <= 5; size++) {
        const long bound = 5 * (5 - (long)size);
        CHECK(reachcert_thresholds_reachable(found, size) == binomials[size]);
        CHECK(reachcert_thresholds_threshold(found, size) == bound);
        const uint32_t *subset = reachcert_thresholds_subset(found, size);
        reachcert_answer *answer = NULL;
        OK(reachcert_words_reach(words, subset, size, &options, &answer, NULL));
        CHECK(consume(answer) == bound);
    }
    CHECK(reachcert_thresholds_verdict(found) && !reachcert_thresholds_exceeds_don(found));
    CHECK(reachcert_thresholds_threshold(found, 0) == -1 && !reachcert_thresholds_subset(found, 6));
    reachcert_thresholds_free(found);
    reachcert_words_free(words);

    automaton = cerny(33);
    INVALID(reachcert_thresholds_new(automaton, NULL, &found, &error));
    reachcert_automaton_free(automaton);
}

static void thresholds_of_the_largest_sizes(void) {
    reachcert_automaton *automaton = cerny(100);
    reachcert_thresholds *found = NULL;
    INVALID(reachcert_thresholds_missing(automaton, 50, NULL, &found, &error));
    INVALID(reachcert_thresholds_missing(NULL, 2, NULL, &found, &error));
    INVALID(reachcert_thresholds_missing(automaton, 2, NULL, NULL, &error));
    CHECK(!found && reachcert_thresholds_least_size(NULL) == 0);

    OK(reachcert_thresholds_missing(automaton, 2, NULL, &found, NULL));
    CHECK(reachcert_thresholds_least_size(found) == 98);
    reachcert_words *words = certified_words(automaton);
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = REACHCERT_OPTIONS_SHORTEST;
    const uint64_t binomials[] = {1, 100, 4950};
    for (size_t missing = 0; missing <= 2; missing++) {
        const size_t size = 100 - missing;
        CHECK(reachcert_thresholds_reachable(found, size) == binomials[missing]);
        CHECK(reachcert_thresholds_threshold(found, size) == 100 * (long)missing);
        const uint32_t *subset = reachcert_thresholds_subset(found, size);
        reachcert_answer *answer = NULL;
        OK(reachcert_words_reach(words, subset, size, &options, &answer, NULL));
        CHECK(consume(answer) == 100 * (long)missing);
    }
    CHECK(reachcert_thresholds_threshold(found, 97) == -1 &&
          !reachcert_thresholds_subset(found, 97));
    CHECK(reachcert_thresholds_verdict(found) && !reachcert_thresholds_exceeds_don(found));
    reachcert_thresholds_free(found);
    reachcert_words_free(words);
}

int main(void) {
    shortest_reset_words();
    a_search_that_gives_up_keeps_its_best_word();
    thresholds();
    thresholds_of_the_largest_sizes();
    every_subset_of_cerny_is_reached();
    reasons();
    a_certificate_changes_no_word(cerny(7));
    a_certificate_changes_no_word(seven());
    a_handle_needs_an_automaton_and_an_output();
    another_automatons_certificate_is_rejected();
    return 0;
}
