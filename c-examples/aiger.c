/*
 * Certifies the state machine of a circuit in AIGER.
 *
 *     cc aiger.c $(pkg-config --cflags --libs reachcert) -o aiger
 *     ./aiger CIRCUIT OUT
 *     reachcert verify CIRCUIT OUT.cert --complete sink
 *     reachcert verify CIRCUIT OUT.reset.cert --goal one --careful
 *
 * The states are those that the circuit can reach from its initial ones. A step that the circuit's
 * constraints forbid leads to an added state, which the verdict counts and the reset word avoids.
 *
 * OUT.cert proves the verdict. OUT.reset.cert proves the reset word, or that there is none; it is
 * left out if the budget runs out. The exit code is 0 if the files were written, and else 2.
 */

#include <reachcert.h>

#include "files.h"

/* Longer names are shown cut short. */
enum { TEXT_SIZE = 4096 };

static reachcert_error *error;

static void require(reachcert_status status) {
    if (status == REACHCERT_OK) return;
    fprintf(stderr, "aiger: %s\n", reachcert_error_message(error));
    exit(2);
}

static reachcert_automaton *read_circuit(const char *path) {
    size_t length;
    char *bytes = read_file(path, &length);
    if (!bytes) exit(2);
    reachcert_read_options reading = REACHCERT_READ_OPTIONS_INIT;
    reading.format = "aiger";
    reading.complete = REACHCERT_COMPLETE_SINK;
    reachcert_automaton *automaton = NULL;
    reachcert_status status = reachcert_automaton_read(bytes, length, &reading, &automaton, &error);
    free(bytes);
    require(status);
    return automaton;
}

/* Saves the bytes and frees them. */
static void save(const char *stem, const char *ending, reachcert_bytes *bytes) {
    char path[TEXT_SIZE];
    if (snprintf(path, sizeof path, "%s%s", stem, ending) >= TEXT_SIZE) {
        fputs("aiger: OUT is too long\n", stderr);
        exit(2);
    }
    if (!save_file(path, bytes)) exit(2);
    reachcert_bytes_free(bytes);
}

static void certify_verdict(const reachcert_automaton *automaton, const char *stem) {
    reachcert_certificate *certificate = NULL;
    reachcert_bytes *bytes = NULL;
    require(reachcert_certify(automaton, NULL, &certificate, &error));
    require(reachcert_certificate_encode(certificate, REACHCERT_BINARY, &bytes, &error));
    save(stem, ".cert", bytes);
    reachcert_verdict verdict = reachcert_certificate_verdict(certificate);
    puts(verdict ? "completely reachable" : "not completely reachable");
    reachcert_certificate_free(certificate);
}

static void print_circuit(const reachcert_automaton *automaton) {
    char text[TEXT_SIZE];
    reachcert_automaton_scope(automaton, text, sizeof text);
    printf("states: %s", text);
    if (reachcert_automaton_added_sink(automaton) != REACHCERT_NONE) printf(", and a sink");
    printf("\nlatches:");
    for (size_t at = 0; reachcert_automaton_latch_name(automaton, at, text, sizeof text); at++) {
        printf(" %s", text);
    }
    printf("\ninputs:");
    for (size_t at = 0; reachcert_automaton_input_name(automaton, at, text, sizeof text); at++) {
        printf(" %s", text);
    }
    putchar('\n');
}

static void print_reset(const reachcert_automaton *automaton, const reachcert_answer *answer) {
    reachcert_outcome outcome = reachcert_answer_outcome(answer);
    if (outcome != REACHCERT_OUTCOME_FOUND) {
        bool is_known = outcome != REACHCERT_OUTCOME_UNKNOWN;
        puts(is_known ? "those states cannot be reset" : "the search for a reset word gave up");
        return;
    }
    char text[TEXT_SIZE];
    size_t length;
    const uint32_t *word = reachcert_answer_word(answer, &length);
    printf("reset word:%s", length == 0 ? " (empty)" : "");
    for (size_t at = 0; at < length; at++) {
        reachcert_automaton_letter_name(automaton, word[at], text, sizeof text);
        printf(" %s", text);
    }
    reachcert_automaton_state_name(automaton, reachcert_answer_state(answer), text, sizeof text);
    printf("\nit takes those states to %s\n", text);
}

static void certify_reset(const reachcert_automaton *automaton, const char *stem) {
    reachcert_question question = REACHCERT_QUESTION_INIT;
    question.goal = REACHCERT_GOAL_ONE;
    question.flags = REACHCERT_QUESTION_CAREFUL;
    reachcert_words *words = NULL;
    reachcert_answer *answer = NULL;
    reachcert_answer_certificate *proof = NULL;
    require(reachcert_words_of(automaton, &words, &error));
    require(reachcert_words_ask(words, &question, NULL, &answer, &error));
    require(reachcert_certify_answer(automaton, &question, answer, NULL, &proof, &error));
    if (proof) {
        reachcert_bytes *bytes = NULL;
        require(reachcert_answer_certificate_encode(proof, REACHCERT_BINARY, NULL, &bytes, &error));
        save(stem, ".reset.cert", bytes);
    }
    print_reset(automaton, answer);
    if (!proof) puts("the budget ran out, so that has no certificate");
    reachcert_answer_certificate_free(proof);
    reachcert_answer_free(answer);
    reachcert_words_free(words);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: aiger CIRCUIT OUT\n", stderr);
        return 2;
    }
    reachcert_automaton *automaton = read_circuit(argv[1]);
    certify_verdict(automaton, argv[2]);
    print_circuit(automaton);
    certify_reset(automaton, argv[2]);
    reachcert_automaton_free(automaton);
    return 0;
}
