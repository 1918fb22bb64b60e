/*
 * Records, which are read and written whole. A sequential one ends with a newline if it is
 * formatted, and else has its length in 4 bytes on either side. Direct ones have no marks.
 */
#include "../stdio/stream.h"
#include "io.h"
#include <string.h>

static int seek_record(struct statement *io)
{
    struct unit *unit = io->unit;
    int number = __f77_integer_specifier(io, "rec", 0);

    if (__f77_specifier(io, "rec") == NULL)
        return __f77_fail(io, MISSING_OPTION, "direct access needs REC=");
    if (number < 1 || number - 1 > 0x7fffffff / unit->record_size)
        return __f77_fail(io, BAD_OPTION, "there can be no record %d", number);
    unit->next_record = number;
    return fseek(unit->stream, (number - 1) * unit->record_size, SEEK_SET) == 0 ||
           __f77_fail_in_system(io);
}

int __f77_start_transfer(struct statement *io, int is_formatted)
{
    struct unit *unit;

    io->record.length = 0;
    if (!__f77_grow(io, &io->record, 0))
        return 0;
    if (io->is_internal)
        return 1;
    if ((unit = __f77_use_unit(io, is_formatted)) == NULL)
        return 0;
    io->blanks_are_zeros = unit->blanks_are_zeros;
    if (!(io->is_reading ? unit->can_read : unit->can_write))
        return __f77_fail(io, BAD_ACTION, "it is not open for %s",
                          io->is_reading ? "reading" : "writing");
    if (unit->is_formatted != is_formatted)
        return __f77_fail(io, OPTION_CONFLICT, "it is open for %sformatted I/O",
                          is_formatted ? "un" : "");
    if (unit->is_direct)
        return seek_record(io);
    if (__f77_specifier(io, "rec") != NULL)
        return __f77_fail(io, OPTION_CONFLICT, "REC= needs direct access");
    if (io->is_reading && unit->is_past_end)
        return __f77_fail(io, PAST_ENDFILE, "read after the end of the file");
    if (!io->is_reading && !unit->is_writing)
        __f77_truncate(unit);
    unit->is_writing = !io->is_reading;
    unit->is_past_end = 0;
    return 1;
}

static int reach_end(struct statement *io)
{
    if (io->unit != NULL) {
        if (ferror(io->unit->stream))
            return __f77_fail_in_system(io);
        /* A terminal may have more to give. */
        clearerr(io->unit->stream);
        io->unit->is_past_end = !io->unit->is_standard;
    }
    return __f77_fail(io, END_OF_FILE, "end of file");
}

static int read_line(struct statement *io, FILE *stream)
{
    struct buffer *record = &io->record;
    int c;

    LOCK_STREAM(stream);
    while ((c = TAKE_BYTE(stream)) != EOF && c != '\n' &&
           (record->length < record->capacity || __f77_grow(io, record, record->length + 1)))
        record->bytes[record->length++] = (char)c;
    UNLOCK_STREAM(stream);
    if (c == EOF && record->length == 0)
        return reach_end(io);
    if (record->length > 0 && record->bytes[record->length - 1] == '\r')
        record->length--;
    return io->status == 0;
}

static int read_bytes(struct statement *io, int count)
{
    if (__f77_grow(io, &io->record, count))
        io->record.length = fread(io->record.bytes, 1, count, io->unit->stream);
    return io->record.length == count;
}

static int read_marked(struct statement *io, FILE *stream)
{
    int before, after, count = fread(&before, 1, sizeof before, stream);

    if (count == 0)
        return reach_end(io);
    if (count == sizeof before && before >= 0 && read_bytes(io, before) &&
        fread(&after, sizeof after, 1, stream) == 1 && after == before)
        return 1;
    return __f77_fail(io, CORRUPT_FILE, "this is no unformatted record with big-endian marks");
}

static char *next_internal(struct statement *io)
{
    if (io->internal_records-- <= 0) {
        reach_end(io);
        return NULL;
    }
    io->internal += io->internal_size;
    return io->internal - io->internal_size;
}

int __f77_read_record(struct statement *io)
{
    struct unit *unit = io->unit;
    const char *text;

    io->column = io->record.length = 0;
    if (io->is_internal) {
        if ((text = next_internal(io)) == NULL || !__f77_grow(io, &io->record, io->internal_size))
            return 0;
        memcpy(io->record.bytes, text, io->record.length = io->internal_size);
        return 1;
    }
    if (!unit->is_direct)
        return unit->is_formatted ? read_line(io, unit->stream) : read_marked(io, unit->stream);
    if (!read_bytes(io, unit->record_size) && io->record.length == 0)
        return __f77_fail(io, BAD_OPTION, "there is no record %d", unit->next_record);
    unit->next_record++;
    return 1;
}

static int write_bytes(struct statement *io, const void *bytes, int count)
{
    return (int)fwrite(bytes, 1, count, io->unit->stream) == count || __f77_fail_in_system(io);
}

int __f77_write_record(struct statement *io)
{
    struct unit *unit = io->unit;
    struct buffer *record = &io->record;
    int length = record->length;
    char *text;

    if (io->status != 0)
        return 0;
    io->column = record->length = 0;
    if (io->is_internal) {
        if ((text = next_internal(io)) != NULL)
            __f77_store_text(text, io->internal_size, record->bytes, length);
        return text != NULL;
    }
    if (unit->is_direct) {
        if (!__f77_grow(io, record, unit->record_size))
            return 0;
        memset(record->bytes + length, unit->is_formatted ? ' ' : 0, unit->record_size - length);
        unit->next_record++;
        return write_bytes(io, record->bytes, unit->record_size);
    }
    if (!unit->is_formatted)
        return write_bytes(io, &length, sizeof length) && write_bytes(io, record->bytes, length) &&
               write_bytes(io, &length, sizeof length);
    if (!__f77_grow(io, record, length + 1))
        return 0;
    record->bytes[length] = '\n';
    return write_bytes(io, record->bytes, length + !io->keeps_record_open);
}

char *__f77_field(struct statement *io, int width)
{
    struct buffer *record = &io->record;
    int start = io->column, end = start + width;

    if (io->status != 0)
        return NULL;
    if (io->is_internal ? end > io->internal_size
                        : io->unit->is_direct && end > io->unit->record_size) {
        __f77_fail(io, io->is_internal || io->unit->is_formatted ? END_OF_RECORD : LONG_RECORD,
                   "the output is longer than a record of %d bytes",
                   io->is_internal ? io->internal_size : io->unit->record_size);
        return NULL;
    }
    if (end > record->capacity && !__f77_grow(io, record, end))
        return NULL;
    if (start > record->length)
        memset(record->bytes + record->length, ' ', start - record->length);
    if (end > record->length)
        record->length = end;
    io->column = end;
    return record->bytes + start;
}

void __f77_put(struct statement *io, const char *text, int length)
{
    char *field = __f77_field(io, length);

    if (field != NULL)
        memcpy(field, text, length);
}

void __f77_fill(struct statement *io, int byte, int count)
{
    char *field = count > 0 ? __f77_field(io, count) : NULL;

    if (field != NULL)
        memset(field, byte, count);
}

/* A width of 0 fits anything. */
void __f77_put_right(struct statement *io, const char *text, int length, int width)
{
    if (width > 0 && length > width) {
        __f77_fill(io, '*', width);
    } else {
        __f77_fill(io, ' ', width - length);
        __f77_put(io, text, length);
    }
}
