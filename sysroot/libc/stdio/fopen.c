#include "../unix/system.h"
#include "stream.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#define ACCESS_FLAGS (CAN_READ | CAN_WRITE | APPENDS)

/* The stream flags for a mode; 0 if it is invalid. */
static int parse_mode(const char *mode)
{
    int flags = *mode == 'r'   ? CAN_READ
                : *mode == 'w' ? CAN_WRITE
                : *mode == 'a' ? CAN_WRITE | APPENDS
                               : 0;

    if (flags == 0)
        errno = EINVAL;
    else if (strchr(mode, '+') != NULL)
        flags |= CAN_READ | CAN_WRITE;
    return flags;
}

static int open_file(const char *path, const char *mode)
{
    int flags = parse_mode(mode), how, descriptor;

    if (flags == 0)
        return -1;
    how = !(flags & CAN_WRITE) ? O_RDONLY : flags & CAN_READ ? O_RDWR : O_WRONLY;
    if (*mode != 'r')
        how |= O_CREAT | (flags & APPENDS ? O_APPEND : O_TRUNC) |
               (strchr(mode, 'x') != NULL ? O_EXCL : 0);
    descriptor = __open(path, how, 0666);
    if (descriptor >= 0 && flags == (CAN_WRITE | APPENDS))
        __lseek(descriptor, 0, SEEK_END);
    return descriptor;
}

FILE *__new_stream(int descriptor, const char *mode)
{
    int flags = parse_mode(mode);
    FILE *stream = flags == 0 ? NULL : malloc(sizeof(FILE) + PUSHBACK + BUFSIZ);

    if (stream == NULL)
        return NULL;
    memset(stream, 0, sizeof(FILE));
    stream->descriptor = descriptor;
    stream->flags = flags | OWNS_ITSELF;
    stream->buffer = (unsigned char *)(stream + 1);
    stream->size = PUSHBACK + BUFSIZ;
    LOCK(STREAMS_LOCK);
    stream->next = __streams;
    __streams = stream;
    UNLOCK(STREAMS_LOCK);
    return stream;
}

FILE *fdopen(int descriptor, const char *mode)
{
    if (descriptor >= 0)
        return __new_stream(descriptor, mode);
    errno = EBADF;
    return NULL;
}

FILE *fopen(const char *path, const char *mode)
{
    int descriptor = open_file(path, mode);
    FILE *stream = descriptor < 0 ? NULL : __new_stream(descriptor, mode);

    if (stream == NULL && descriptor >= 0)
        __close(descriptor);
    return stream;
}

/* The stream keeps its descriptor number, so that children inherit a redirected stdout. */
FILE *freopen(const char *path, const char *mode, FILE *stream)
{
    int descriptor;

    fflush(stream);
    if (path == NULL)
        return stream;
    if ((descriptor = open_file(path, mode)) < 0) {
        fclose(stream);
        return NULL;
    }
    LOCK_STREAM(stream);
    if (stream->descriptor < 0) {
        stream->descriptor = descriptor;
    } else if (descriptor != stream->descriptor) {
        __dup2(descriptor, stream->descriptor);
    }
    stream->flags &= OWNS_BUFFER | OWNS_ITSELF | (stream == stderr ? UNBUFFERED | MODE_CHOSEN : 0);
    stream->flags |= parse_mode(mode);
    stream->orientation = 0;
    if (stream->driver != NULL)
        stream->driver->close(stream->state);
    stream->driver = NULL;
    stream->read_at = stream->read_end = NULL;
    UNLOCK_STREAM(stream);
    if (descriptor != stream->descriptor)
        __close(descriptor);
    return stream;
}

static void unlist(FILE *stream)
{
    FILE **link = &__streams;

    LOCK(STREAMS_LOCK);
    while (*link != NULL && *link != stream)
        link = &(*link)->next;
    if (*link != NULL)
        *link = stream->next;
    UNLOCK(STREAMS_LOCK);
}

int fclose(FILE *stream)
{
    int flushed, descriptor, in_memory;

    LOCK_STREAM(stream);
    flushed = stream->write_at == NULL || __flush(stream);
    descriptor = stream->descriptor;
    in_memory = stream->driver != NULL && stream->driver->close(stream->state) == 0;
    __drop_buffer(stream);
    stream->flags &= ~ACCESS_FLAGS;
    stream->descriptor = -1;
    UNLOCK_STREAM(stream);
    if (stream->flags & OWNS_ITSELF) {
        unlist(stream);
        free(stream);
    }
    return (in_memory || __close(descriptor) == 0) && flushed ? 0 : EOF;
}
