#include "../unix/system.h"
#include "lock.h"
#include <errno.h>
#include <limits.h>

#define NANOSECONDS 1000000000L

int __real_deadline(clockid_t clock, const struct timespec *given, struct timespec *real)
{
    struct timespec own_now, real_now;
    long long seconds = given->tv_sec;
    long nanoseconds = given->tv_nsec;

    if (nanoseconds < 0 || nanoseconds >= NANOSECONDS)
        return EINVAL;
    if (clock == CLOCK_MONOTONIC) {
        /* Read in this order, the clocks make the deadline a little late, never early. */
        __clock_gettime(clock, &own_now);
        __clock_gettime(CLOCK_REALTIME, &real_now);
        nanoseconds += real_now.tv_nsec - own_now.tv_nsec;
        seconds += real_now.tv_sec - own_now.tv_sec + (nanoseconds >= NANOSECONDS) - (nanoseconds < 0);
        nanoseconds += nanoseconds < 0 ? NANOSECONDS : nanoseconds >= NANOSECONDS ? -NANOSECONDS : 0;
    } else if (clock != CLOCK_REALTIME) {
        return EINVAL;
    }
    real->tv_sec = seconds < 0 ? 0 : seconds > LONG_MAX ? LONG_MAX : (time_t)seconds;
    real->tv_nsec = nanoseconds;
    return 0;
}

void __stop_using(volatile int *users)
{
    if (__add_to(users, -1) == (WAITERS | 1))
        __wake_word(users, EVERYONE);
}

void __await_users(volatile int *users, int kind, void *object)
{
    int seen;

    while (((seen = *users) & ~WAITERS) != 0)
        if (__swap_if(users, seen, seen | WAITERS) == seen)
            __wait_word(users, seen | WAITERS, kind, object, NULL, NULL);
}
