/* List-directed output: in gfortran's columns with IEEE numbers, and tersely with native ones. */
#include "io.h"
#include <string.h>

#ifdef __NATIVE_FLOAT__
#define IS_TERSE 1
#else
#define IS_TERSE 0
#endif

static void write_complex(struct statement *io, const struct item *item)
{
    struct item part;
    int i;

    part.type = REAL;
    part.size = item->size / 2;
    for (i = 0; i < 2; i++) {
        part.address = item->address + i * part.size;
        __f77_put(io, i == 0 ? "(" : ",", 1);
        __f77_write_list_real(io, &part, IS_TERSE ? SHORTEST : IN_COMPLEX);
    }
    __f77_put(io, ")", 1);
}

static void align_right(struct statement *io, int start, int width)
{
    int length = io->column - start;
    char *text;

    if (length >= width || __f77_field(io, width - length) == NULL)
        return;
    text = io->record.bytes + start;
    memmove(text + width - length, text, length);
    memset(text, ' ', width - length);
}

static int needs_blank(const struct statement *io, const struct item *item)
{
    if (io->column == 0 || item->type != CHARACTER)
        return 1;
    return io->last_type != CHARACTER && !(IS_TERSE && item->size > 0 && *item->address == ' ');
}

void __f77_write_list_value(struct statement *io, const struct item *item)
{
    static const char integer_widths[] = {[1] = 4, [2] = 6, [4] = 11, [8] = 20};

    switch (item->type) {
    case CHARACTER:
        __f77_put(io, item->address, item->size);
        break;
    case LOGICAL:
        __f77_put(io, __f77_load_integer(item->address, item->size) ? "T" : "F", 1);
        break;
    case INTEGER:
        __f77_write_integer(io, __f77_load_integer(item->address, item->size),
                            integer_widths[item->size], -1);
        break;
    case REAL:
        __f77_write_list_real(io, item, IS_TERSE ? SHORTEST : IN_COLUMNS);
        break;
    case COMPLEX:
        write_complex(io, item);
    }
}

void __f77_write_list_item(struct statement *io, const struct item *item)
{
    int start;

    __f77_fill(io, ' ', needs_blank(io, item));
    io->last_type = item->type;
    start = io->column;
    __f77_write_list_value(io, item);
    if (item->type == COMPLEX && !IS_TERSE)
        align_right(io, start, item->size == 8 ? 35 : 53);
}
