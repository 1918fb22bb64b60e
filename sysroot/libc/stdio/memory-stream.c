#include "stream.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct memory {
    char *bytes;
    size_t capacity, length, position;
    int appends;
    char **shown_bytes; /* where open_memstream reports; null for fmemopen */
    size_t *shown_length;
};

static void show(const struct memory *memory)
{
    if (memory->shown_bytes == NULL)
        return;
    *memory->shown_bytes = memory->bytes;
    *memory->shown_length = memory->position;
}

/* Keeps the bytes after the contents zero. Gives 0 if `size` is out of reach. */
static int make_room(struct memory *memory, size_t size)
{
    char *larger;

    if (memory->shown_bytes == NULL || size < memory->capacity)
        return size <= memory->capacity;
    if (size >= 1U << 30 || (larger = realloc(memory->bytes, 2 * size)) == NULL)
        return 0;
    memset(larger + memory->capacity, 0, 2 * size - memory->capacity);
    memory->bytes = larger;
    memory->capacity = 2 * size;
    return 1;
}

static int read_memory(void *state, void *bytes, size_t count)
{
    struct memory *memory = state;
    size_t left = memory->position < memory->length ? memory->length - memory->position : 0;

    if (count > left)
        count = left;
    memcpy(bytes, memory->bytes + memory->position, count);
    memory->position += count;
    return count;
}

static int write_memory(void *state, const void *bytes, size_t count)
{
    struct memory *memory = state;

    if (memory->appends)
        memory->position = memory->length;
    if (!make_room(memory, memory->position + count) &&
        (count = memory->capacity - memory->position - (memory->shown_bytes != NULL)) == 0) {
        errno = ENOSPC;
        return -1;
    }
    memcpy(memory->bytes + memory->position, bytes, count);
    memory->position += count;
    if (memory->position > memory->length) {
        memory->length = memory->position;
        if (memory->length < memory->capacity)
            memory->bytes[memory->length] = '\0';
    }
    show(memory);
    return count;
}

static long seek_memory(void *state, long offset, int whence)
{
    struct memory *memory = state;

    offset += whence == SEEK_CUR ? memory->position : whence == SEEK_END ? memory->length : 0;
    if (offset < 0 || (unsigned)whence > SEEK_END || !make_room(memory, offset)) {
        errno = EINVAL;
        return -1;
    }
    memory->position = offset;
    show(memory);
    return offset;
}

static int close_memory(void *state)
{
    show(state);
    free(state);
    return 0;
}

static const struct stream_driver DRIVER = {read_memory, write_memory, seek_memory, close_memory};

static FILE *open_memory(struct memory *memory, const char *mode)
{
    FILE *stream = __new_stream(-1, mode);

    if (stream == NULL) {
        free(memory);
        return NULL;
    }
    stream->flags |= MODE_CHOSEN;
    stream->driver = &DRIVER;
    stream->state = memory;
    show(memory);
    return stream;
}

FILE *fmemopen(void *bytes, size_t size, const char *mode)
{
    struct memory *memory = calloc(1, sizeof *memory + (bytes == NULL ? size : 0));

    if (memory == NULL)
        return NULL;
    memory->bytes = bytes == NULL ? (char *)(memory + 1) : (char *)bytes;
    memory->capacity = size;
    memory->appends = *mode == 'a';
    if (*mode == 'r')
        memory->length = size;
    else if (*mode == 'a')
        memory->position = memory->length = strnlen(memory->bytes, size);
    else if (size > 0 && strchr(mode, '+') != NULL)
        memory->bytes[0] = '\0';
    return open_memory(memory, mode);
}

FILE *open_memstream(char **bytes, size_t *length)
{
    struct memory *memory = calloc(1, sizeof *memory);

    if (memory == NULL)
        return NULL;
    memory->shown_bytes = bytes;
    memory->shown_length = length;
    if (make_room(memory, 32))
        return open_memory(memory, "w");
    free(memory);
    return NULL;
}
