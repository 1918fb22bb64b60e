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

double difftime(time_t later, time_t earlier)
{
    return (double)later - (double)earlier;
}
