/* The customary clocks and calendars. */
#include "runtime.h"
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static struct tm now(void)
{
    time_t seconds = time(NULL);
    struct tm parts;

    return *localtime_r(&seconds, &parts);
}

/* All of it counts as the user's time. */
static float report(float times[2], float *total, float seconds)
{
    times[0] = seconds;
    times[1] = 0;
    if (total != NULL)
        *total = seconds;
    return seconds;
}

float etime_(float times[2], float *total)
{
    return report(times, ARGUMENT_COUNT(times) > 1 ? total : NULL, processor_seconds());
}

float dtime_(float times[2], float *total)
{
    static double last;
    double before = last;

    last = processor_seconds();
    return report(times, ARGUMENT_COUNT(times) > 1 ? total : NULL, last - before);
}

float second_(float *result)
{
    float seconds = processor_seconds();

    if (ARGUMENT_COUNT(result) > 0)
        *result = seconds;
    return seconds;
}

void cpu_time_(float *result)
{
    *result = processor_seconds();
}

/* CPU_TIME of a DOUBLE PRECISION variable. */
void __f77_wide_cpu_time(double *result)
{
    *result = processor_seconds();
}

int time_(void)
{
    return time(NULL);
}

void system_clock_(int *count, int *rate, int *largest)
{
    struct timeval clock;

    gettimeofday(&clock, NULL);
    *count = (clock.tv_sec * 1000u + clock.tv_usec / 1000) & 0x7fffffff;
    if (ARGUMENT_COUNT(count) > 1)
        *rate = 1000;
    if (ARGUMENT_COUNT(count) > 2)
        *largest = 0x7fffffff;
}

/* SYSTEM_CLOCK of INTEGER*8 variables. */
void __f77_wide_system_clock(long long *count, long long *rate, long long *largest)
{
    struct timeval clock;

    gettimeofday(&clock, NULL);
    *count = clock.tv_sec * 1000000LL + clock.tv_usec;
    if (ARGUMENT_COUNT(count) > 1)
        *rate = 1000000;
    if (ARGUMENT_COUNT(count) > 2)
        *largest = 0x7fffffffffffffff;
}

/* The seconds since midnight, less `start`. */
float secnds_(const float *start)
{
    struct timeval clock;
    struct tm parts;

    gettimeofday(&clock, NULL);
    localtime_r(&clock.tv_sec, &parts);
    return (parts.tm_hour * 60 + parts.tm_min) * 60 + parts.tm_sec + clock.tv_usec / 1e6 - *start;
}

void sleep_(const int *seconds)
{
    sleep(*seconds);
}

void idate_(int date[3])
{
    struct tm parts = now();

    date[0] = parts.tm_mday;
    date[1] = parts.tm_mon + 1;
    date[2] = parts.tm_year + 1900;
}

void itime_(int clock[3])
{
    struct tm parts = now();

    clock[0] = parts.tm_hour;
    clock[1] = parts.tm_min;
    clock[2] = parts.tm_sec;
}

/* As a function or as a subroutine, it gets the same two arguments. */
void fdate_(char *result, int length)
{
    struct tm parts = now();
    char text[26];

    __f77_copy_string(result, length, asctime_r(&parts, text), 24);
}
