/* Local time is always UTC. */
#include <time.h>

#define DATE_SIZE 26

char *tzname[2] = {"UTC", "UTC"};
long timezone = 0;
int daylight = 0;

void tzset(void)
{
}

time_t timegm(struct tm *date)
{
    return mktime(date);
}

char *asctime_r(const struct tm *date, char *text)
{
    return strftime(text, DATE_SIZE, "%c\n", date) == 0 ? NULL : text;
}

char *ctime_r(const time_t *time, char *text)
{
    struct tm date;

    return asctime_r(localtime_r(time, &date), text);
}
