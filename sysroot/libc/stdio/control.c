#include "../unix/system.h"
#include "stream.h"

static int flush_one(FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = __flush(stream) ? 0 : EOF;
    UNLOCK_STREAM(stream);
    return result;
}

int fflush(FILE *stream)
{
    int result = 0;

    if (stream != NULL)
        return flush_one(stream);
    LOCK(STREAMS_LOCK);
    for (stream = __streams; stream != NULL; stream = stream->next)
        if (stream->write_at != NULL && flush_one(stream) != 0)
            result = EOF;
    UNLOCK(STREAMS_LOCK);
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
    LOCK_STREAM(stream);
    stream->flags &= ~(AT_END | FAILED);
    UNLOCK_STREAM(stream);
}

static int seek(FILE *stream, long offset, int whence)
{
    if (!__flush(stream) || STREAM_CALL(lseek, stream, offset, whence) < 0)
        return -1;
    stream->read_at = stream->read_end = NULL;
    stream->flags &= ~AT_END;
    return 0;
}

int fseek(FILE *stream, long offset, int whence)
{
    int result;

    LOCK_STREAM(stream);
    result = seek(stream, offset, whence);
    UNLOCK_STREAM(stream);
    return result;
}

static long tell(FILE *stream)
{
    long pending = stream->write_at == NULL ? 0 : stream->write_at - stream->buffer;
    long offset = STREAM_CALL(lseek, stream, 0,
                              pending > 0 && (stream->flags & APPENDS) ? SEEK_END : SEEK_CUR);

    return offset < 0 ? -1 : offset + pending - (stream->read_end - stream->read_at);
}

long ftell(FILE *stream)
{
    long result;

    LOCK_STREAM(stream);
    result = tell(stream);
    UNLOCK_STREAM(stream);
    return result;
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
