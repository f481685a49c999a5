/* Questions, images, and the certificates of answers. */

#include "support.h"

#define SET(question, list, states) \
    ((question).list = states, (question).list##_length = COUNT(states))

static reachcert_automaton *dfa;
static reachcert_words *words;

static void take(reachcert_automaton *automaton) {
    reachcert_words_free(words);
    reachcert_automaton_free(dfa);
    dfa = automaton;
    words = NULL;
    if (!dfa) return;
    reachcert_certificate *certificate = certified(dfa);
    OK(reachcert_words_new(dfa, certificate, NULL, &words, NULL));
    reachcert_certificate_free(certificate);
}

static reachcert_question with_goal(reachcert_goal goal) {
    reachcert_question question = REACHCERT_QUESTION_INIT;
    question.goal = goal;
    return question;
}

static reachcert_answer *ask(const reachcert_question *question, const reachcert_options *options) {
    reachcert_answer *answer = NULL;
    OK(reachcert_words_ask(words, question, options, &answer, NULL));
    return answer;
}

static reachcert_answer_certificate *prove(const reachcert_question *question,
                                           const reachcert_options *options) {
    reachcert_answer *answer = ask(question, options);
    reachcert_answer_certificate *certificate = NULL;
    OK(reachcert_certify_answer(dfa, question, answer, options, &certificate, NULL));
    CHECK(certificate);
    reachcert_answer_free(answer);
    return certificate;
}

static bool same(const uint32_t *left, size_t length, const uint32_t *right, size_t right_length) {
    if (!left || !right) return left == right && length == 0 && right_length == 0;
    return length == right_length && memcmp(left, right, length * sizeof *left) == 0;
}

/* What is proved after a trip through a file. Its question has been compared, and is gone. */
static reachcert_proved_answer proved_by_file(const reachcert_question *question, uint64_t flags,
                                              int encoding) {
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = flags;
    reachcert_answer_certificate *certificate = prove(question, &options);
    reachcert_bytes *file = NULL;
    OK(reachcert_answer_certificate_encode(certificate, encoding, NULL, &file, NULL));
    reachcert_answer_certificate_free(certificate);

    size_t length;
    const uint8_t *data = reachcert_bytes_data(file, &length);
    reachcert_certificate *of_verdict = NULL;
    FAILS(REACHCERT_MALFORMED,
          reachcert_certificate_decode(dfa, data, length, &of_verdict, &error));
    FAILS(REACHCERT_MALFORMED,
          reachcert_answer_certificate_decode(dfa, data, length - 3, NULL, &certificate, &error));
    OK(reachcert_answer_certificate_decode(dfa, data, length, NULL, &certificate, NULL));
    reachcert_bytes_free(file);

    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, certificate, question, NULL, &proved, NULL));
    const reachcert_question *asked = proved.question;
    CHECK(asked->size == sizeof *asked && asked->goal == question->goal);
    CHECK(same(asked->from, asked->from_length, question->from, question->from_length));
    CHECK(same(asked->target, asked->target_length, question->target, question->target_length));
    CHECK(same(asked->avoid, asked->avoid_length, question->avoid, question->avoid_length));
    reachcert_answer_certificate_free(certificate);
    proved.question = NULL;
    return proved;
}

static const uint32_t zero[] = {0}, one[] = {1}, three[] = {3}, zero_and_one[] = {0, 1};

static void steering(void) {
    take(cerny(4));
    reachcert_question question = with_goal(REACHCERT_GOAL_ONE);
    reachcert_proved_answer proved =
        proved_by_file(&question, REACHCERT_OPTIONS_SHORTEST, REACHCERT_JSON);
    CHECK(proved.length == 9 && proved.shortest && !proved.witness);
    CHECK(!proved_by_file(&question, 0, REACHCERT_BINARY).shortest);

    SET(question, target, three);
    reachcert_answer *answer = ask(&question, NULL);
    CHECK(reachcert_answer_state(answer) == 3 && consume(answer) >= 11);
    SET(question, from, zero_and_one);
    CHECK(proved_by_file(&question, REACHCERT_OPTIONS_SHORTEST, REACHCERT_BINARY).length == 3);

    question = with_goal(REACHCERT_GOAL_EXACTLY);
    SET(question, target, zero_and_one);
    answer = ask(&question, NULL);
    CHECK(reachcert_answer_state(answer) == REACHCERT_NONE && consume(answer) > 0);
    CHECK(reachcert_answer_state(NULL) == REACHCERT_NONE);

    question = with_goal(REACHCERT_GOAL_WITHIN);
    SET(question, from, zero);
    SET(question, target, three);
    SET(question, avoid, one);
    answer = ask(&question, NULL);
    CHECK(reachcert_answer_reason(answer) == REACHCERT_REASON_NO_PATH_FROM);
    CHECK(reachcert_answer_state(answer) == 0 && consume(answer) == -1);
    CHECK(proved_by_file(&question, 0, REACHCERT_JSON).length == -1);
}

