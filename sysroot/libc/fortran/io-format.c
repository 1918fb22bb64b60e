/* Walks a format's text, doing all that takes no item. Commas are optional. */
#include "io.h"
#include <ctype.h>
#include <string.h>

#define MAX_NUMBER 100000000

static int refuse(struct statement *io, const char *problem)
{
    const struct format *format = &io->format;
    int length = format->end - format->start;

    while (length > 0 && format->start[length - 1] == ' ')
        length--;
    return __f77_fail(io, BAD_FORMAT, "%s at character %d of the format %.*s", problem,
                      (int)(format->at - format->start), length, format->start);
}

static int peek(struct format *format)
{
    int c;

    for (; format->at < format->end; format->at++)
        if ((c = (unsigned char)*format->at) != ' ' && c != '\t')
            return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
    return EOF;
}

static int take(struct format *format, int wanted)
{
    if (peek(format) != wanted)
        return 0;
    format->at++;
    return 1;
}

static int take_number(struct format *format)
{
    int value = -1, c;

    for (; (c = peek(format)) >= '0' && c <= '9'; format->at++)
        if (value < MAX_NUMBER)
            value = (value < 0 ? 0 : value * 10) + c - '0';
    return value;
}

void __f77_start_format(struct statement *io, const char *text, int length)
{
    struct format *format = &io->format;

    format->start = format->at = text;
    format->end = text + length;
    format->depth = format->repeats_left = format->has_edited = 0;
    if (text == NULL)
        __f77_fail(io, BAD_FORMAT, "no FORMAT's label was assigned to the variable");
    else if (!take(format, '('))
        refuse(io, "no opening parenthesis");
    format->reversion = format->at;
}

static void next_record(struct statement *io)
{
    int keeps_record_open = io->keeps_record_open;

    /* Unlike ADVANCE='NO', a $ holds for every later record of its statement. */
    io->keeps_record_open = io->has_seen_dollar;
    if (io->is_reading)
        __f77_read_record(io);
    else
        __f77_write_record(io);
    io->keeps_record_open = keeps_record_open;
}

/* On input, text in a format passes over as many columns. */
static void copy_text(struct statement *io, const char *text, int length)
{
    if (io->is_reading)
        io->column += length;
    else
        __f77_put(io, text, length);
}

static void copy_quoted(struct statement *io, int quote)
{
    struct format *format = &io->format;
    const char *close;
    int is_doubled;

    do {
        if ((close = memchr(format->at, quote, format->end - format->at)) == NULL) {
            refuse(io, "a string has no end");
            return;
        }
        is_doubled = close + 1 < format->end && close[1] == quote;
        copy_text(io, format->at, close - format->at + is_doubled);
        format->at = close + 1 + is_doubled;
    } while (is_doubled);
}

static void tabulate(struct statement *io)
{
    struct format *format = &io->format;
    int direction = take(format, 'L') ? -1 : take(format, 'R'), count = take_number(format);

    if (count < 0)
        refuse(io, "T needs a number");
    io->column = direction == 0 ? count - 1 : io->column + direction * count;
    if (io->column < 0)
        io->column = 0;
}

static void open_group(struct statement *io, const char *start, int count)
{
    struct format *format = &io->format;

    if (format->depth == MAX_GROUPS) {
        refuse(io, "too many parentheses");
        return;
    }
    if (format->depth == 0)
        format->reversion = start;
    format->groups[format->depth].start = format->at;
    format->groups[format->depth++].rounds_left = count;
}

static void close_group(struct statement *io)
{
    struct format *format = &io->format;

    if (format->depth > 0) {
        if (--format->groups[format->depth - 1].rounds_left > 0)
            format->at = format->groups[format->depth - 1].start;
        else
            format->depth--;
    } else if (format->has_edited) {
        format->has_edited = 0;
        format->at = format->reversion;
        next_record(io);
    } else {
        refuse(io, "no edit descriptor for an item");
    }
}

static void take_edit(struct format *format, int letter, int count)
{
    struct edit *edit = &format->edit;

    if (letter == 'E')
        letter = take(format, 'S') ? 'S' : take(format, 'N') ? 'N' : 'E';
    edit->letter = letter;
    edit->width = take_number(format);
    edit->digits = take(format, '.') ? take_number(format) : -1;
    edit->exponent_digits = -1;
    if (edit->digits >= 0 && strchr("ESNGD", letter) != NULL && take(format, 'E'))
        edit->exponent_digits = take_number(format);
    format->repeats_left = count;
    format->has_edited = 1;
}

