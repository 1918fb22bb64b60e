/* The life of an I/O statement, and how it fails. */
#include "../sync/lock.h"
#include "io.h"
#include <errno.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define MAX_NESTING 8
#define ERROR_STATUS 2

static struct __lock lock;
static struct statement statements[MAX_NESTING];
static int depth;
struct statement *__f77_statement;

static void name_file(struct statement *io)
{
    const struct specifier *file = __f77_specifier(io, "file");
    int length;

    if (io->is_internal) {
        fputs("internal file", stderr);
        return;
    }
    fprintf(stderr, "unit %d", io->number);
    if (file != NULL) {
        for (length = file->size; length > 0 && file->address[length - 1] == ' ';)
            length--;
        fprintf(stderr, " (%.*s)", length, file->address);
    } else if (io->unit != NULL) {
        fprintf(stderr, " (%s)", io->unit->name != NULL ? io->unit->name : "a scratch file");
    }
}

int __f77_fail(struct statement *io, int status, const char *message, ...)
{
    const struct specifier *wanted = __f77_specifier(io, "iomsg");
    char text[200];
    va_list arguments;
    int i;

    if (io->status != 0)
        return 0;
    io->status = status;
    va_start(arguments, message);
    vsnprintf(text, sizeof text, message, arguments);
    va_end(arguments);
    for (i = 0; text[i] != '\0'; i++)
        if (text[i] < ' ' || text[i] > '~')
            text[i] = '?';
    if (wanted != NULL)
        __f77_store_text(wanted->address, wanted->size, text, i);
    if (io->handlers & (status == END_OF_FILE ? HANDLES_END : HANDLES_ERROR))
        return 0;
    fflush(stdout);
    fprintf(stderr, "%s:%d: I/O error on ", io->source, io->line);
    name_file(io);
    fprintf(stderr, ": %s\n", text);
    exit(ERROR_STATUS);
}

int __f77_fail_in_system(struct statement *io)
{
    return __f77_fail(io, errno, "%s", strerror(errno));
}

void __f77_io_begin(const char *source, int line, int handlers, int number)
{
    struct statement *io;

    __lock(&lock);
    if (depth == MAX_NESTING) {
        __f77_statement->handlers = __f77_statement->status = 0;
        __f77_fail(__f77_statement, BAD_ACTION, "I/O statements are nested too deeply");
    }
    io = __f77_statement = &statements[depth++];
    memset(io, 0, offsetof(struct statement, record));
    io->members.length = 0;
    io->source = source;
    io->line = line;
    io->handlers = handlers;
    io->number = number;
}

void __f77_io_internal(char *address, int size, int records)
{
    struct statement *io = __f77_statement;

    io->is_internal = 1;
    io->internal = address;
    io->internal_size = size;
    io->internal_records = records;
}

void __f77_io_items(enum item_type type, char *address, int size, int count)
{
    struct statement *io = __f77_statement;
    struct item item;

    item.type = type;
    item.address = address;
    item.size = size;
    for (; count > 0 && io->status == 0; count--, item.address += size) {
        io->item_count++;
        io->transfer(io, &item);
    }
}

int __f77_io_end(void)
{
    struct statement *io = __f77_statement;
    const struct specifier *iostat = __f77_specifier(io, "iostat");
    int status;

    if (io->status == 0 && io->finish != NULL)
        io->finish(io);
    status = io->status;
    if (iostat != NULL)
        __f77_store_integer(iostat->address, iostat->size, status);
    __f77_statement = --depth > 0 ? io - 1 : NULL;
    __unlock(&lock);
    return status;
}

int __f77_grow(struct statement *io, struct buffer *buffer, int capacity)
{
    char *bytes;

    if (capacity <= buffer->capacity && buffer->bytes != NULL)
        return 1;
    capacity += capacity / 2 + 256;
    if (capacity < 0 || (bytes = realloc(buffer->bytes, capacity)) == NULL)
        return __f77_fail(io, ENOMEM, "no memory for so long a record");
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return 1;
}

long long __f77_load_integer(const char *address, int size)
{
    return size == 4   ? *(const int *)address
           : size == 8 ? *(const long long *)address
           : size == 2 ? *(const short *)address
                       : *(const signed char *)address;
}

void __f77_store_integer(char *address, int size, long long value)
{
    if (size == 4)
        *(int *)address = (int)value;
    else if (size == 8)
        *(long long *)address = value;
    else if (size == 2)
        *(short *)address = (short)value;
    else
        *address = (char)value;
}

void __f77_store_text(char *address, int size, const char *text, int length)
{
    if (length > size)
        length = size;
    memmove(address, text, length);
    memset(address + length, ' ', size - length);
}

const char *__f77_type_name(enum item_type type)
{
    return type == INTEGER     ? "INTEGER"
           : type == LOGICAL   ? "LOGICAL"
           : type == CHARACTER ? "CHARACTER"
           : type == COMPLEX   ? "COMPLEX"
                               : "REAL";
}
