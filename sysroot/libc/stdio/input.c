#include "stream.h"
#include <string.h>

int fgetc(FILE *stream)
{
    return TAKE_BYTE(stream);
}

int getc(FILE *stream)
{
    return TAKE_BYTE(stream);
}

int getchar(void)
{
    return TAKE_BYTE(stdin);
}

int ungetc(int c, FILE *stream)
{
    if (c == EOF || !__begin_reading(stream) || stream->read_at == stream->buffer)
        return EOF;
    stream->flags &= ~AT_END;
    return *--stream->read_at = (unsigned char)c;
}

char *fgets(char *line, int size, FILE *stream)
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

char *gets(char *line)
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

size_t fread(void *items, size_t size, size_t count, FILE *stream)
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