/* Gives 0 where a statement with no more items stops. */
static int step(struct statement *io, int has_item)
{
    struct format *format = &io->format;
    const char *start = format->at;
    int letter = peek(format), is_negative = letter == '-', number = -1, count;

    if (is_negative || letter == '+' || letter == '*' || (letter >= '0' && letter <= '9')) {
        format->at += letter < '0';
        number = letter == '*' ? MAX_NUMBER : take_number(format);
        letter = peek(format);
    }
    count = number < 0 ? 1 : number;
    if (letter == EOF)
        return refuse(io, "no closing parenthesis");
    format->at++;
    switch (letter) {
    case ',':
        break;
    case '(':
        open_group(io, start, count);
        break;
    case ')':
        if (format->depth == 0 && !has_item)
            return 0;
        close_group(io);
        break;
    case '\'':
    case '"':
        copy_quoted(io, letter);
        break;
    case 'H':
        if (number < 1 || number > format->end - format->at)
            return refuse(io, "H has a wrong count");
        copy_text(io, format->at, number);
        format->at += number;
        break;
    case 'X':
        io->column += count;
        break;
    case 'T':
        tabulate(io);
        break;
    case '/':
        while (count-- > 0 && io->status == 0)
            next_record(io);
        break;
    case ':':
        return has_item;
    case '$':
    case '\\':
        io->keeps_record_open = io->has_seen_dollar = 1;
        break;
    case 'P':
        io->scale = is_negative ? -count : count;
        break;
    case 'S':
        if (!(io->shows_plus = take(format, 'P')))
            take(format, 'S');
        break;
    case 'B':
        if (peek(format) == 'N' || peek(format) == 'Z') {
            io->blanks_are_zeros = toupper(*format->at++) == 'Z';
            break;
        }
        /* fall through */
    default:
        if (letter == '\0' || strchr("IFEDGLAZOB", letter) == NULL)
            return refuse(io, "no such edit descriptor");
        take_edit(format, letter, count);
    }
    return 1;
}

const struct edit *__f77_next_edit(struct statement *io, int has_item)
{
    struct format *format = &io->format;

    while (format->repeats_left == 0)
        if (!step(io, has_item) || io->status != 0)
            return NULL;
    format->repeats_left--;
    return &format->edit;
}

static int suits(int letter, enum item_type type)
{
    switch (letter) {
    case 'A':
    case 'Z':
    case 'O':
    case 'B':
        return 1;
    case 'I':
    case 'L':
        return type == INTEGER || type == LOGICAL;
    default:
        return type == REAL;
    }
}

/* The widths of VAX FORTRAN. */
static void supply_width(struct edit *edit, int size)
{
    if (edit->letter == 'A') {
        edit->width = size;
    } else if (edit->letter == 'L') {
        edit->width = 2;
    } else if (strchr("IZOB", edit->letter) != NULL) {
        edit->width = size <= 2 ? 7 : size == 4 ? 12 : 23;
    } else {
        edit->width = size == 4 ? 15 : 25;
        edit->digits = size == 4 ? 7 : 16;
    }
}

int __f77_edit_for(struct statement *io, const struct item *item, struct edit *edit)
{
    const struct edit *next = __f77_next_edit(io, 1);

    if (next == NULL)
        return 0;
    *edit = *next;
    if (edit->letter == 'G' && item->type != REAL) {
        edit->letter = toupper(item->type);
        edit->digits = -1;
    }
    if (!suits(edit->letter, item->type))
        return __f77_fail(io, BAD_FORMAT, "item %d is %s, but its edit descriptor is %c",
                          io->item_count, __f77_type_name(item->type),
                          edit->letter == 'S' || edit->letter == 'N' ? 'E' : edit->letter);
    if (edit->width < 0 || (edit->width == 0 && edit->letter == 'A'))
        supply_width(edit, item->size);
    return 1;
}

void __f77_transfer_parts(struct statement *io, const struct item *item)
{
    struct item part;

    part.type = REAL;
    part.size = item->size / 2;
    part.address = item->address;
    io->transfer(io, &part);
    part.address += part.size;
    if (io->status == 0)
        io->transfer(io, &part);
}
