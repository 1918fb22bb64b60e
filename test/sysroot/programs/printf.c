#include <limits.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (int)(sizeof array / sizeof array[0])

static const char *integer_formats[] = {"%d",   "%5d",   "%-5d",   "%05d",   "%+d",    "% d",
                                        "%.0d", "%8.3d", "%08.3d", "%-+06d", "%u",     "%o",
                                        "%#o",  "%#.0o", "%x",     "%#X",    "%#010x", "%hd",
                                        "%hhd", "%hu",   "%hhx",   "%li",    "%zu"};
static const int integers[] = {0, 7, -42, 70000, INT_MAX, INT_MIN};
static const char *real_formats[] = {
    "%f", "%.0f", "%#.0f", "%.2f",  "%012.3f", "%-+12.1f", "%e", "%.0e", "%#.0E", "% .10e",
    "%g", "%.0g", "%.3G",  "%#.4g", "%.17g",   "%10g",     "%a", "%.1a", "%#.0A", "%.15a"};
static const double reals[] = {0.0,          0.5,         1.5,      2.5,      -1.0,   0.125,
                               0.05,         9.995,       99999.95, 999999.5, 0.0001, 0.00001234,
                               0.0009999999, 123456789.0, 1e21,     -1e-100};

int main(void)
{
    char text[16];
    int i, j, count;
    short small;

    for (i = 0; i < COUNT(integer_formats); i++) {
        printf("%s:", integer_formats[i]);
        for (j = 0; j < COUNT(integers); j++) {
            printf(integer_formats[i], integers[j]);
            putchar('|');
        }
        putchar('\n');
    }
    for (i = 0; i < COUNT(real_formats); i++) {
        printf("%s:", real_formats[i]);
        for (j = 0; j < COUNT(reals); j++) {
            printf(real_formats[i], reals[j]);
            putchar('|');
        }
        putchar('\n');
    }
    printf("%lld %lld %llu %llx %llo %20lld|\n", LLONG_MAX, LLONG_MIN, ULLONG_MAX,
           0x123456789abcdefULL, ULLONG_MAX, -5LL);
    printf("%f\n%.60f\n%.330f\n", 1e300, 0.1, 1e-300);
    printf("[%s][%8s][%-8s][%.2s][%*s][%*s][%.*s][%.*s]\n", "abc", "abc", "abc", "abc", 4, "x", -4,
           "x", 1, "xy", -1, "xy");
    printf("[%c][%3c][%-3c][%%][%p][%p][%ls]\n", 'a', 'b', 'c', (void *)0, (void *)0x1234, L"wide");
    printf("%d\n", printf("%300d%n|%hn", 1, &count, &small));
    printf("%d %d\n", count, small);
    memset(text, '#', sizeof text);
    count = snprintf(text, 5, "%d", 1234567);
    printf("%d %s %c %d\n", count, text, text[5], snprintf(NULL, 0, "%s%f", "abc", 1.0));
    return 0;
}
