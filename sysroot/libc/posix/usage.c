#include "posix.h"
#include <string.h>
#include <sys/times.h>
#include <sys/wait.h>

static clock_t ticks_used(int who)
{
    struct rusage usage;

    __getrusage(who, &usage);
    return usage.ru_utime.tv_sec * TICKS_PER_SECOND +
           usage.ru_utime.tv_usec / (1000000 / TICKS_PER_SECOND);
}

clock_t times(struct tms *used)
{
    struct timespec now;

    if (used != NULL) {
        memset(used, 0, sizeof *used);
        used->tms_utime = ticks_used(RUSAGE_SELF);
        used->tms_cutime = ticks_used(RUSAGE_CHILDREN);
    }
    __clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * TICKS_PER_SECOND + now.tv_nsec / (1000000000 / TICKS_PER_SECOND);
}

static pid_t wait_and_measure(pid_t pid, void *status, int options, struct rusage *usage)
{
    struct rusage before;

    __getrusage(RUSAGE_CHILDREN, &before);
    pid = __wait4(pid, options, status);
    if (pid > 0 && usage != NULL) {
        __getrusage(RUSAGE_CHILDREN, usage);
        timersub(&usage->ru_utime, &before.ru_utime, &usage->ru_utime);
    }
    return pid;
}

pid_t wait4(pid_t pid, void *status, int options, struct rusage *usage)
{
    return wait_and_measure(pid, status, options, usage);
}

pid_t wait3(void *status, int options, struct rusage *usage)
{
    return wait_and_measure(WAIT_ANY, status, options, usage);
}
