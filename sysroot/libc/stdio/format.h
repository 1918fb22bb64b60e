#ifndef STDIO_FORMAT_H
#define STDIO_FORMAT_H

/* The engine behind the printf family. */
#include <stdarg.h>
#include <stdio.h>

/* Output gathers between `start` and `end`. When that is full it goes to the stream, or is dropped.
 */
struct sink {
    char *start, *at;
    size_t room;
    FILE *stream;
    int total;
    int failed;
    int is_wide; /* text is UTF-8, and is measured in characters */
};

#define LEFT_ALIGNED 0x01
#define ZERO_PADDED 0x02
#define ALTERNATE 0x04
#define PLUS_SIGN 0x08
#define SPACE_SIGN 0x10

struct arguments {
    const char *format;
    va_list first, rest;
};

struct conversion {
    int flags;
    int width;
    int precision; /* negative if absent */
    int size;      /* of an integer argument, in bytes */
    int is_long;
    int letter;
};

/* Reads what follows a "%", and leaves `rest` at the argument to convert. */
const char *__parse_conversion(const char *format, struct conversion *conversion,
                               struct arguments *arguments);
void __format(struct sink *sink, const char *format, va_list arguments);
void __format_real(struct sink *sink, struct conversion *conversion, double value);

void __sink_drain(struct sink *sink);
void __sink_put(struct sink *sink, const char *bytes, size_t count);
void __sink_repeat(struct sink *sink, int c, int count);

/*
 * Writes what goes before `length` bytes of content: padding, and a prefix such as "-0x". Gives the
 * number of blanks that must follow the content.
 */
int __begin_field(struct sink *sink, const struct conversion *conversion, const char *prefix,
                  int length);
const char *__sign_text(const struct conversion *conversion, int negative);

#endif
