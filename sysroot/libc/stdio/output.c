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
    int result;

    LOCK_STREAM(stream);
    result = PUT_BYTE(c, stream);
    UNLOCK_STREAM(stream);
    return result;
}

int putc(int c, FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = PUT_BYTE(c, stream);
    UNLOCK_STREAM(stream);
    return result;
}

int putchar(int c)
{
    int result;

    LOCK_STREAM(stdout);
    result = PUT_BYTE(c, stdout);
    UNLOCK_STREAM(stdout);
    return result;
}

int fputs(const char *text, FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = put_text(text, stream) ? 1 : EOF;
    UNLOCK_STREAM(stream);
    return result;
}

int puts(const char *text)
{
    int result;

    LOCK_STREAM(stdout);
    result = put_text(text, stdout) ? put_slowly('\n', stdout) : EOF;
    UNLOCK_STREAM(stdout);
    return result;
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream)
{
    size_t result;

    LOCK_STREAM(stream);
    result = size == 0 || count == 0 ? 0 : __put_bytes(stream, items, size * count) / size;
    UNLOCK_STREAM(stream);
    return result;
}

int putc_unlocked(int c, FILE *stream)
{
    return PUT_BYTE(c, stream);
}

int putchar_unlocked(int c)
{
    return PUT_BYTE(c, stdout);
}