/* A question that is padded with repeats must not seem to be about more states than it is. */
static void the_proved_question_has_sets(void) {
    take(cerny(4));
    const uint32_t padded[] = {1, 0, 0, 1, 0}, twice[] = {1, 1}, avoided[] = {3, 3, 3};
    reachcert_question question = with_goal(REACHCERT_GOAL_ONE);
    SET(question, from, padded);
    SET(question, target, twice);
    SET(question, avoid, avoided);
    reachcert_answer_certificate *certificate = prove(&question, NULL);
    reachcert_proved_answer first = REACHCERT_PROVED_ANSWER_INIT;
    reachcert_proved_answer second = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, certificate, &question, NULL, &first, NULL));
    /* What the first call has lent stays valid. */
    OK(reachcert_verify_answer(dfa, certificate, NULL, NULL, &second, NULL));
    const reachcert_question *asked = first.question;
    CHECK(same(asked->from, asked->from_length, zero_and_one, 2));
    CHECK(same(asked->target, asked->target_length, one, 1));
    CHECK(same(asked->avoid, asked->avoid_length, three, 1));
    reachcert_answer_certificate_free(certificate);
}

/* Frees the answer. */
static bool says(reachcert_answer *answer, const char *message) {
    bool is_same = strcmp(reachcert_answer_message(answer), message) == 0;
    reachcert_answer_free(answer);
    return is_same;
}

static void reasons_as_text(void) {
    const char *file = "from input to\nidle go busy\nbusy go idle\nidle stop idle\n";
    reachcert_read_options reading = REACHCERT_READ_OPTIONS_INIT;
    reading.complete = REACHCERT_COMPLETE_SINK;
    reachcert_automaton *named = NULL;
    OK(reachcert_automaton_read(file, strlen(file), &reading, &named, NULL));
    take(named);
    reachcert_question question = with_goal(REACHCERT_GOAL_ONE);
    reachcert_answer *answer = ask(&question, NULL);
    CHECK(!reachcert_answer_message(answer) && !reachcert_answer_message(NULL));
    CHECK(consume(answer) > 0);
    question.flags = REACHCERT_QUESTION_CAREFUL;
    CHECK(says(ask(&question, NULL),
               "no word sends busy and idle to one state by defined transitions"));

    /* A request without a reachcert_question names its subset too. */
    OK(reachcert_words_reach(words, zero, 1, NULL, &answer, NULL));
    CHECK(says(answer, "nothing leads from sink to busy"));
    OK(reachcert_words_extend(words, one, 1, NULL, &answer, NULL));
    CHECK(says(answer, "no set that a word maps onto idle is larger than it"));

    take(cerny(12));
    reachcert_options tight = REACHCERT_OPTIONS_INIT;
    tight.budget = 100;
    OK(reachcert_words_reset(words, &tight, &answer, NULL));
    CHECK(says(answer, "the answer outgrew the budget"));
}

static void a_witness(void) {
    take(seven());
    const uint32_t witness[] = {1, 2, 3, 4, 6};
    reachcert_question question = with_goal(REACHCERT_GOAL_EXTEND);
    SET(question, target, witness);
    reachcert_proved_answer proved = proved_by_file(&question, 0, REACHCERT_BINARY);
    CHECK(proved.length == -1 && proved.witness);
}

static bool applies(const uint32_t *subset, size_t size, bool inverse, const uint32_t *expected,
                    size_t expected_size) {
    const uint32_t word[] = {0, 1};
    reachcert_sets *result = NULL;
    OK((inverse ? reachcert_preimage : reachcert_image)(dfa, subset, size, word, 2, NULL, &result,
                                                        NULL));
    size_t length;
    const uint32_t *states = reachcert_sets_get(result, 0, &length);
    bool is_right =
        reachcert_sets_count(result) == 1 && same(states, length, expected, expected_size);
    reachcert_sets_free(result);
    return is_right;
}

