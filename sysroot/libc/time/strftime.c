#include "calendar.h"
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Enough for any one conversion. */
#define PIECE_SIZE 96

static const char *const WEEKDAYS[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                       "Thursday", "Friday", "Saturday"};
static const char *const MONTHS[] = {"January",   "February", "March",    "April",
                                     "May",       "June",     "July",     "August",
                                     "September", "October",  "November", "December"};

#define WEEKDAY(date) ((unsigned)(date)->tm_wday < 7 ? WEEKDAYS[(date)->tm_wday] : "?")
#define MONTH(date) ((unsigned)(date)->tm_mon < 12 ? MONTHS[(date)->tm_mon] : "?")
#define DAYS_SINCE_MONDAY(date) (((date)->tm_wday + 6) % 7)

/* The ISO 8601 week, which belongs to the year of its Thursday. */
static int iso_week(const struct tm *date, int *year)
{
    int thursday = date->tm_yday - DAYS_SINCE_MONDAY(date) + 3;

    *year = date->tm_year + 1900;
    if (thursday < 0) {
        --*year;
        thursday += DAYS_IN(*year);
    } else if (thursday >= DAYS_IN(*year)) {
        thursday -= DAYS_IN(*year);
        ++*year;
    }
    return thursday / 7 + 1;
}

/* The format that a letter is short for, if any. */
static const char *expansion(int letter)
{
    switch (letter) {
    case 'c':
        return "%a %b %e %H:%M:%S %Y";
    case 'D':
    case 'x':
        return "%m/%d/%y";
    case 'F':
        return "%Y-%m-%d";
    case 'h':
        return "%b";
    case 'n':
        return "\n";
    case 'r':
        return "%I:%M:%S %p";
    case 'R':
        return "%H:%M";
    case 't':
        return "\t";
    case 'T':
    case 'X':
        return "%H:%M:%S";
    case 'z':
        return "+0000";
    case 'Z':
        return "UTC";
    default:
        return NULL;
    }
}

static int convert(char *piece, int letter, const struct tm *date)
{
    int iso_year, week = iso_week(date, &iso_year);
    struct tm copy;

    switch (letter) {
    case 'a':
        return sprintf(piece, "%.3s", WEEKDAY(date));
    case 'A':
        return sprintf(piece, "%s", WEEKDAY(date));
    case 'b':
        return sprintf(piece, "%.3s", MONTH(date));
    case 'B':
        return sprintf(piece, "%s", MONTH(date));
    case 'C':
        return sprintf(piece, "%02d", (date->tm_year + 1900) / 100);
    case 'd':
        return sprintf(piece, "%02d", date->tm_mday);
    case 'e':
        return sprintf(piece, "%2d", date->tm_mday);
    case 'g':
        return sprintf(piece, "%02d", iso_year % 100);
    case 'G':
        return sprintf(piece, "%d", iso_year);
    case 'H':
        return sprintf(piece, "%02d", date->tm_hour);
    case 'I':
        return sprintf(piece, "%02d", (date->tm_hour + 11) % 12 + 1);
    case 'j':
        return sprintf(piece, "%03d", date->tm_yday + 1);
    case 'k':
        return sprintf(piece, "%2d", date->tm_hour);
    case 'l':
        return sprintf(piece, "%2d", (date->tm_hour + 11) % 12 + 1);
    case 'P':
        return sprintf(piece, date->tm_hour < 12 ? "am" : "pm");
    case 's':
        copy = *date;
        return sprintf(piece, "%ld", mktime(&copy));
    case 'm':
        return sprintf(piece, "%02d", date->tm_mon + 1);
    case 'M':
        return sprintf(piece, "%02d", date->tm_min);
    case 'p':
        return sprintf(piece, date->tm_hour < 12 ? "AM" : "PM");
    case 'S':
        return sprintf(piece, "%02d", date->tm_sec);
    case 'u':
        return sprintf(piece, "%d", DAYS_SINCE_MONDAY(date) + 1);
    case 'U':
        return sprintf(piece, "%02d", (date->tm_yday + 7 - date->tm_wday) / 7);
    case 'V':
        return sprintf(piece, "%02d", week);
    case 'w':
        return sprintf(piece, "%d", date->tm_wday);
    case 'W':
        return sprintf(piece, "%02d", (date->tm_yday + 7 - DAYS_SINCE_MONDAY(date)) / 7);
    case 'y':
        return sprintf(piece, "%02d", (date->tm_year % 100 + 100) % 100);
    case 'Y':
        return sprintf(piece, "%d", date->tm_year + 1900);
    case '%':
        return sprintf(piece, "%%");
    default:
        return expansion(letter) == NULL
                   ? sprintf(piece, "%%%c", letter)
                   : (int)strftime(piece, PIECE_SIZE, expansion(letter), date);
    }
}

/* GNU's flags and width, as in %-d, %_H, %^a and %10Y. */
struct style {
    int pad, is_upper, width;
};

static const char *parse_style(const char *format, struct style *style)
{
    for (; *format != '\0' && strchr("-_0^", *format) != NULL; format++)
        if (*format == '^')
            style->is_upper = 1;
        else
            style->pad = *format;
    if (isdigit(*format))
        style->width = strtol(format, (char **)&format, 10);
    return format + (*format == 'E' || *format == 'O');
}

/* Takes a number's own padding off and into the style. Gives the length that is left. */
static size_t restyle(char *piece, int letter, struct style *style)
{
    size_t length = strlen(piece), lead = 0, i;
    int is_number = strchr("CdegGHIjklmMsSuUVwWyY", letter) != NULL;

    while (is_number && lead + 1 < length && (piece[lead] == '0' || piece[lead] == ' '))
        lead++;
    if (is_number && style->pad != '-' && style->width < (int)length)
        style->width = length;
    if (is_number && style->pad == 0 && strchr("ekls", letter) == NULL)
        style->pad = '0';
    for (i = lead; i < length; i++)
        piece[i - lead] = style->is_upper ? toupper(piece[i]) : piece[i];
    return length - lead;
}

size_t strftime(char *text, size_t size, const char *format, const struct tm *date)
{
    char piece[PIECE_SIZE];
    size_t length, count, padding;
    struct style style;

    for (length = 0; *format != '\0'; length += padding + count) {
        style = (struct style){0};
        piece[0] = *format++;
        count = 1;
        if (piece[0] == '%' && *(format = parse_style(format, &style)) != '\0') {
            convert(piece, *format, date);
            count = restyle(piece, *format++, &style);
        }
        padding = style.width > (int)count ? style.width - count : 0;
        if (length + padding + count >= size)
            return 0;
        memset(text + length, style.pad == '0' ? '0' : ' ', padding);
        memcpy(text + length + padding, piece, count);
    }
    if (size > 0)
        text[length] = '\0';
    return length;
}

char *asctime(const struct tm *date)
{
    static char text[PIECE_SIZE];

    strftime(text, sizeof text, "%c\n", date);
    return text;
}

char *ctime(const time_t *time)
{
    return asctime(localtime(time));
}
