/* List-directed input. A value's text is gathered in the statement's token, then converted. */
#include "io.h"
#include <ctype.h>
#include <string.h>

static int peek(const struct statement *io)
{
    return io->column < io->record.length ? (unsigned char)io->record.bytes[io->column] : EOF;
}

static int is_blank(int c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static int is_comma(int c)
{
    return c == ',' || c == ';';
}

static int is_at_end_of_value(const struct statement *io)
{
    int c = peek(io);

    return c == EOF || is_blank(c) || is_comma(c) || c == '/' ||
           (io->is_namelist && (c == '!' || c == '&' || c == '$'));
}

int __f77_skip_blanks(struct statement *io)
{
    for (;;) {
        while (is_blank(peek(io)))
            io->column++;
        if (io->is_namelist && peek(io) == '!')
            io->column = io->record.length;
        if (peek(io) != EOF || io->status != 0 || !__f77_read_record(io))
            return peek(io);
    }
}

static int keep_byte(struct statement *io)
{
    struct buffer *token = &io->token;

    if (!__f77_grow(io, token, token->length + 1))
        return 0;
    token->bytes[token->length++] = io->record.bytes[io->column++];
    return 1;
}

static void take_quoted(struct statement *io, int quote)
{
    for (io->column++; io->status == 0;) {
        if (peek(io) == EOF) {
            __f77_read_record(io);
            continue;
        }
        if (peek(io) == quote && (io->column++, peek(io) != quote))
            return;
        keep_byte(io);
    }
}

static void take_parenthesized(struct statement *io)
{
    int c;

    while ((c = __f77_skip_blanks(io)) != EOF && keep_byte(io) && c != ')')
        continue;
}

static int take_repeat_count(struct statement *io)
{
    int start = io->column, count = 0;

    for (; isdigit(peek(io)) && count < 200000000; io->column++)
        count = count * 10 + peek(io) - '0';
    if (io->column == start || peek(io) != '*') {
        io->column = start;
        return 1;
    }
    io->column++;
    return count > 0 ? count : __f77_fail(io, BAD_VALUE, "a repeat count is 0");
}

static void take_value(struct statement *io, enum item_type type)
{
    struct list_value *value = &io->value;
    int c = __f77_skip_blanks(io);

    if (is_comma(c) && value->needs_separator) {
        io->column++;
        c = __f77_skip_blanks(io);
    }
    io->token.length = 0;
    value->needs_separator = 1;
    value->is_after_slash = c == '/';
    value->repeats_left = take_repeat_count(io);
    value->is_null = is_at_end_of_value(io);
    c = peek(io);
    value->is_quoted = c == '\'' || c == '"';
    if (value->is_quoted)
        take_quoted(io, c);
    else if (c == '(' && type != CHARACTER)
        take_parenthesized(io);
    else
        while (!is_at_end_of_value(io) && keep_byte(io))
            continue;
}

static int parse_real(struct statement *io, const struct item *item, const char *text, int length)
{
    int signs = length > 0 && (*text == '+' || *text == '-');

    /* A field may leave out its digits, but a value may not. */
    if (length == signs || strchr("edqEDQ+-", text[signs]) != NULL)
        return __f77_bad_value(io, item, text, length);
    return __f77_parse_real(io, item, text, length, 0);
}

static void parse_complex(struct statement *io, const struct item *item, const char *text,
                          int length)
{
    const char *comma = memchr(text, ',', length);
    struct item part;

    part.type = REAL;
    part.size = item->size / 2;
    part.address = item->address;
    if (*text != '(' || comma == NULL) {
        __f77_bad_value(io, item, text, length);
    } else if (parse_real(io, &part, text + 1, comma - text - 1)) {
        part.address += part.size;
        parse_real(io, &part, comma + 1, text + length - comma - 2);
    }
}

void __f77_read_list_item(struct statement *io, const struct item *item)
{
    struct list_value *value = &io->value;
    const struct buffer *token = &io->token;

    if (value->is_after_slash)
        return;
    if (value->repeats_left == 0)
        take_value(io, item->type);
    value->repeats_left--;
    if (value->is_null || io->status != 0)
        return;
    io->blanks_are_zeros = 0;
    if (item->type == CHARACTER)
        __f77_store_text(item->address, item->size, token->bytes, token->length);
    else if (value->is_quoted)
        __f77_bad_value(io, item, token->bytes, token->length);
    else if (item->type == INTEGER)
        __f77_parse_integer(io, item, token->bytes, token->length, 10);
    else if (item->type == LOGICAL)
        __f77_parse_logical(io, item, token->bytes, token->length);
    else if (item->type == REAL)
        parse_real(io, item, token->bytes, token->length);
    else
        parse_complex(io, item, token->bytes, token->length);
}
