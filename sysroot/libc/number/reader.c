#include "reader.h"
#include <ctype.h>

void __read_from_text(struct reader *reader, const char *text)
{
    reader->text = text;
    reader->stream = NULL;
    reader->taken = 0;
    reader->accepted = 0;
    reader->limit = NO_LIMIT;
}

int __peek(struct reader *reader)
{
    int c;

    if (reader->taken >= reader->limit)
        return EOF;
    if (reader->stream != NULL)
        return reader->fetch(reader->stream);
    c = (unsigned char)reader->text[reader->taken];
    return c == '\0' ? EOF : c;
}

void __advance(struct reader *reader)
{
    if (reader->stream != NULL)
        reader->take(reader->stream);
    reader->taken++;
}

int __take_if(struct reader *reader, int lower)
{
    if (tolower(__peek(reader)) != lower)
        return 0;
    __advance(reader);
    return 1;
}

void __skip_spaces(struct reader *reader)
{
    while (isspace(__peek(reader)))
        __advance(reader);
}

int __take_sign(struct reader *reader)
{
    int c = __peek(reader);

    if (c == '+' || c == '-')
        __advance(reader);
    return c == '-';
}

int __take_digit(struct reader *reader, int base)
{
    int c = __peek(reader);
    int digit = c >= '0' && c <= '9' ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : base;

    if (digit >= base)
        return -1;
    __advance(reader);
    return digit;
}