static void images(void) {
    take(cerny(4));
    const uint32_t merged[] = {0, 3}, too_large[] = {4};
    CHECK(applies(merged, 2, false, one, 1) && applies(one, 1, true, merged, 2));
    CHECK(applies(zero, 1, true, zero, 0) && applies(NULL, 0, false, zero, 0));
    reachcert_sets *result = NULL;
    INVALID(reachcert_image(dfa, too_large, 1, NULL, 0, NULL, &result, &error));
    INVALID(reachcert_preimage(dfa, zero, 1, too_large, 1, NULL, &result, &error));
    INVALID(reachcert_image(dfa, zero, 1, NULL, 1, NULL, &result, &error));
    INVALID(reachcert_image(NULL, zero, 1, zero, 1, NULL, &result, &error));
    INVALID(reachcert_image(dfa, zero, 1, zero, 1, NULL, NULL, &error));
    CHECK(!result);
}

static void closed_parts(void) {
    /* State 0 leads into the loop of 1 and 2, and state 2 lacks a transition. */
    const uint32_t targets[] = {1, 2, 1, 1, 1, REACHCERT_NONE}, loop[] = {1, 2};
    reachcert_table table = REACHCERT_TABLE_INIT;
    table.states = 3;
    table.letters = 2;
    table.targets = targets;
    table.length = 6;
    table.order = REACHCERT_BY_LETTER;
    table.complete = REACHCERT_COMPLETE_SINK;
    reachcert_automaton *partial = NULL;
    OK(reachcert_automaton_build(&table, NULL, &partial, NULL));
    take(partial);

    reachcert_sets *part = NULL;
    INVALID(reachcert_closed_part(NULL, 0, NULL, &part, &error));
    INVALID(reachcert_closed_part(dfa, REACHCERT_NONE, NULL, &part, &error));
    INVALID(reachcert_closed_part(dfa, 0, NULL, NULL, &error));
    OK(reachcert_closed_part(dfa, 0, NULL, &part, NULL));
    CHECK(reachcert_sets_count(part) == 0);
    reachcert_sets_free(part);
    OK(reachcert_closed_part(dfa, 2, NULL, &part, NULL));
    size_t length;
    const uint32_t *states = reachcert_sets_get(part, 0, &length);
    CHECK(reachcert_sets_count(part) == 1 && same(states, length, loop, 2));
    reachcert_sets_free(part);
}

static bool its_word_uses_added(const reachcert_question *question) {
    reachcert_answer *answer = ask(question, NULL);
    size_t length;
    const uint32_t *word = reachcert_answer_word(answer, &length);
    bool uses_added;
    OK(reachcert_automaton_uses_added(dfa, question, word, length, NULL, &uses_added, NULL));
    CHECK(consume(answer) > 0);
    return uses_added;
}

static void a_careful_question(void) {
    CHECK(reachcert_automaton_added_sink(dfa) == REACHCERT_NONE);
    CHECK(reachcert_automaton_added_sink(NULL) == REACHCERT_NONE);
    const uint32_t targets[] = {1, 2, 2, 0, REACHCERT_NONE, 0};
    reachcert_table table = REACHCERT_TABLE_INIT;
    table.states = 3;
    table.letters = 2;
    table.targets = targets;
    table.length = 6;
    table.order = REACHCERT_BY_LETTER;
    table.complete = REACHCERT_COMPLETE_SINK;
    reachcert_automaton *partial = NULL;
    OK(reachcert_automaton_build(&table, NULL, &partial, NULL));
    take(partial);

    reachcert_question question = with_goal(REACHCERT_GOAL_ONE);
    CHECK(its_word_uses_added(&question));
    const uint32_t sink[] = {reachcert_automaton_added_sink(dfa)};
    SET(question, avoid, sink);
    CHECK(sink[0] == 3 && !its_word_uses_added(&question));
    CHECK(proved_by_file(&question, REACHCERT_OPTIONS_SHORTEST, REACHCERT_BINARY).length == 2);

    reachcert_question careful = with_goal(REACHCERT_GOAL_ONE);
    careful.flags = REACHCERT_QUESTION_CAREFUL;
    CHECK(!its_word_uses_added(&careful));
    reachcert_answer_certificate *certificate = prove(&careful, NULL);
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, certificate, &careful, NULL, &proved, NULL));
    CHECK(same(proved.question->avoid, proved.question->avoid_length, sink, 1));
    reachcert_answer_certificate_free(certificate);
    const reachcert_question careless = with_goal(REACHCERT_GOAL_ONE);
    certificate = prove(&careless, NULL);
    FAILS(REACHCERT_REJECTED,
          reachcert_verify_answer(dfa, certificate, &careful, NULL, &proved, &error));
    reachcert_answer_certificate_free(certificate);

    bool uses_added;
    INVALID(reachcert_automaton_uses_added(dfa, &question, three, 1, NULL, &uses_added, &error));
    INVALID(reachcert_automaton_uses_added(dfa, NULL, zero, 1, NULL, &uses_added, &error));

    table.complete = REACHCERT_COMPLETE_LOOP;
    OK(reachcert_automaton_build(&table, NULL, &partial, NULL));
    take(partial);
    reachcert_answer *answer = NULL;
    INVALID(reachcert_words_ask(words, &careful, NULL, &answer, &error));
    take(cerny(4));
    CHECK(consume(ask(&careful, NULL)) >= 9);
    careful.flags = 2;
    INVALID(reachcert_words_ask(words, &careful, NULL, &answer, &error));
}

