#ifndef STDIO_STREAM_H
#define STDIO_STREAM_H

/*
 * The inside of a FILE. The functions here are what the public ones are made of, and need the
 * stream's lock: a public function is the unit that other threads must see whole.
 */
#include "../sync/lock.h"
#include <stdio.h>

#define CAN_READ 0x001
#define CAN_WRITE 0x002
#define APPENDS 0x004
#define AT_END 0x008
#define FAILED 0x010
#define LINE_BUFFERED 0x020
#define UNBUFFERED 0x040
#define MODE_CHOSEN 0x080 /* by setvbuf, or by a look at the file */
#define OWNS_BUFFER 0x100
#define OWNS_ITSELF 0x200

/* This much of a buffer lies before what is read into it, for ungetc. */
#define PUSHBACK 8

/* What a stream that has no descriptor does in place of the system calls. */
struct stream_driver {
    int (*read)(void *state, void *bytes, size_t count);
    int (*write)(void *state, const void *bytes, size_t count);
    long (*lseek)(void *state, long offset, int whence);
    int (*close)(void *state);
};

#define STREAM_CALL(call, f, ...)                                                                  \
    ((f)->driver == NULL ? __##call((f)->descriptor, ##__VA_ARGS__)                                \
                         : (f)->driver->call((f)->state, ##__VA_ARGS__))

/* At most one of the two windows is open; a closed one has both its pointers null. */
struct __stream {
    int descriptor;
    int flags;
    FILE *next;
    unsigned char *buffer;
    size_t size;
    unsigned char *read_at, *read_end;
    unsigned char *write_at, *write_end;
    unsigned char tiny_buffer[PUSHBACK + 1];
    struct __lock lock;
    /* How many of the lock's levels are flockfile's. */
    int user_levels;
    signed char orientation; /* as fwide gives it */
    const struct stream_driver *driver;
    void *state;
};

/* The list needs STREAMS_LOCK, which is taken before any stream's. */
extern FILE *__streams;

#define LOCK_STREAM(f) __lock(&(f)->lock)
#define UNLOCK_STREAM(f) __unlock(&(f)->lock)

/* Thread-private: the streams whose locks a cancellation in read or write must give up. */
extern FILE *__stream_reading, *__stream_writing;
void __abandon_streams(void);

#define TAKE_BYTE(f) ((f)->read_at < (f)->read_end || __fill(f) ? *(f)->read_at++ : EOF)

/* Each of these gives 0 on failure. */
int __begin_reading(FILE *stream);
/* Reads more into an empty read window. */
int __fill(FILE *stream);
/* Writes what is pending, or gives back what was read ahead. */
int __flush(FILE *stream);

/* Gives the number of bytes accepted. */
size_t __put_bytes(FILE *stream, const void *bytes, size_t count);
FILE *__new_stream(int descriptor, const char *mode);
void __drop_buffer(FILE *stream);

#endif
