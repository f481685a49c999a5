/* What the examples share: reading and saving whole files, and reporting a reader's warnings. */

#ifndef FILES_H
#define FILES_H

#include <reachcert.h>
#include <stdio.h>
#include <stdlib.h>

/* Returns the file's bytes, which the caller frees, or null after saying why not. */
static inline char *read_file(const char *path, size_t *length) {
    *length = 0;
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return NULL;
    }
    char *bytes = NULL;
    size_t capacity = 0;
    while (*length == capacity) {
        capacity = 2 * capacity + 4096;
        char *larger = realloc(bytes, capacity);
        if (!larger) break;
        bytes = larger;
        *length += fread(bytes + *length, 1, capacity - *length, file);
    }
    if (!feof(file)) {
        perror(path);
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    return bytes;
}

/*
 * Overwrites the file in place. To keep an older file safe from a failed write, write under another
 * name and then rename, as openfst.cpp does. In C that takes MoveFileEx on Windows, where `rename`
 * refuses to replace a file.
 */
static inline bool save_file(const char *path, const reachcert_bytes *bytes) {
    size_t length;
    const uint8_t *data = reachcert_bytes_data(bytes, &length);
    FILE *file = fopen(path, "wb");
    bool saved = file && fwrite(data, 1, length, file) == length;
    if (file && fclose(file) != 0) saved = false;
    if (!saved) perror(path);
    return saved;
}

#ifdef REACHCERT_HAS_FORMATS
/* A proof is about the machine that was read, so the user must see what the reader assumed. */
static inline void print_warnings(const char *path, const reachcert_automaton *automaton) {
    char warning[1024];
    size_t index = 0;
    while (reachcert_automaton_warning(automaton, index, warning, sizeof warning) > 0) {
        fprintf(stderr, "%s: warning: %s\n", path, warning);
        index++;
    }
}
#endif

#endif
