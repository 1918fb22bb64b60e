#include <stdio.h>
#include <time.h>

int main(void)
{
    static time_t times[] = {0,          -1,         951782400,  1104537600,
                             1230508800, 1700000000, 2147483647, -2000000000};
    char text[200];
    struct tm date;
    int i;

    for (i = 0; i < 8; i++) {
        date = *gmtime(&times[i]);
        strftime(text, sizeof text,
                 "%a %A %b %B|%c|%C %d %D %e %F %g %G %H %I %j %m %M %p %r %R %S %u %U %V %w %W %x "
                 "%X %y %Y %z %%",
                 &date);
        printf("%s\n%s", text, ctime(&times[i]));
        printf("%d\n", mktime(&date) == times[i]);
    }
    date.tm_year = 100;
    date.tm_mon = -11;
    date.tm_mday = 400;
    date.tm_sec = -3700;
    printf("%ld ", (long)mktime(&date));
    printf("%s%d %g\n", asctime(&date), (int)strftime(text, 4, "%Y", &date),
           difftime(times[6], times[7]));
    printf("%d %d\n", time(NULL) > 0, clock() >= 0);
    return 0;
}
