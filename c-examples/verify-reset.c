/* Verifies the certificate of a reset word, and prints the word that was checked. It never calls
 * the solver, so nothing that it prints rests on the solver. */

#include <inttypes.h>
#include <reachcert.h>

#include "files.h"

/* A small certificate can hold a word of billions of letters. */
enum { MAX_SHOWN = 1000000 };

typedef size_t Namer(const reachcert_automaton *, uint32_t, char *, size_t);

/* Prints a space and a name. A name that was cut short could pass for another, so none is. */
static void print_name(Namer *namer, const reachcert_automaton *automaton, uint32_t number) {
    size_t capacity = namer(automaton, number, NULL, 0) + 1;
    char *name = malloc(capacity);
    if (!name) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    namer(automaton, number, name, capacity);
    printf(" %s", name);
    free(name);
}

static reachcert_status print_letters(const reachcert_automaton *automaton,
                                      const reachcert_certified_word *word,
                                      reachcert_error **error) {
    enum { PIECE = 256 };
    uint32_t letters[PIECE];
    size_t count = PIECE;
    reachcert_word_reader *reader = NULL;
    reachcert_status status = reachcert_word_reader_new(word, &reader, error);
    while (status == REACHCERT_OK && count == PIECE) {
        status = reachcert_word_reader_read(reader, letters, PIECE, &count, error);
        for (size_t index = 0; status == REACHCERT_OK && index < count; index++) {
            print_name(reachcert_automaton_letter_name, automaton, letters[index]);
        }
    }
    reachcert_word_reader_free(reader);
    return status;
}

static reachcert_status report(const reachcert_automaton *automaton,
                               const reachcert_proved_answer *proved, reachcert_error **error) {
    if (!proved->word) {
        puts("verified: there is no reset word");
        return REACHCERT_OK;
    }
    printf("verified: a word of length %" PRId64 " takes every state to", proved->length);
    print_name(reachcert_automaton_state_name, automaton, proved->state);
    if (proved->length > MAX_SHOWN) {
        puts("\nthe word is too long to show");
        return REACHCERT_OK;
    }
    printf("\nword:");
    reachcert_status status = print_letters(automaton, proved->word, error);
    putchar('\n');
    return status;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: verify-reset AUTOMATON CERTIFICATE\n", stderr);
        return 2;
    }
    size_t text_length;
    size_t proof_length;
    char *text = read_file(argv[1], &text_length);
    char *proof = read_file(argv[2], &proof_length);
    if (!text || !proof) {
        free(proof);
        free(text);
        return 2;
    }

    /* The certificate states its own question, so demand the one that the report speaks of. */
    reachcert_question reset = REACHCERT_QUESTION_INIT;
    reset.goal = REACHCERT_GOAL_ONE;

    reachcert_automaton *automaton = NULL;
    reachcert_answer_certificate *certificate = NULL;
    reachcert_proved_answer proved = REACHCERT_PROVED_ANSWER_INIT;
    reachcert_error *error = NULL;
    reachcert_status status = reachcert_automaton_read(text, text_length, NULL, &automaton, &error);
    if (status == REACHCERT_OK) {
        print_warnings(argv[1], automaton);
        status = reachcert_answer_certificate_decode(automaton, proof, proof_length, NULL,
                                                     &certificate, &error);
    }
    if (status == REACHCERT_OK) {
        status = reachcert_verify_answer(automaton, certificate, &reset, NULL, &proved, &error);
    }
    if (status == REACHCERT_OK) {
        status = report(automaton, &proved, &error);
    }

    int exit_code = 0;
    if (status != REACHCERT_OK) {
        fprintf(stderr, "%s\n", reachcert_error_message(error));
        exit_code = status == REACHCERT_REJECTED ? 1 : 2;
    }

    reachcert_error_free(error);
    reachcert_answer_certificate_free(certificate);
    reachcert_automaton_free(automaton);
    free(proof);
    free(text);
    return exit_code;
}