static void refused(const reachcert_question *question, uint32_t state) {
    reachcert_answer *answer = NULL;
    reachcert_error *error = NULL;
    CHECK(reachcert_words_ask(words, question, NULL, &answer, &error) ==
          REACHCERT_INVALID_ARGUMENT);
    CHECK(!answer && reachcert_error_state(error) == state);
    reachcert_error_free(error);
}

static void bad_questions(void) {
    take(cerny(4));
    refused(NULL, REACHCERT_NONE);
    const reachcert_goal goals[] = {-1, 4, REACHCERT_GOAL_EXACTLY};
    for (size_t index = 0; index < COUNT(goals); index++) {
        reachcert_question without_target = with_goal(goals[index]);
        refused(&without_target, REACHCERT_NONE);
    }
    reachcert_question question = with_goal(REACHCERT_GOAL_ONE);
    question.from_length = 1;
    refused(&question, REACHCERT_NONE);
    question.from = zero;
    question.from_length = 0;
    refused(&question, REACHCERT_NONE);
    SET(question, from, zero_and_one);
    SET(question, avoid, one);
    refused(&question, 1);

    struct {
        reachcert_question known;
        size_t later;
    } newer = {with_goal(REACHCERT_GOAL_ONE), 0};
    newer.known.size = sizeof newer.known - 1;
    refused(&newer.known, REACHCERT_NONE);
    newer.known.size = sizeof newer;
    CHECK(consume(ask(&newer.known, NULL)) >= 9);
    newer.later = 1;
    refused(&newer.known, REACHCERT_NONE);
}

static void rejected(const reachcert_automaton *automaton,
                     const reachcert_answer_certificate *certificate,
                     const reachcert_question *demanded, const char *rule) {
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    proved.length = 77;
    reachcert_error *error = NULL;
    CHECK(reachcert_verify_answer(automaton, certificate, demanded, NULL, &proved, &error) ==
          REACHCERT_REJECTED);
    CHECK(proved.length == 77 && strcmp(reachcert_error_rule(error), rule) == 0);
    reachcert_error_free(error);
}

