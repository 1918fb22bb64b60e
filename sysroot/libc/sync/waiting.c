#include "../unix/system.h"
#include "lock.h"
#include <errno.h>
#include <limits.h>

void __postpone(struct timespec *time, long long seconds, long nanoseconds)
{
    long sum = time->tv_nsec + nanoseconds;
    int carry = (sum >= NANOSECONDS) - (sum < 0);

    seconds += (long long)time->tv_sec + carry;
    time->tv_sec = seconds < 0 ? 0 : seconds > LONG_MAX ? LONG_MAX : (time_t)seconds;
    time->tv_nsec = sum - carry * NANOSECONDS;
}

int __real_deadline(clockid_t clock, const struct timespec *given, struct timespec *real)
{
    struct timespec now = {0, 0};

    if ((unsigned long)given->tv_nsec >= NANOSECONDS || (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC))
        return EINVAL;
    *real = now;
    if (clock == CLOCK_MONOTONIC) {
        /* Read in this order, the clocks make the deadline a little late, never early. */
        __clock_gettime(clock, &now);
        __clock_gettime(CLOCK_REALTIME, real);
    }
    __postpone(real, (long long)given->tv_sec - now.tv_sec, given->tv_nsec - now.tv_nsec);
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

int __outcome(int error)
{
    if (error == 0)
        return 0;
    errno = error;
    return -1;
}
