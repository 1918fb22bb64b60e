/* WRITE and PRINT, and the editing of all but reals. */
#include "io.h"

static void write_digits(struct statement *io, unsigned long long value, int base, int sign,
                         int width, int least)
{
    char text[64], *end = text + sizeof text, *start = end;
    int count, zeros, length;

    for (; value != 0; value /= base)
        *--start = "0123456789ABCDEF"[value % base];
    count = end - start;
    zeros = least < 0 ? count == 0 : least > count ? least - count : 0;
    if (count + zeros == 0)
        sign = ' ';
    length = (sign != 0) + zeros + count;
    if (width > 0 && length > width) {
        __f77_fill(io, '*', width);
        return;
    }
    __f77_fill(io, ' ', width - length);
    __f77_fill(io, sign, sign != 0);
    __f77_fill(io, '0', zeros);
    __f77_put(io, start, count);
}

void __f77_write_integer(struct statement *io, long long value, int width, int digits)
{
    unsigned long long bits = value;

    if (value < 0)
        write_digits(io, -bits, 10, '-', width, digits);
    else
        write_digits(io, bits, 10, io->shows_plus ? '+' : 0, width, digits);
}

static void write_bits(struct statement *io, const struct item *item, const struct edit *edit,
                       int base)
{
    unsigned long long bits = 0;
    int i;

    for (i = 0; i < item->size; i++)
        bits = bits << 8 | (unsigned char)item->address[i];
    write_digits(io, bits, base, 0, edit->width, edit->digits);
}

static void write_edited(struct statement *io, const struct item *item)
{
    struct edit edit;

    if (item->type == COMPLEX) {
        __f77_transfer_parts(io, item);
        return;
    }
    if (!__f77_edit_for(io, item, &edit))
        return;
    switch (edit.letter) {
    case 'A':
        __f77_put_right(io, item->address, item->size < edit.width ? item->size : edit.width,
                        edit.width);
        break;
    case 'I':
        __f77_write_integer(io, __f77_load_integer(item->address, item->size), edit.width,
                            edit.digits);
        break;
    case 'L':
        __f77_put_right(io, __f77_load_integer(item->address, item->size) ? "T" : "F", 1,
                        edit.width);
        break;
    case 'Z':
    case 'O':
    case 'B':
        write_bits(io, item, &edit, edit.letter == 'Z' ? 16 : edit.letter == 'O' ? 8 : 2);
        break;
    default:
        __f77_write_real(io, item, &edit);
    }
}

static void write_unformatted(struct statement *io, const struct item *item)
{
    __f77_put(io, item->address, item->size);
}

static void finish_record(struct statement *io)
{
    __f77_write_record(io);
}

static void finish_format(struct statement *io)
{
    __f77_next_edit(io, 0);
    if (io->keeps_record_open && !io->has_seen_dollar)
        __f77_field(io, 0);
    __f77_write_record(io);
}

/* `length` is the format's, or LIST_DIRECTED or UNFORMATTED. */
void __f77_io_write(const char *format, int length)
{
    static const char *const advances[] = {"yes", "no", NULL};
    struct statement *io = __f77_statement;

    if (!__f77_start_transfer(io, length != UNFORMATTED))
        return;
    if (length < 0) {
        io->transfer = length == UNFORMATTED ? write_unformatted : __f77_write_list_item;
        io->finish = finish_record;
        return;
    }
    io->transfer = write_edited;
    io->finish = finish_format;
    io->keeps_record_open = __f77_choice(io, "advance", advances) == 1;
    __f77_start_format(io, format, length);
}
