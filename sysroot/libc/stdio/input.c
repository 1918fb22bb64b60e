#include "stream.h"
#include <string.h>

int fgetc(FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = TAKE_BYTE(stream);
    UNLOCK_STREAM(stream);
    return result;
}

int getc(FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = TAKE_BYTE(stream);
    UNLOCK_STREAM(stream);
    return result;
}

int getchar(void)
{
    int result;

    LOCK_STREAM(stdin);
    result = TAKE_BYTE(stdin);
    UNLOCK_STREAM(stdin);
    return result;
}

int getc_unlocked(FILE *stream)
{
    return TAKE_BYTE(stream);
}

int getchar_unlocked(void)
{
    return TAKE_BYTE(stdin);
}

static int push_back(int c, FILE *stream)
{
    if (c == EOF || !__begin_reading(stream) || stream->read_at == stream->buffer)
        return EOF;
    stream->flags &= ~AT_END;
    return *--stream->read_at = (unsigned char)c;
}

int ungetc(int c, FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = push_back(c, stream);
    UNLOCK_STREAM(stream);
    return result;
}

static char *read_line(char *line, int size, FILE *stream)
{
    char *at = line;
    int c = 0;

    if (size <= 0)
        return NULL;
    while (--size > 0 && c != '\n' && (c = TAKE_BYTE(stream)) != EOF)
        *at++ = (char)c;
    if (c == EOF && (at == line || !(stream->flags & AT_END)))
        return NULL;
    *at = '\0';
    return line;
}

char *fgets(char *line, int size, FILE *stream)
{
    char *result;

    LOCK_STREAM(stream);
    result = read_line(line, size, stream);
    UNLOCK_STREAM(stream);
    return result;
}

static char *read_whole_line(char *line)
{
    char *at = line;
    int c;

    while ((c = TAKE_BYTE(stdin)) != EOF && c != '\n')
        *at++ = (char)c;
    if (c == EOF && (at == line || !(stdin->flags & AT_END)))
        return NULL;
    *at = '\0';
    return line;
}

char *gets(char *line)
{
    char *result;

    LOCK_STREAM(stdin);
    result = read_whole_line(line);
    UNLOCK_STREAM(stdin);
    return result;
}

static size_t read_items(void *items, size_t size, size_t count, FILE *stream)
{
    size_t wanted = size * count, done, piece;

    for (done = 0; done < wanted && (stream->read_at < stream->read_end || __fill(stream));
         done += piece) {
        piece = stream->read_end - stream->read_at;
        if (piece > wanted - done)
            piece = wanted - done;
        memcpy((char *)items + done, stream->read_at, piece);
        stream->read_at += piece;
    }
    return size == 0 ? 0 : done / size;
}

size_t fread(void *items, size_t size, size_t count, FILE *stream)
{
    size_t result;

    LOCK_STREAM(stream);
    result = read_items(items, size, count, stream);
    UNLOCK_STREAM(stream);
    return result;
}
