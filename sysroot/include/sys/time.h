#ifndef _SYS_TIME_H
#define _SYS_TIME_H

#include <sys/select.h>
#include <time.h>

struct timezone {
    int tz_minuteswest;
    int tz_dsttime;
};

#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

struct itimerval {
    struct timeval it_interval;
    struct timeval it_value;
};

int gettimeofday(struct timeval *, void *);
int getitimer(int, struct itimerval *);
int setitimer(int, const struct itimerval *, struct itimerval *);

int utimes(const char *, const struct timeval[2]);
int futimes(int, const struct timeval[2]);

#define timerisset(t) ((t)->tv_sec != 0 || (t)->tv_usec != 0)
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timercmp(a, b, compared)                                                                   \
    ((a)->tv_sec == (b)->tv_sec ? (a)->tv_usec compared(b)->tv_usec                                \
                                : (a)->tv_sec compared(b)->tv_sec)
#define timeradd(a, b, sum)                                                                        \
    __timer_set(sum, (a)->tv_sec + (b)->tv_sec, (a)->tv_usec + (b)->tv_usec)
#define timersub(a, b, difference)                                                                 \
    __timer_set(difference, (a)->tv_sec - (b)->tv_sec, (a)->tv_usec - (b)->tv_usec)
#define TIMEVAL_TO_TIMESPEC(from, to)                                                              \
    ((to)->tv_sec = (from)->tv_sec, (to)->tv_nsec = (from)->tv_usec * 1000)
#define TIMESPEC_TO_TIMEVAL(from, to)                                                              \
    ((to)->tv_sec = (from)->tv_sec, (to)->tv_usec = (from)->tv_nsec / 1000)

void __timer_set(struct timeval *, time_t, long);

#endif
