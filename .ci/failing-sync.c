/* Preloaded, this stands in for a file system whose SYNC_ERROR and CHMOD_ERROR are given by -D. */

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static int answer(int error) {
    errno = error;
    return error ? -1 : 0;
}

int fsync(int descriptor) {
    (void)descriptor;
    return answer(SYNC_ERROR);
}

int fchmod(int descriptor, mode_t mode) {
    (void)descriptor;
    (void)mode;
    return answer(CHMOD_ERROR);
}
