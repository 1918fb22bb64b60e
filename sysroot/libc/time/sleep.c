#include "../unix/system.h"
#include <limits.h>
#include <unistd.h>

#define MICROSECONDS 1000000

static time_t at_most_forever(unsigned seconds)
{
    return seconds > INT_MAX ? INT_MAX : seconds;
}

unsigned sleep(unsigned seconds)
{
    struct timespec length, left;

    length.tv_sec = at_most_forever(seconds);
    length.tv_nsec = 0;
    return __nanosleep(&length, &left) == 0 ? 0 : seconds - length.tv_sec + left.tv_sec;
}

int usleep(useconds_t microseconds)
{
    struct timespec length;

    length.tv_sec = microseconds / MICROSECONDS;
    length.tv_nsec = microseconds % MICROSECONDS * 1000;
    return __nanosleep(&length, NULL);
}

int pause(void)
{
    return __sigpause(__sigblock(0));
}

/* What was left is rounded to the nearest second, but never to 0, which means that no alarm was set. */
unsigned alarm(unsigned seconds)
{
    struct itimerval timer = {{0, 0}, {0, 0}}, old;
    struct timeval *left = &old.it_value;

    timer.it_value.tv_sec = at_most_forever(seconds);
    __setitimer(ITIMER_REAL, &timer, &old);
    return left->tv_sec + (left->tv_usec >= MICROSECONDS / 2 || (left->tv_sec == 0 && left->tv_usec > 0));
}
