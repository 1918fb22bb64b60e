#include "../unix/system.h"
#include <time.h>

int timespec_get(struct timespec *now, int base)
{
    return base == TIME_UTC && __clock_gettime(CLOCK_REALTIME, now) == 0 ? base : 0;
}
