#include "stream.h"
#include <string.h>

#define PUT_BYTE(c, f)                                                                             \
    ((f)->write_at < (f)->write_end && (char)(c) != '\n' ? *(f)->write_at++ = (unsigned char)(c)   \
                                                         : put_slowly(c, f))

static int put_slowly(int c, FILE *stream)
{
    unsigned char byte = (unsigned char)c;

    return __put_bytes(stream, &byte, 1) == 1 ? byte : EOF;
}

static int put_text(const char *text, FILE *stream)
{
    size_t length = strlen(text);

    return __put_bytes(stream, text, length) == length;
}

int fputc(int c, FILE *stream)
{
    return PUT_BYTE(c, stream);
}

int putc(int c, FILE *stream)
{
    return PUT_BYTE(c, stream);
}

int putchar(int c)
{
    return PUT_BYTE(c, stdout);
}

int fputs(const char *text, FILE *stream)
{
    return put_text(text, stream) ? 1 : EOF;
}

int puts(const char *text)
{
    return put_text(text, stdout) ? put_slowly('\n', stdout) : EOF;
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream)
{
    return size == 0 || count == 0 ? 0 : __put_bytes(stream, items, size * count) / size;
}
