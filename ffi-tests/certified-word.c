/* The word of a certificate: reading it in pieces, and demanding it. */

#include "support.h"

static reachcert_automaton *dfa;
static reachcert_question reset = REACHCERT_QUESTION_INIT;

/* A claim about resetting `dfa`, from the two lists of its word in JSON. */
static reachcert_answer_certificate *claim(const char *phrases, const char *symbols) {
    char digest[REACHCERT_DIGEST_SIZE];
    OK(reachcert_automaton_digest(dfa, NULL, digest, NULL));
    char file[2048];
    snprintf(
        file, sizeof file,
        "{\"format\": \"reachcert-answer\", \"version\": 1,"
        " \"automaton\": {\"states\": 3, \"letters\": 2, \"sha256\": \"%s\"},"
        " \"question\": {\"goal\": \"one\", \"from\": null, \"target\": null, \"avoid\": null},"
        " \"answer\": {\"word\": {\"phrases\": [%s], \"symbols\": [%s]},"
        " \"images\": null, \"preimages\": null, \"predecessors\": null}}",
        digest, phrases, symbols);
    reachcert_answer_certificate *certificate = NULL;
    OK(reachcert_answer_certificate_decode(dfa, file, strlen(file), NULL, &certificate, NULL));
    return certificate;
}

/* The phrases are 10 and 01, so this spells a shortest reset word. */
static reachcert_answer_certificate *short_claim(void) { return claim("[1, 0], [0, 1]", "2, 3"); }
static const uint32_t short_word[] = {1, 0, 0, 1};

static void pieces_of_every_size(void) {
    reachcert_answer_certificate *certificate = short_claim();
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, certificate, &reset, NULL, &proved, NULL));
    CHECK(proved.length == 4 && proved.state == 1);
    reachcert_certified_word *word = NULL;
    OK(reachcert_certified_word_copy(proved.word, &word, NULL));
    reachcert_answer_certificate_free(certificate);

    for (size_t capacity = 1; capacity <= 5; capacity++) {
        reachcert_word_reader *reader = NULL;
        OK(reachcert_word_reader_new(word, &reader, NULL));
        /* On the heap, where valgrind sees a write past the end. */
        uint32_t *piece = malloc(capacity * sizeof *piece);
        CHECK(piece);
        size_t total = 0, count;
        OK(reachcert_word_reader_read(reader, NULL, 0, &count, NULL));
        CHECK(count == 0);
        do {
            OK(reachcert_word_reader_read(reader, piece, capacity, &count, NULL));
            CHECK(total + count <= 4 && !memcmp(piece, short_word + total, count * sizeof *piece));
            total += count;
        } while (count == capacity);
        OK(reachcert_word_reader_read(reader, piece, capacity, &count, NULL));
        CHECK(total == 4 && count == 0);
        free(piece);
        reachcert_word_reader_free(reader);
    }
    reachcert_certified_word_free(word);
}

static void rejects(const reachcert_answer_certificate *certificate,
                    const reachcert_question *question, const uint32_t *word, size_t length) {
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    reachcert_error *error = NULL;
    CHECK(reachcert_verify_word(dfa, certificate, question, word, length, NULL, &proved, &error) ==
          REACHCERT_REJECTED);
    CHECK(!strcmp(reachcert_error_rule(error), "question") && !proved.word && !proved.question);
    reachcert_error_free(error);
}

static void a_word_of_a_trillion_letters(void) {
    /* Phrase 0 is 10, and each later one doubles the one before. The last is symbol 41. */
    char phrases[1024] = "[1, 0]";
    for (int symbol = 2; symbol < 41; symbol++) {
        sprintf(phrases + strlen(phrases), ", [%d, %d]", symbol, symbol);
    }
    reachcert_answer_certificate *certificate = claim(phrases, "41, 1, 0, 0, 1, 0");
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_answer(dfa, certificate, &reset, NULL, &proved, NULL));
    CHECK(proved.length == (INT64_C(1) << 40) + 5 && proved.state == 2);
    rejects(certificate, &reset, short_word, 4);

    reachcert_word_reader *reader = NULL;
    OK(reachcert_word_reader_new(proved.word, &reader, NULL));
    reachcert_answer_certificate_free(certificate);
    uint32_t piece[999];
    for (size_t position = 0; position < 100000; position += COUNT(piece)) {
        size_t count;
        OK(reachcert_word_reader_read(reader, piece, COUNT(piece), &count, NULL));
        CHECK(count == COUNT(piece));
        for (size_t index = 0; index < count; index++) {
            CHECK(piece[index] == (position + index + 1) % 2);
        }
    }
    reachcert_word_reader_free(reader);
}

