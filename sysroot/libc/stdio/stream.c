#include "stream.h"
#include "../stdlib/exit.h"
#include "../unix/fork.h"
#include "../unix/system.h"
#include <errno.h>
#include <string.h>

static unsigned char input_buffer[PUSHBACK + BUFSIZ], output_buffer[BUFSIZ];

FILE __stderr = {2, CAN_WRITE | UNBUFFERED | MODE_CHOSEN, NULL, output_buffer, 0};
FILE __stdout = {1, CAN_WRITE, &__stderr, output_buffer, sizeof output_buffer};
FILE __stdin = {0, CAN_READ, &__stdout, input_buffer, sizeof input_buffer};
FILE *__streams = &__stdin;

static int fail(FILE *stream)
{
    stream->flags |= FAILED;
    return 0;
}

/* The locks are kept, so that other threads add nothing. One held by flockfile may never come. */
static void flush_at_exit(void)
{
    FILE *stream;

    LOCK(STREAMS_LOCK);
    for (stream = __streams; stream != NULL; stream = stream->next)
        if (stream->write_at != NULL || (stream->flags & (CAN_READ | UNBUFFERED)) == 0) {
            if (stream->user_levels == 0)
                LOCK_STREAM(stream);
            __flush(stream);
        }
}

/* What another thread was in the midst of is left to the parent. */
void __reset_streams(int old_tid)
{
    FILE *stream;

    for (stream = __streams; stream != NULL; stream = stream->next)
        if ((stream->lock.__word & HOLDER) == old_tid) {
            stream->lock.__word = (stream->lock.__word & NESTED) | MY_TID;
        } else if (stream->lock.__word != 0) {
            stream->lock.__word = stream->lock.__depth = stream->user_levels = 0;
            stream->read_at = stream->read_end = stream->write_at = stream->write_end = NULL;
        }
}

static int prepare(FILE *stream, int ability)
{
    int old_errno = errno;

    if (!(stream->flags & ability)) {
        errno = EBADF;
        return fail(stream);
    }
    if (!(stream->flags & MODE_CHOSEN) && ability == CAN_WRITE) {
        stream->flags |= MODE_CHOSEN | (__isatty(stream->descriptor) ? LINE_BUFFERED : 0);
        errno = old_errno;
    }
    if (stream->size <= PUSHBACK) {
        stream->buffer = stream->tiny_buffer;
        stream->size = sizeof stream->tiny_buffer;
    }
    return __flush(stream);
}

static size_t write_all(FILE *stream, const unsigned char *bytes, size_t count)
{
    size_t done;
    int written;

    __stream_writing = stream;
    for (done = 0; done < count; done += written)
        if ((written = STREAM_CALL(write, stream, bytes + done, count - done)) <= 0) {
            fail(stream);
            break;
        }
    __stream_writing = NULL;
    return done;
}

int __flush(FILE *stream)
{
    size_t pending = stream->write_at == NULL ? 0 : stream->write_at - stream->buffer;
    long unread = stream->read_end - stream->read_at;
    int old_errno = errno;

    stream->write_at = stream->write_end = NULL;
    /* A pipe or terminal cannot take input back, so it stays in the buffer. */
    if (unread == 0 || STREAM_CALL(lseek, stream, -unread, SEEK_CUR) >= 0)
        stream->read_at = stream->read_end = NULL;
    else
        errno = old_errno;
    return write_all(stream, stream->buffer, pending) == pending;
}

int __begin_reading(FILE *stream)
{
    if (stream->read_at != NULL)
        return 1;
    if (!prepare(stream, CAN_READ))
        return 0;
    stream->read_at = stream->read_end = stream->buffer + PUSHBACK;
    return 1;
}

int __fill(FILE *stream)
{
    int count;

    if (!__begin_reading(stream) || (stream->flags & AT_END))
        return 0;
    /* A prompt must show before the program waits for its answer. */
    __stream_reading = stream;
    if ((stdout->flags & LINE_BUFFERED) && stdout->write_at != NULL) {
        LOCK_STREAM(stdout);
        __flush(stdout);
        UNLOCK_STREAM(stdout);
    }
    stream->read_at = stream->read_end = stream->buffer + PUSHBACK;
    count = STREAM_CALL(read, stream, stream->read_at,
                        stream->flags & UNBUFFERED ? 1 : stream->size - PUSHBACK);
    __stream_reading = NULL;
    if (count <= 0) {
        stream->flags |= count == 0 ? AT_END : FAILED;
        return 0;
    }
    stream->read_end += count;
    return 1;
}

static int begin_writing(FILE *stream)
{
    if (!prepare(stream, CAN_WRITE))
        return 0;
    stream->read_at = stream->read_end = NULL;
    stream->write_at = stream->buffer;
    stream->write_end = stream->buffer + (stream->flags & UNBUFFERED ? 0 : stream->size);
    __flush_at_exit = flush_at_exit;
    return 1;
}

static size_t buffer_bytes(FILE *stream, const unsigned char *bytes, size_t count)
{
    if (count > (size_t)(stream->write_end - stream->write_at)) {
        if (!begin_writing(stream))
            return 0;
        if (count > (size_t)(stream->write_end - stream->write_at))
            return write_all(stream, bytes, count);
    }
    memcpy(stream->write_at, bytes, count);
    stream->write_at += count;
    return count;
}

size_t __put_bytes(FILE *stream, const void *start, size_t count)
{
    const unsigned char *bytes = start;
    size_t lines = 0;

    if (stream->write_at == NULL && !begin_writing(stream))
        return 0;
    if (stream->flags & LINE_BUFFERED) {
        for (lines = count; lines > 0 && bytes[lines - 1] != '\n'; lines--)
            continue;
        if (lines > 0 && (buffer_bytes(stream, bytes, lines) < lines || !__flush(stream)))
            return 0;
    }
    return lines + buffer_bytes(stream, bytes + lines, count - lines);
}
