/* READ, with a format or without. */
#include "io.h"
#include <string.h>

/* A field stops short at the record's end, and at a comma unless it is text. */
static int take_field(struct statement *io, const struct edit *edit, const char **text)
{
    int left = io->record.length - io->column;
    int length = left < 0 ? 0 : left < edit->width ? left : edit->width;
    const char *comma;

    *text = io->record.bytes + io->column;
    if (edit->letter != 'A' && (comma = memchr(*text, ',', length)) != NULL) {
        io->column += comma - *text + 1;
        return comma - *text;
    }
    io->column += edit->width;
    return length;
}

static void read_edited(struct statement *io, const struct item *item)
{
    struct edit edit;
    const char *text;
    int length, skipped;

    if (item->type == COMPLEX) {
        __f77_transfer_parts(io, item);
        return;
    }
    if (!__f77_edit_for(io, item, &edit))
        return;
    length = take_field(io, &edit, &text);
    switch (edit.letter) {
    case 'A':
        skipped = edit.width > item->size ? edit.width - item->size : 0;
        __f77_store_text(item->address, item->size, text + skipped,
                         length > skipped ? length - skipped : 0);
        break;
    case 'L':
        __f77_parse_logical(io, item, text, length);
        break;
    case 'I':
        __f77_parse_integer(io, item, text, length, 10);
        break;
    case 'Z':
    case 'O':
    case 'B':
        __f77_parse_integer(io, item, text, length,
                            edit.letter == 'Z'   ? 16
                            : edit.letter == 'O' ? 8
                                                 : 2);
        break;
    default:
        __f77_parse_real(io, item, text, length, edit.digits < 0 ? 0 : edit.digits);
    }
}

static void read_unformatted(struct statement *io, const struct item *item)
{
    if (item->size > io->record.length - io->column) {
        __f77_fail(io, io->unit->is_direct ? BAD_OPTION : SHORT_RECORD,
                   "a record of %d bytes is too short for the list", io->record.length);
        return;
    }
    memcpy(item->address, io->record.bytes + io->column, item->size);
    io->column += item->size;
}

static void finish_format(struct statement *io)
{
    __f77_next_edit(io, 0);
}

/* `length` is the format's, or LIST_DIRECTED or UNFORMATTED. */
void __f77_io_read(const char *format, int length)
{
    struct statement *io = __f77_statement;

    io->is_reading = 1;
    if (!__f77_start_transfer(io, length != UNFORMATTED) || !__f77_read_record(io))
        return;
    if (length < 0) {
        io->transfer = length == UNFORMATTED ? read_unformatted : __f77_read_list_item;
        return;
    }
    io->transfer = read_edited;
    io->finish = finish_format;
    __f77_start_format(io, format, length);
}
