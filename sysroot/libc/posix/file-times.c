#include "posix.h"
#include <utime.h>

static int set_times(int descriptor, const char *path, const struct timeval times[2])
{
    struct timespec finer[2];

    if (times == NULL)
        return __utimensat(descriptor, path, NULL);
    TIMEVAL_TO_TIMESPEC(&times[0], &finer[0]);
    TIMEVAL_TO_TIMESPEC(&times[1], &finer[1]);
    return __utimensat(descriptor, path, finer);
}

int utimes(const char *path, const struct timeval times[2])
{
    return set_times(AT_FDCWD, path, times);
}

int futimes(int descriptor, const struct timeval times[2])
{
    return set_times(descriptor, NULL, times);
}

int futimens(int descriptor, const struct timespec times[2])
{
    return __utimensat(descriptor, NULL, times);
}

int utime(const char *path, const struct utimbuf *times)
{
    struct timeval finer[2] = {{0, 0}, {0, 0}};

    if (times == NULL)
        return set_times(AT_FDCWD, path, NULL);
    finer[0].tv_sec = times->actime;
    finer[1].tv_sec = times->modtime;
    return set_times(AT_FDCWD, path, finer);
}
