/* Verifies a saved certificate against the automaton in a file. It never calls the solver. */

#include <reachcert.h>

#include "files.h"

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: verify AUTOMATON CERTIFICATE\n", stderr);
        return 2;
    }
    size_t text_length, proof_length;
    char *text = read_file(argv[1], &text_length);
    char *proof = read_file(argv[2], &proof_length);

    reachcert_automaton *automaton = NULL;
    reachcert_certificate *certificate = NULL;
    reachcert_error *error = NULL;
    reachcert_verdict verdict;
    int exit_code = 2;
    if (text && proof) {
        if (reachcert_automaton_read(text, text_length, NULL, &automaton, &error) ||
            reachcert_certificate_decode(automaton, proof, proof_length, &certificate, &error) ||
            reachcert_verify(automaton, certificate, &verdict, &error)) {
            fprintf(stderr, "%s\n", reachcert_error_message(error));
            if (reachcert_error_rule(error)) exit_code = 1;
        } else {
            printf("verified: %scompletely reachable\n", verdict ? "" : "not ");
            exit_code = 0;
        }
    }

    reachcert_error_free(error);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
    free(proof);
    free(text);
    return exit_code;
}
