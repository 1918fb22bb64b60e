#include "format.h"
#include "stream.h"

static int print(struct sink *sink, FILE *stream, char *buffer, size_t room, const char *format,
                 va_list arguments)
{
    sink->start = sink->at = buffer;
    sink->room = room;
    sink->stream = stream;
    sink->total = sink->failed = sink->is_wide = 0;
    __format(sink, format, arguments);
    if (stream != NULL)
        __sink_drain(sink);
    return sink->failed ? -1 : sink->total;
}

/* Gathering first gives an unbuffered stream one write for a short message. */
int vfprintf(FILE *stream, const char *format, va_list arguments)
{
    struct sink sink;
    char buffer[256];
    int total;

    LOCK_STREAM(stream);
    total = print(&sink, stream, buffer, sizeof buffer, format, arguments);
    UNLOCK_STREAM(stream);
    return total;
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments)
{
    struct sink sink;
    int total = print(&sink, NULL, text, size == 0 ? 0 : size - 1, format, arguments);

    if (size > 0)
        *sink.at = '\0';
    return total;
}

int vprintf(const char *format, va_list arguments)
{
    return vfprintf(stdout, format, arguments);
}

int vsprintf(char *text, const char *format, va_list arguments)
{
    return vsnprintf(text, (size_t)-1, format, arguments);
}

int printf(const char *format, ...)
{
    va_list arguments;
    int total;

    va_start(arguments, format);
    total = vfprintf(stdout, format, arguments);
    va_end(arguments);
    return total;
}

int fprintf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    int total;

    va_start(arguments, format);
    total = vfprintf(stream, format, arguments);
    va_end(arguments);
    return total;
}

int sprintf(char *text, const char *format, ...)
{
    va_list arguments;
    int total;

    va_start(arguments, format);
    total = vsprintf(text, format, arguments);
    va_end(arguments);
    return total;
}

int snprintf(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    int total;

    va_start(arguments, format);
    total = vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return total;
}