static void demanding_a_word(void) {
    reachcert_answer_certificate *certificate = short_claim();
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_word(dfa, certificate, &reset, short_word, 4, NULL, &proved, NULL));
    OK(reachcert_verify_word(dfa, certificate, NULL, short_word, 4, NULL, &proved, NULL));
    CHECK(proved.length == 4 && proved.word);

    const uint32_t longer[] = {1, 0, 0, 1, 1}, other[] = {1, 0, 0, 0}, zero[] = {0};
    rejects(certificate, &reset, longer, 5);
    rejects(certificate, &reset, other, 4);
    rejects(certificate, &reset, short_word, 3);
    rejects(certificate, &reset, NULL, 0);
    reachcert_question into_zero = reset;
    into_zero.target = zero;
    into_zero.target_length = 1;
    rejects(certificate, &into_zero, short_word, 4);
    reachcert_answer_certificate_free(certificate);
}

static reachcert_answer_certificate *solved(const reachcert_question *question) {
    reachcert_words *words = NULL;
    reachcert_answer *answer = NULL;
    reachcert_answer_certificate *certificate = NULL;
    OK(reachcert_words_of(dfa, &words, NULL));
    OK(reachcert_words_ask(words, question, NULL, &answer, NULL));
    OK(reachcert_certify_answer(dfa, question, answer, NULL, &certificate, NULL));
    reachcert_answer_free(answer);
    reachcert_words_free(words);
    return certificate;
}

static void none_is_not_the_empty_word(void) {
    const uint32_t pair[] = {0, 1};
    reachcert_question question = REACHCERT_QUESTION_INIT;
    question.from = question.target = pair;
    question.from_length = question.target_length = 2;
    reachcert_answer_certificate *certificate = solved(&question);
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    OK(reachcert_verify_word(dfa, certificate, &question, NULL, 0, NULL, &proved, NULL));
    CHECK(proved.length == 0 && proved.word && proved.state == REACHCERT_NONE);
    reachcert_answer_certificate_free(certificate);

    question.from_length = 1;
    certificate = solved(&question);
    OK(reachcert_verify_answer(dfa, certificate, &question, NULL, &proved, NULL));
    CHECK(proved.length == -1 && !proved.word && proved.state == REACHCERT_NONE);
    rejects(certificate, &question, NULL, 0);
    reachcert_answer_certificate_free(certificate);
}

/* A program that was compiled against 1.2.0 has room for no more than this. */
static void an_older_callers_struct(void) {
    typedef struct {
        size_t size;
        const reachcert_question *question;
        int64_t length;
        bool shortest, witness;
    } Older;
    union {
        Older older;
        reachcert_proved_answer current;
        unsigned char bytes[sizeof(reachcert_proved_answer)];
    } room;
    memset(&room, 0x55, sizeof room);
    room.older.size = sizeof(Older);
    reachcert_answer_certificate *certificate = short_claim();
    OK(reachcert_verify_answer(dfa, certificate, &reset, NULL, &room.current, NULL));
    CHECK(room.older.size == sizeof(Older) && room.older.length == 4 && !room.older.witness);
    for (size_t index = sizeof(Older); index < sizeof room; index++) {
        CHECK(room.bytes[index] == 0x55);
    }
    reachcert_answer_certificate_free(certificate);
}

static void misuse(void) {
    reachcert_answer_certificate *certificate = short_claim();
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    INVALID(reachcert_verify_word(NULL, certificate, NULL, short_word, 4, NULL, &proved, &error));
    INVALID(reachcert_verify_word(dfa, NULL, NULL, short_word, 4, NULL, &proved, &error));
    INVALID(reachcert_verify_word(dfa, certificate, NULL, NULL, 4, NULL, &proved, &error));
    INVALID(reachcert_verify_word(dfa, certificate, NULL, short_word, 4, NULL, NULL, &error));
    OK(reachcert_verify_answer(dfa, certificate, NULL, NULL, &proved, NULL));

    reachcert_certified_word *copy = NULL;
    reachcert_word_reader *reader = NULL;
    INVALID(reachcert_certified_word_copy(NULL, &copy, &error));
    INVALID(reachcert_certified_word_copy(proved.word, NULL, &error));
    INVALID(reachcert_word_reader_new(NULL, &reader, &error));
    INVALID(reachcert_word_reader_new(proved.word, NULL, &error));
    CHECK(!copy && !reader);

    uint32_t piece[4];
    size_t count;
    OK(reachcert_word_reader_new(proved.word, &reader, NULL));
    INVALID(reachcert_word_reader_read(NULL, piece, 4, &count, &error));
    INVALID(reachcert_word_reader_read(reader, NULL, 4, &count, &error));
    INVALID(reachcert_word_reader_read(reader, piece, SIZE_MAX, &count, &error));
    INVALID(reachcert_word_reader_read(reader, piece, 4, NULL, &error));
    /* None of those has taken a letter. */
    OK(reachcert_word_reader_read(reader, piece, 4, &count, NULL));
    CHECK(count == 4);

    reachcert_word_reader_free(reader);
    reachcert_word_reader_free(NULL);
    reachcert_certified_word_free(NULL);
    reachcert_answer_certificate_free(certificate);
}

int main(void) {
    dfa = cerny(3);
    reset.goal = REACHCERT_GOAL_ONE;
    pieces_of_every_size();
    a_word_of_a_trillion_letters();
    demanding_a_word();
    none_is_not_the_empty_word();
    an_older_callers_struct();
    misuse();
    reachcert_automaton_free(dfa);
    return 0;
}
