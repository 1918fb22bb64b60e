/* REWIND, BACKSPACE, ENDFILE and FLUSH. */
#include "io.h"

#define MARK_SIZE 4
#define BLOCK_SIZE 256

static struct unit *connected_unit(struct statement *io)
{
    if ((io->unit = __f77_find_unit(io->number)) == NULL)
        __f77_fail(io, BAD_UNIT, "it is not open");
    return io->unit;
}

static int is_sequential(struct statement *io)
{
    return !io->unit->is_direct || __f77_fail(io, OPTION_CONFLICT, "it is open for direct access");
}

static void move_to(struct statement *io, long offset)
{
    io->unit->is_writing = io->unit->is_past_end = 0;
    if (fseek(io->unit->stream, offset, SEEK_SET) != 0)
        __f77_fail_in_system(io);
}

void __f77_io_rewind(void)
{
    struct statement *io = __f77_statement;

    if ((io->unit = __f77_find_unit(io->number)) != NULL && is_sequential(io))
        move_to(io, 0);
}

static long start_of_line(FILE *stream, long end)
{
    char block[BLOCK_SIZE];
    long start;
    int count;

    /* The last byte is the line's own newline. */
    for (end--; end > 0; end = start) {
        start = end > BLOCK_SIZE ? end - BLOCK_SIZE : 0;
        fseek(stream, start, SEEK_SET);
        for (count = fread(block, 1, end - start, stream); count > 0; count--)
            if (block[count - 1] == '\n')
                return start + count;
    }
    return 0;
}

static long start_of_marked(FILE *stream, long end)
{
    int length;

    if (fseek(stream, end - MARK_SIZE, SEEK_SET) != 0 || fread(&length, MARK_SIZE, 1, stream) != 1)
        return -1;
    return end - length - 2 * MARK_SIZE;
}

void __f77_io_backspace(void)
{
    struct statement *io = __f77_statement;
    struct unit *unit = connected_unit(io);
    long offset;

    if (unit == NULL || !is_sequential(io))
        return;
    offset = ftell(unit->stream);
    if (offset > 0 && !unit->is_past_end)
        offset = (unit->is_formatted ? start_of_line : start_of_marked)(unit->stream, offset);
    move_to(io, offset);
}

void __f77_io_endfile(void)
{
    struct statement *io = __f77_statement;

    if (__f77_use_unit(io, 1) == NULL || !is_sequential(io))
        return;
    __f77_truncate(io->unit);
    io->unit->is_past_end = 1;
}

void __f77_io_flush(void)
{
    struct statement *io = __f77_statement;

    if (connected_unit(io) != NULL && fflush(io->unit->stream) != 0)
        __f77_fail_in_system(io);
}
