#include "stream.h"
#include <errno.h>
#include <stdlib.h>

void __drop_buffer(FILE *stream)
{
    if (stream->flags & OWNS_BUFFER)
        free(stream->buffer);
    stream->flags &= ~OWNS_BUFFER;
    stream->size = 0;
    stream->read_at = stream->read_end = NULL;
}

static int choose_buffer(FILE *stream, char *buffer, int mode, size_t size)
{
    if (mode != _IOFBF && mode != _IOLBF && mode != _IONBF) {
        errno = EINVAL;
        return EOF;
    }
    if (!__flush(stream))
        return EOF;
    if (mode != _IONBF && buffer != NULL) {
        __drop_buffer(stream);
        stream->buffer = (unsigned char *)buffer;
        stream->size = size;
    } else if (mode != _IONBF && stream->size <= sizeof stream->tiny_buffer) {
        if ((buffer = malloc(BUFSIZ)) == NULL)
            return EOF;
        stream->buffer = (unsigned char *)buffer;
        stream->size = BUFSIZ;
        stream->flags |= OWNS_BUFFER;
        stream->read_at = stream->read_end = NULL;
    }
    stream->flags &= ~(LINE_BUFFERED | UNBUFFERED);
    stream->flags |= MODE_CHOSEN | (mode == _IOLBF   ? LINE_BUFFERED
                                    : mode == _IONBF ? UNBUFFERED
                                                     : 0);
    return 0;
}

int setvbuf(FILE *stream, char *buffer, int mode, size_t size)
{
    int result;

    LOCK_STREAM(stream);
    result = choose_buffer(stream, buffer, mode, size);
    UNLOCK_STREAM(stream);
    return result;
}

void setbuf(FILE *stream, char *buffer)
{
    setvbuf(stream, buffer, buffer == NULL ? _IONBF : _IOFBF, BUFSIZ);
}

void setlinebuf(FILE *stream)
{
    setvbuf(stream, NULL, _IOLBF, 0);
}
