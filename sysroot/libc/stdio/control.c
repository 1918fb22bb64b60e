#include "../unix/system.h"
#include "stream.h"

int fflush(FILE *stream)
{
    int result = 0;

    if (stream != NULL)
        return __flush(stream) ? 0 : EOF;
    for (stream = __streams; stream != NULL; stream = stream->next)
        if (stream->write_at != NULL && !__flush(stream))
            result = EOF;
    return result;
}

int fileno(FILE *stream)
{
    return stream->descriptor;
}

int feof(FILE *stream)
{
    return (stream->flags & AT_END) != 0;
}

int ferror(FILE *stream)
{
    return (stream->flags & FAILED) != 0;
}

void clearerr(FILE *stream)
{
    stream->flags &= ~(AT_END | FAILED);
}

int fseek(FILE *stream, long offset, int whence)
{
    if (!__flush(stream) || __lseek(stream->descriptor, offset, whence) < 0)
        return -1;
    stream->read_at = stream->read_end = NULL;
    stream->flags &= ~AT_END;
    return 0;
}

long ftell(FILE *stream)
{
    long pending = stream->write_at == NULL ? 0 : stream->write_at - stream->buffer;
    long offset = __lseek(stream->descriptor, 0,
                          pending > 0 && (stream->flags & APPENDS) ? SEEK_END : SEEK_CUR);

    return offset < 0 ? -1 : offset + pending - (stream->read_end - stream->read_at);
}

void rewind(FILE *stream)
{
    fseek(stream, 0, SEEK_SET);
    clearerr(stream);
}

int fgetpos(FILE *stream, fpos_t *position)
{
    return (*position = ftell(stream)) < 0 ? -1 : 0;
}

int fsetpos(FILE *stream, const fpos_t *position)
{
    return fseek(stream, *position, SEEK_SET);
}