static void bad_certificates(void) {
    take(cerny(4));
    const reachcert_question reset = with_goal(REACHCERT_GOAL_ONE);
    reachcert_question narrower = reset, spelled_out = reset;
    const uint32_t all[] = {3, 2, 1, 0, 0};
    SET(narrower, target, three);
    SET(spelled_out, from, all);
    reachcert_answer_certificate *certificate = prove(&reset, NULL);
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, certificate, &spelled_out, NULL, &proved, NULL));
    rejected(dfa, certificate, &narrower, "question");
    reachcert_automaton *other = cerny(5);
    rejected(other, certificate, NULL, "automaton");
    reachcert_automaton_free(other);

    struct {
        reachcert_proved_answer known;
        size_t later;
    } newer = {REACHCERT_PROVED_ANSWER_INIT, 0};
    newer.known.size = sizeof newer.known - 1;
    INVALID(reachcert_verify_answer(dfa, certificate, NULL, NULL, &newer.known, &error));
    newer.known.size = sizeof newer;
    OK(reachcert_verify_answer(dfa, certificate, NULL, NULL, &newer.known, NULL));
    CHECK(newer.known.size == sizeof newer && newer.known.length >= 9 && newer.later == 0);

    reachcert_bytes *file = NULL;
    INVALID(reachcert_verify_answer(dfa, NULL, NULL, NULL, &proved, &error));
    INVALID(reachcert_verify_answer(NULL, certificate, NULL, NULL, &proved, &error));
    INVALID(reachcert_verify_answer(dfa, certificate, NULL, NULL, NULL, &error));
    INVALID(reachcert_answer_certificate_encode(certificate, 2, NULL, &file, &error));
    INVALID(reachcert_answer_certificate_encode(NULL, REACHCERT_JSON, NULL, &file, &error));
    INVALID(reachcert_answer_certificate_decode(dfa, NULL, 1, NULL, &certificate, &error));
    reachcert_answer_certificate_free(certificate);
    reachcert_answer_certificate_free(NULL);

    reachcert_certificate *of_verdict = certified(dfa);
    OK(reachcert_certificate_encode(of_verdict, REACHCERT_BINARY, &file, NULL));
    size_t length;
    const uint8_t *data = reachcert_bytes_data(file, &length);
    FAILS(REACHCERT_MALFORMED,
          reachcert_answer_certificate_decode(dfa, data, length, NULL, &certificate, &error));
    reachcert_bytes_free(file);
    reachcert_certificate_free(of_verdict);
}

static void nothing_to_certify(void) {
    take(cerny(8));
    reachcert_question question = with_goal(REACHCERT_GOAL_ONE);
    reachcert_options tight = REACHCERT_OPTIONS_INIT;
    tight.budget = 1;
    tight.flags = REACHCERT_OPTIONS_SHORTEST;
    reachcert_options shortest = REACHCERT_OPTIONS_INIT;
    shortest.flags = REACHCERT_OPTIONS_SHORTEST;
    reachcert_answer *unknown = ask(&question, &tight);
    reachcert_answer *found = ask(&question, &shortest);
    reachcert_answer_certificate *certificate = NULL;
    OK(reachcert_certify_answer(dfa, &question, unknown, NULL, &certificate, NULL));
    CHECK(!certificate);
    OK(reachcert_certify_answer(dfa, &question, found, &tight, &certificate, NULL));
    CHECK(!certificate);
    INVALID(reachcert_certify_answer(dfa, &question, NULL, NULL, &certificate, &error));
    /* The word ends in state 1. */
    SET(question, target, three);
    INVALID(reachcert_certify_answer(dfa, &question, found, NULL, &certificate, &error));
    reachcert_answer_free(unknown);
    reachcert_answer_free(found);
}

static void a_limit_on_work(void) {
    take(cerny(100));
    const reachcert_question reset = with_goal(REACHCERT_GOAL_ONE);
    reachcert_options options = REACHCERT_OPTIONS_INIT;
    options.flags = REACHCERT_OPTIONS_LIMIT_WORK;
    reachcert_answer_certificate *of_answer = prove(&reset, &options);
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, of_answer, NULL, &options, &proved, NULL));

    options.budget = 100;
    reachcert_error *failure = NULL;
    CHECK(reachcert_verify_answer(dfa, of_answer, NULL, &options, &proved, &failure) ==
          REACHCERT_OUT_OF_WORK);
    CHECK(reachcert_error_kind(failure) == REACHCERT_KIND_OUT_OF_WORK);
    CHECK(!reachcert_error_rule(failure));
    reachcert_error_free(failure);

    /* The check that is a part of certifying has no limit. */
    reachcert_certificate *of_verdict = NULL;
    OK(reachcert_certify(dfa, &options, &of_verdict, NULL));
    reachcert_verdict verdict;
    FAILS(REACHCERT_OUT_OF_WORK,
          reachcert_verify_with(dfa, of_verdict, &options, &verdict, &error));

    options.flags = 0;
    OK(reachcert_verify_answer(dfa, of_answer, NULL, &options, &proved, NULL));
    OK(reachcert_verify_with(dfa, of_verdict, &options, &verdict, NULL));
    reachcert_certificate_free(of_verdict);
    reachcert_answer_certificate_free(of_answer);
}

int main(void) {
    steering();
    the_proved_question_has_sets();
    reasons_as_text();
    a_witness();
    closed_parts();
    images();
    a_careful_question();
    bad_questions();
    bad_certificates();
    nothing_to_certify();
    a_limit_on_work();
    take(NULL);
    return 0;
}
