#include "../number/reader.h"
#include "../wide/utf8.h"
#include "specifier.h"
#include "stream.h"
#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

enum outcome { MATCHED, MISMATCHED, INPUT_ENDED };

struct field {
    void *target; /* null if the assignment is suppressed */
    int width, size, is_long, letter;
    int allocates;               /* for %ms */
    char members[UCHAR_MAX + 1]; /* for %[ */
};

/* Reads what follows "%[". Gives null if the bracket is never closed. */
static const char *parse_set(const char *format, char *members)
{
    int wanted = *format != '^', c;
    const unsigned char *first = (const unsigned char *)format + !wanted, *at;

    memset(members, !wanted, UCHAR_MAX + 1);
    for (at = first; at == first || *at != ']'; at++) {
        if (*at == '\0')
            return NULL;
        if (*at == '-' && at != first && at[1] != ']' && at[-1] <= at[1]) {
            for (c = at[-1]; c < at[1]; c++)
                members[c] = (char)wanted;
        } else {
            members[*at] = (char)wanted;
        }
    }
    return (const char *)at + 1;
}

/* Takes a character in UTF-8, which counts as one toward the width. Gives -1 if it is invalid. */
static int take_wide(struct reader *reader)
{
    mbstate_t state = {0};
    int c, status;

    while ((c = __peek(reader)) != EOF) {
        __advance(reader);
        if ((status = __utf8_step(&state, c)) != UTF8_PARTIAL)
            return status == UTF8_INVALID ? -1 : state.__value;
        reader->limit += reader->limit != NO_LIMIT;
    }
    return -1;
}

struct text {
    void *start;
    int length, capacity;
};

static int store_character(const struct field *field, struct text *text, int c)
{
    void *larger;
    int index = text->length++;

    if (field->target == NULL)
        return 1;
    if (field->allocates && index == text->capacity) {
        text->capacity = 2 * index + 16;
        if ((larger = realloc(text->start,
                              text->capacity * (field->is_long ? sizeof(wchar_t) : 1))) == NULL)
            return 0;
        text->start = larger;
    }
    if (field->is_long)
        ((wchar_t *)text->start)[index] = c;
    else
        ((char *)text->start)[index] = (char)c;
    return 1;
}

static int scan_text(struct reader *reader, const struct field *field)
{
    struct text text = {field->allocates ? NULL : field->target, 0, 0};
    int good = 1, c;

    while (good && (c = __peek(reader)) != EOF) {
        if (field->letter == 's' ? isspace(c) : field->letter == '[' && !field->members[c])
            break;
        if (field->is_long)
            c = take_wide(reader);
        else
            __advance(reader);
        good = c >= 0 && store_character(field, &text, c);
    }
    good = good && text.length > 0 && (field->letter == 'c' || store_character(field, &text, '\0'));
    if (field->allocates && !good)
        free(text.start);
    else if (field->allocates && field->target != NULL)
        *(void **)field->target = text.start;
    return good;
}

static void *numbered_target(va_list arguments, int position)
{
    va_list rest;
    void *target;

    va_copy(rest, arguments);
    do
        target = va_arg(rest, void *);
    while (--position > 0);
    va_end(rest);
    return target;
}

static int scan_integer(struct reader *reader, const struct field *field, int base, int is_signed)
{
    unsigned long long max = field->size == sizeof(long long) ? ULLONG_MAX : ULONG_MAX, value;

    if (!__read_integer(reader, base, is_signed, max >> is_signed, &value))
        return 0;
    if (field->target != NULL)
        __store_integer(field->target, field->size, value);
    return 1;
}

static int scan_real(struct reader *reader, const struct field *field)
{
    struct real real;

    if (!__read_real(reader, &real))
        return 0;
    if (field->target != NULL && field->is_long)
        *(double *)field->target = __pack_double(&real);
    else if (field->target != NULL)
        *(float *)field->target = __pack_float(&real);
    return 1;
}

