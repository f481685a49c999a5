/* What the examples share: reading a whole file. */

#include <stdio.h>
#include <stdlib.h>

/* Returns the file's bytes, which the caller frees, or null after saying why not. */
static char *read_file(const char *path, size_t *length) {
    FILE *file = fopen(path, "rb");
    char *bytes = NULL;
    size_t capacity = 0;
    *length = 0;
    while (file && *length == capacity) {
        char *larger = realloc(bytes, capacity = 2 * capacity + 4096);
        if (!larger) break;
        bytes = larger;
        *length += fread(bytes + *length, 1, capacity - *length, file);
    }
    if (!file || !feof(file)) {
        perror(path);
        free(bytes);
        bytes = NULL;
    }
    if (file) fclose(file);
    return bytes;
}
