#include "posix.h"

#define MICROSECONDS 1000000
#define NANOSECONDS 1000000000

void __timer_set(struct timeval *result, time_t seconds, long microseconds)
{
    int carry = microseconds < 0 ? -1 : microseconds >= MICROSECONDS;

    result->tv_sec = seconds + carry;
    result->tv_usec = microseconds - carry * MICROSECONDS;
}

int clock_getres(clockid_t clock, struct timespec *step)
{
    struct timespec now;

    if (__clock_gettime(clock, &now) < 0)
        return -1;
    if (step != NULL) {
        step->tv_sec = 0;
        step->tv_nsec = 1;
    }
    return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left)
{
    struct timespec length = *time, now;
    int old_errno = errno, result;

    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC)
        return EINVAL;
    if (time->tv_sec < 0 || time->tv_nsec < 0 || time->tv_nsec >= NANOSECONDS)
        return EINVAL;
    if (flags & TIMER_ABSTIME) {
        __clock_gettime(clock, &now);
        length.tv_sec -= now.tv_sec;
        if ((length.tv_nsec -= now.tv_nsec) < 0) {
            length.tv_nsec += NANOSECONDS;
            length.tv_sec--;
        }
        if (length.tv_sec < 0)
            return 0;
        left = NULL;
    }
    result = __nanosleep(&length, left) < 0 ? errno : 0;
    errno = old_errno;
    return result;
}