static int scan_value(struct reader *reader, const struct field *field)
{
    switch (field->letter) {
    case 'c':
    case 's':
    case '[':
        return scan_text(reader, field);
    case 'd':
        return scan_integer(reader, field, 10, 1);
    case 'i':
        return scan_integer(reader, field, 0, 1);
    case 'o':
        return scan_integer(reader, field, 8, 0);
    case 'u':
        return scan_integer(reader, field, 10, 0);
    case 'p':
    case 'x':
    case 'X':
        return scan_integer(reader, field, 16, 0);
    default:
        return strchr("aAeEfFgG", field->letter) != NULL && scan_real(reader, field);
    }
}

static enum outcome scan_field(struct reader *reader, const struct field *field)
{
    int matched;

    if (field->letter == 'n') {
        if (field->target != NULL)
            __store_integer(field->target, field->size, reader->taken);
        return MATCHED;
    }
    if (field->letter != 'c' && field->letter != '[')
        __skip_spaces(reader);
    if (__peek(reader) == EOF)
        return INPUT_ENDED;
    if (field->width > 0 || field->letter == 'c')
        reader->limit = reader->taken + (field->width > 0 ? field->width : 1);
    matched = scan_value(reader, field);
    reader->limit = NO_LIMIT;
    return matched ? MATCHED : MISMATCHED;
}

static enum outcome scan_literal(struct reader *reader, int wanted)
{
    int c;

    if (isspace(wanted) || wanted == '%')
        __skip_spaces(reader);
    if (isspace(wanted))
        return MATCHED;
    if ((c = __peek(reader)) != wanted)
        return c == EOF ? INPUT_ENDED : MISMATCHED;
    __advance(reader);
    return MATCHED;
}

static int scan(struct reader *reader, const char *format, va_list arguments)
{
    enum outcome outcome = MATCHED;
    struct field field;
    int assigned = 0, position;

    while (*format != '\0' && outcome == MATCHED) {
        if (*format != '%' || *++format == '%') {
            outcome = scan_literal(reader, (unsigned char)*format++);
            continue;
        }
        position = __parse_position(&format);
        field.target = *format == '*' ? NULL
                       : position > 0 ? numbered_target(arguments, position)
                                      : va_arg(arguments, void *);
        format += *format == '*';
        field.width = __parse_count(&format);
        field.allocates = *format == 'm';
        format += field.allocates;
        field.size = __parse_size(&format, &field.is_long);
        field.letter = *format++;
        if (field.letter == '\0' ||
            (field.letter == '[' && (format = parse_set(format, field.members)) == NULL))
            break;
        outcome = scan_field(reader, &field);
        assigned += outcome == MATCHED && field.target != NULL && field.letter != 'n';
    }
    return outcome == INPUT_ENDED && assigned == 0 ? EOF : assigned;
}

static int peek_byte(FILE *stream)
{
    return stream->read_at < stream->read_end || __fill(stream) ? *stream->read_at : EOF;
}

static int take_byte(FILE *stream)
{
    return *stream->read_at++;
}

int vfscanf(FILE *stream, const char *format, va_list arguments)
{
    struct reader reader;
    int assigned;

    __read_from_text(&reader, NULL);
    reader.stream = stream;
    reader.fetch = peek_byte;
    reader.take = take_byte;
    LOCK_STREAM(stream);
    assigned = scan(&reader, format, arguments);
    UNLOCK_STREAM(stream);
    return assigned;
}

int vsscanf(const char *text, const char *format, va_list arguments)
{
    struct reader reader;

    __read_from_text(&reader, text);
    return scan(&reader, format, arguments);
}

int vscanf(const char *format, va_list arguments)
{
    return vfscanf(stdin, format, arguments);
}

int scanf(const char *format, ...)
{
    va_list arguments;
    int assigned;

    va_start(arguments, format);
    assigned = vfscanf(stdin, format, arguments);
    va_end(arguments);
    return assigned;
}

int fscanf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    int assigned;

    va_start(arguments, format);
    assigned = vfscanf(stream, format, arguments);
    va_end(arguments);
    return assigned;
}

int sscanf(const char *text, const char *format, ...)
{
    va_list arguments;
    int assigned;

    va_start(arguments, format);
    assigned = vsscanf(text, format, arguments);
    va_end(arguments);
    return assigned;
}
