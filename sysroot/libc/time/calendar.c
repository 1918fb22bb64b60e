/* Local time is UTC, so that a run is the same on every host. */
#include "calendar.h"
#include <errno.h>
#include <time.h>

#define DAY 86400
#define EPOCH_YEAR 1970
#define EPOCH_WEEKDAY 4

static long long floor_divide(long long n, int divisor)
{
    return n / divisor - (n % divisor < 0);
}

static int days_before_month(int month, int leap)
{
    static const short days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};

    return days[month] + (leap && month > 1);
}

static long long days_before_year(long long year)
{
    year--;
    return 365 * year + floor_divide(year, 4) - floor_divide(year, 100) + floor_divide(year, 400);
}

static struct tm *break_down(time_t time, struct tm *date)
{
    int days = (int)floor_divide(time, DAY), seconds = (int)(time - (long long)days * DAY);
    int year = EPOCH_YEAR, month = 11;

    date->tm_sec = seconds % 60;
    date->tm_min = seconds / 60 % 60;
    date->tm_hour = seconds / 3600;
    date->tm_wday = (days % 7 + 7 + EPOCH_WEEKDAY) % 7;
    for (; days >= DAYS_IN(year); year++)
        days -= DAYS_IN(year);
    for (; days < 0; days += DAYS_IN(year))
        year--;
    while (days < days_before_month(month, IS_LEAP(year)))
        month--;
    date->tm_year = year - 1900;
    date->tm_yday = days;
    date->tm_mon = month;
    date->tm_mday = days - days_before_month(month, IS_LEAP(year)) + 1;
    date->tm_isdst = 0;
    date->tm_gmtoff = 0;
    date->tm_zone = "UTC";
    return date;
}

static struct tm shared_date;

struct tm *gmtime_r(const time_t *time, struct tm *date)
{
    return break_down(*time, date);
}

struct tm *localtime_r(const time_t *time, struct tm *date)
{
    return break_down(*time, date);
}

struct tm *gmtime(const time_t *time)
{
    return break_down(*time, &shared_date);
}

struct tm *localtime(const time_t *time)
{
    return break_down(*time, &shared_date);
}

time_t mktime(struct tm *date)
{
    long long year = 1900 + floor_divide(date->tm_mon, 12) + date->tm_year;
    long long days = days_before_year(year) - days_before_year(EPOCH_YEAR) +
                     days_before_month((date->tm_mon % 12 + 12) % 12, IS_LEAP(year)) +
                     date->tm_mday - 1;
    long long seconds = ((days * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;

    if (seconds != (time_t)seconds) {
        errno = EOVERFLOW;
        return -1;
    }
    break_down((time_t)seconds, date);
    return (time_t)seconds;
}
