#include "posix.h"
#include <err.h>
#include <error.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NO_CAUSE (-1)

unsigned error_message_count = 0;

static const char *short_name(void)
{
    const char *slash = strrchr(__arguments[0], '/');

    return slash == NULL ? __arguments[0] : slash + 1;
}

static void report(const char *name, int cause, const char *format, va_list arguments)
{
    fprintf(stderr, "%s: ", name);
    if (format != NULL)
        vfprintf(stderr, format, arguments);
    if (cause != NO_CAUSE)
        fprintf(stderr, "%s%s", format == NULL ? "" : ": ", strerror(cause));
    fputc('\n', stderr);
}

#define REPORT_ARGUMENTS(name, cause)                                                              \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        report(name, cause, format, arguments);                                                    \
        va_end(arguments);                                                                         \
    } while (0)

void vwarn(const char *format, va_list arguments)
{
    report(short_name(), errno, format, arguments);
}

void vwarnx(const char *format, va_list arguments)
{
    report(short_name(), NO_CAUSE, format, arguments);
}

void verr(int status, const char *format, va_list arguments)
{
    report(short_name(), errno, format, arguments);
    exit(status);
}

void verrx(int status, const char *format, va_list arguments)
{
    report(short_name(), NO_CAUSE, format, arguments);
    exit(status);
}

void warn(const char *format, ...)
{
    REPORT_ARGUMENTS(short_name(), errno);
}

void warnx(const char *format, ...)
{
    REPORT_ARGUMENTS(short_name(), NO_CAUSE);
}

void err(int status, const char *format, ...)
{
    REPORT_ARGUMENTS(short_name(), errno);
    exit(status);
}

void errx(int status, const char *format, ...)
{
    REPORT_ARGUMENTS(short_name(), NO_CAUSE);
    exit(status);
}

void error(int status, int cause, const char *format, ...)
{
    fflush(stdout);
    REPORT_ARGUMENTS(__arguments[0], cause == 0 ? NO_CAUSE : cause);
    error_message_count++;
    if (status != 0)
        exit(status);
}
