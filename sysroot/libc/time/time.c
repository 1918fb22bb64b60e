#include "../unix/system.h"

time_t time(time_t *copy)
{
    struct timeval now;

    if (__gettimeofday(&now, NULL) < 0)
        return -1;
    if (copy != NULL)
        *copy = now.tv_sec;
    return now.tv_sec;
}

clock_t clock(void)
{
    struct timespec used;

    __clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return used.tv_sec * CLOCKS_PER_SEC + used.tv_nsec / 1000;
}

double difftime(time_t later, time_t earlier)
{
    return (double)later - (double)earlier;
}
