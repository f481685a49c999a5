/* Each long call on one named automaton, for the tests that make it fail at every point in turn. A
 * call frees what it makes, and checks that a failure made nothing. */

#include "counter.h"

static Counter counter;
static reachcert_model model;
static reachcert_automaton *dfa;
static reachcert_certificate *proof;
static reachcert_words *words;
static reachcert_bytes *file, *proofs[2];
static uint32_t *targets;
static char **names;
static reachcert_question question = REACHCERT_QUESTION_INIT;
static reachcert_answer *its_answer;
static reachcert_answer_certificate *answer_proof;
static reachcert_bytes *answer_proofs[2];

/* All states but the last three. */
#define SUBSET targets + 1, counter.modulus - 3

static void set_up_answer(void) {
    question.target = targets + 1;
    question.target_length = counter.modulus - 3;
    OK(reachcert_words_ask(words, &question, NULL, &its_answer, NULL));
    OK(reachcert_certify_answer(dfa, &question, its_answer, NULL, &answer_proof, NULL));
    for (int encoding = REACHCERT_BINARY; encoding <= REACHCERT_JSON; encoding++) {
        reachcert_bytes **bytes = &answer_proofs[encoding];
        OK(reachcert_answer_certificate_encode(answer_proof, encoding, NULL, bytes, NULL));
    }
}

static void set_up(uint32_t states) {
    model = counter_model(&counter, states, 4);
    model.flags = REACHCERT_MODEL_MERGE_LETTERS;
    OK(reachcert_automaton_explore(&model, NULL, &dfa, NULL));
    proof = certified(dfa);
    OK(reachcert_words_new(dfa, proof, NULL, &words, NULL));
    OK(reachcert_automaton_write(dfa, "plain", NULL, &file, NULL));
    OK(reachcert_certificate_encode(proof, REACHCERT_BINARY, &proofs[0], NULL));
    OK(reachcert_certificate_encode(proof, REACHCERT_JSON, &proofs[1], NULL));
    targets = malloc(states * sizeof *targets);
    names = malloc(states * sizeof *names);
    for (uint32_t state = 0; state < states; state++) {
        targets[state] = state ? state - 1 : REACHCERT_NONE;
        names[state] = malloc(20);
        snprintf(names[state], 20, "%u", (unsigned)(states - state));
    }
    set_up_answer();
}

static void tear_down(void) {
    for (uint32_t state = 0; state < counter.modulus; state++) {
        free(names[state]);
    }
    free(names);
    free(targets);
    reachcert_bytes_free(file);
    reachcert_bytes_free(proofs[0]);
    reachcert_bytes_free(proofs[1]);
    reachcert_bytes_free(answer_proofs[0]);
    reachcert_bytes_free(answer_proofs[1]);
    reachcert_answer_certificate_free(answer_proof);
    reachcert_answer_free(its_answer);
    reachcert_words_free(words);
    reachcert_certificate_free(proof);
    reachcert_automaton_free(dfa);
}

typedef reachcert_status LongCall(const reachcert_options *options);

/* Defines a call that makes a handle of this type, as `made`. */
#define MAKES(name, type, call)                                             \
    static inline reachcert_status name(const reachcert_options *options) { \
        type *made = NULL;                                                  \
        reachcert_status status = call;                                     \
        CHECK((status == REACHCERT_OK) == (made != NULL));                  \
        type##_free(made);                                                  \
        return status;                                                      \
    }

static inline reachcert_status build_table(const reachcert_options *options,
                                           reachcert_automaton **made) {
    reachcert_table table = REACHCERT_TABLE_INIT;
    table.states = counter.modulus;
    table.letters = 1;
    table.targets = targets;
    table.length = counter.modulus;
    table.state_names = (const char *const *)names;
    table.complete = REACHCERT_COMPLETE_SINK;
    return reachcert_automaton_build(&table, options, made, NULL);
}

static inline reachcert_status read_file(const reachcert_options *options,
                                         reachcert_automaton **made) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(file, &length);
    return reachcert_automaton_read_with(data, length, NULL, options, made, NULL);
}

static inline reachcert_status decode(int encoding, const reachcert_options *options,
                                      reachcert_certificate **made) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(proofs[encoding], &length);
    return reachcert_certificate_decode_with(dfa, data, length, options, made, NULL);
}

static inline reachcert_status decode_answer(int encoding, const reachcert_options *options,
                                             reachcert_answer_certificate **made) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(answer_proofs[encoding], &length);
    return reachcert_answer_certificate_decode(dfa, data, length, options, made, NULL);
}

/* A new handle has yet to solve the automaton. A failure must leave it able to try again. */
static inline reachcert_status reach_with_new_handle(const reachcert_options *options,
                                                     reachcert_answer **made) {
    reachcert_words *fresh = NULL;
    OK(reachcert_words_of(dfa, &fresh, NULL));
    reachcert_status status = reachcert_words_reach(fresh, SUBSET, options, made, NULL);
    if (status != REACHCERT_OK) {
        reachcert_answer *again = NULL;
        OK(reachcert_words_reach(fresh, SUBSET, NULL, &again, NULL));
        CHECK(consume(again) > 0);
    }
    reachcert_words_free(fresh);
    return status;
}

