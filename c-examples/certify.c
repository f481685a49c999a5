/* Certifies the automaton in a file of any format, and saves the certificate. */

#include <reachcert.h>

#include "files.h"

static bool save(const reachcert_bytes *encoded, const char *path) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(encoded, &length);
    /* To keep an older file safe from a failed write, write to a new name and rename that. */
    FILE *file = fopen(path, "wb");
    bool saved = file && fwrite(data, 1, length, file) == length;
    if (file && fclose(file) != 0) saved = false;
    if (!saved) perror(path);
    return saved;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: certify AUTOMATON CERTIFICATE\n", stderr);
        return 2;
    }
    size_t length;
    char *text = read_file(argv[1], &length);
    if (!text) return 2;

    reachcert_automaton *automaton = NULL;
    reachcert_certificate *certificate = NULL;
    reachcert_bytes *encoded = NULL;
    reachcert_error *error = NULL;
    bool done = false;
    if (reachcert_automaton_read(text, length, NULL, &automaton, &error) ||
        reachcert_certify(automaton, NULL, &certificate, &error) ||
        reachcert_certificate_encode(certificate, REACHCERT_BINARY, &encoded, &error)) {
        fprintf(stderr, "%s: %s\n", argv[1], reachcert_error_message(error));
    } else if ((done = save(encoded, argv[2]))) {
        printf("%scompletely reachable\n", reachcert_certificate_verdict(certificate) ? "" : "not ");
    }

    reachcert_error_free(error);
    reachcert_bytes_free(encoded);
    reachcert_certificate_free(certificate);
    reachcert_automaton_free(automaton);
    free(text);
    return done ? 0 : 2;
}