static const uint32_t short_word[] = {0, 1, 0};

MAKES(explore, reachcert_automaton, reachcert_automaton_explore(&model, options, &made, NULL))
MAKES(build, reachcert_automaton, build_table(options, &made))
MAKES(read_back, reachcert_automaton, read_file(options, &made))
MAKES(write_json, reachcert_bytes, reachcert_automaton_write(dfa, "json", options, &made, NULL))
MAKES(write_dot, reachcert_bytes, reachcert_automaton_write(dfa, "dot", options, &made, NULL))
MAKES(encode, reachcert_bytes,
      reachcert_certificate_encode_with(proof, REACHCERT_BINARY, options, &made, NULL))
MAKES(decode_binary, reachcert_certificate, decode(REACHCERT_BINARY, options, &made))
MAKES(decode_json, reachcert_certificate, decode(REACHCERT_JSON, options, &made))
MAKES(new_words, reachcert_words, reachcert_words_new(dfa, proof, options, &made, NULL))
MAKES(reach, reachcert_answer, reachcert_words_reach(words, SUBSET, options, &made, NULL))
MAKES(reach_without_certificate, reachcert_answer, reach_with_new_handle(options, &made))
MAKES(ask, reachcert_answer, reachcert_words_ask(words, &question, options, &made, NULL))
MAKES(image, reachcert_sets, reachcert_image(dfa, SUBSET, short_word, 3, options, &made, NULL))
MAKES(preimage, reachcert_sets,
      reachcert_preimage(dfa, SUBSET, short_word, 3, options, &made, NULL))
MAKES(closed_part, reachcert_sets, reachcert_closed_part(dfa, 0, options, &made, NULL))
MAKES(largest_thresholds, reachcert_thresholds,
      reachcert_thresholds_missing(dfa, 1, options, &made, NULL))
MAKES(certify_answer, reachcert_answer_certificate,
      reachcert_certify_answer(dfa, &question, its_answer, options, &made, NULL))
MAKES(encode_answer, reachcert_bytes,
      reachcert_answer_certificate_encode(answer_proof, REACHCERT_JSON, options, &made, NULL))
MAKES(decode_binary_answer, reachcert_answer_certificate,
      decode_answer(REACHCERT_BINARY, options, &made))
MAKES(decode_json_answer, reachcert_answer_certificate,
      decode_answer(REACHCERT_JSON, options, &made))

static inline reachcert_status verify_answer(const reachcert_options *options) {
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    reachcert_status status =
        reachcert_verify_answer(dfa, answer_proof, &question, options, &proved, NULL);
    CHECK((status == REACHCERT_OK) == (proved.length > 0));
    return status;
}

/* Demands the word that was found, and then reads it from the certificate. */
static inline reachcert_status verify_and_read_word(const reachcert_options *options) {
    size_t length;
    const uint32_t *word = reachcert_answer_word(its_answer, &length);
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    reachcert_certified_word *copy = NULL;
    reachcert_word_reader *reader = NULL;
    reachcert_status status =
        reachcert_verify_word(dfa, answer_proof, &question, word, length, options, &proved, NULL);
    CHECK((status == REACHCERT_OK) == (proved.word != NULL));
    if (status == REACHCERT_OK) status = reachcert_certified_word_copy(proved.word, &copy, NULL);
    if (status == REACHCERT_OK) status = reachcert_word_reader_new(copy, &reader, NULL);
    for (size_t index = 0; status == REACHCERT_OK && index < length; index++) {
        uint32_t letter;
        size_t count;
        OK(reachcert_word_reader_read(reader, &letter, 1, &count, NULL));
        CHECK(count == 1 && letter == word[index]);
    }
    reachcert_word_reader_free(reader);
    reachcert_certified_word_free(copy);
    return status;
}

static inline reachcert_status verify(const reachcert_options *options) {
    reachcert_verdict verdict = -1;
    reachcert_status status = reachcert_verify_with(dfa, proof, options, &verdict, NULL);
    CHECK(verdict == (status == REACHCERT_OK ? REACHCERT_COMPLETELY_REACHABLE : -1));
    return status;
}

static inline reachcert_status digest(const reachcert_options *options) {
    char hex[REACHCERT_DIGEST_SIZE];
    return reachcert_automaton_digest(dfa, options, hex, NULL);
}

static inline reachcert_status test_witness(const reachcert_options *options) {
    bool is_witness;
    return reachcert_test_witness_with(dfa, SUBSET, options, &is_witness, NULL, NULL);
}

#define CALLS_FOR_ANSWERS                                                                       \
    ask, reach_without_certificate, image, preimage, closed_part, largest_thresholds,           \
        certify_answer, encode_answer, decode_binary_answer, decode_json_answer, verify_answer, \
        verify_and_read_word
