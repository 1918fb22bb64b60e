/* NAMELIST. A statement lists its group's members, each with its bounds, and then transfers them.
 */
#include "io.h"
#include <ctype.h>
#include <string.h>
#include <strings.h>

#define MAX_RANK 7
/* A name counts as one, and a complex value as two. */
#define VALUES_IN_LINE 6

struct member {
    const char *name; /* in upper case */
    struct item item;
    int count, rank;
    int lowers[MAX_RANK], extents[MAX_RANK];
};

static struct member *members_end(const struct statement *io)
{
    return (struct member *)(io->members.bytes + io->members.length);
}

void __f77_io_member(const char *name, enum item_type type, char *address, int size)
{
    struct statement *io = __f77_statement;
    struct member *member;

    if (!__f77_grow(io, &io->members, io->members.length + sizeof *member))
        return;
    member = members_end(io);
    io->members.length += sizeof *member;
    member->name = name;
    member->item.type = type;
    member->item.address = address;
    member->item.size = size;
    member->count = 1;
    member->rank = 0;
}

void __f77_io_dimension(int lower, int extent)
{
    struct member *member = members_end(__f77_statement) - 1;

    if (__f77_statement->status != 0)
        return;
    member->lowers[member->rank] = lower;
    member->extents[member->rank++] = extent;
    member->count *= extent > 0 ? extent : 0;
}

static void put_text(struct statement *io, const char *text)
{
    __f77_put(io, text, strlen(text));
}

static void write_quoted(struct statement *io, const struct item *item)
{
    int i;

    put_text(io, "\"");
    for (i = 0; i < item->size; i++)
        __f77_fill(io, item->address[i], item->address[i] == '"' ? 2 : 1);
    put_text(io, "\"");
}

/* Moves the blanks before a value to after it. */
static void align_left(struct statement *io, int start)
{
    char *text = io->record.bytes + start;
    int length = io->column - start, blanks = 0;

    while (blanks < length && text[blanks] == ' ')
        blanks++;
    memmove(text, text + blanks, length - blanks);
    memset(text + length - blanks, ' ', blanks);
}

static void write_run(struct statement *io, const struct item *item, int repeats)
{
    int start;

    if (repeats > 1) {
        put_text(io, " ");
        __f77_write_integer(io, repeats, 0, -1);
        put_text(io, "*");
    }
    start = io->column;
    if (item->type == CHARACTER)
        write_quoted(io, item);
    else
        __f77_write_list_value(io, item);
    if (repeats > 1 || item->type != REAL)
        align_left(io, start);
    put_text(io, ",");
}

static void write_member(struct statement *io, const struct member *member)
{
    struct item item = member->item;
    int in_line = 1, left, repeats;

    put_text(io, " ");
    put_text(io, member->name);
    put_text(io, "=");
    for (left = member->count; left > 0; left -= repeats, item.address += repeats * item.size) {
        for (repeats = 1; repeats < left; repeats++)
            if (memcmp(item.address, item.address + repeats * item.size, item.size) != 0)
                break;
        write_run(io, &item, repeats);
        if ((in_line += item.type == COMPLEX ? 2 : 1) >= VALUES_IN_LINE) {
            in_line = 0;
            __f77_write_record(io);
            put_text(io, " ");
        }
    }
}

void __f77_io_write_group(const char *group)
{
    struct statement *io = __f77_statement;
    const struct member *member = (struct member *)io->members.bytes;

    if (!__f77_start_transfer(io, 1))
        return;
    put_text(io, "&");
    put_text(io, group);
    for (; __f77_write_record(io) && member < members_end(io); member++)
        write_member(io, member);
    put_text(io, " /");
    __f77_write_record(io);
}

static int byte_at(const struct statement *io, int column)
{
    return column < io->record.length ? (unsigned char)io->record.bytes[column] : EOF;
}

static int name_length(const struct statement *io)
{
    int end = io->column;

    if (isalpha(byte_at(io, end)))
        while (isalnum(byte_at(io, end)) || byte_at(io, end) == '_')
            end++;
    return end - io->column;
}

static int take_name(struct statement *io, const char *name)
{
    int length = name_length(io);

    if (length != (int)strlen(name) ||
        strncasecmp(io->record.bytes + io->column, name, length) != 0)
        return 0;
    io->column += length;
    return 1;
}

static int take(struct statement *io, int wanted)
{
    if (__f77_skip_blanks(io) != wanted)
        return 0;
    io->column++;
    return 1;
}

static int refuse(struct statement *io, const char *problem)
{
    int length = io->record.length - io->column;

    return __f77_fail(io, BAD_VALUE, "%s in a namelist, at '%.*s'", problem,
                      length > 30 ? 30 : length, io->record.bytes + io->column);
}

static int take_index(struct statement *io, int otherwise)
{
    int sign = take(io, '-') ? -1 : (take(io, '+'), 1), value = 0;

    if (!isdigit(__f77_skip_blanks(io)))
        return otherwise;
    for (; isdigit(byte_at(io, io->column)) && value < 200000000; io->column++)
        value = value * 10 + byte_at(io, io->column) - '0';
    return sign * value;
}

/* Narrows a member to what follows an element. Only the first subscript may be a range. */
static int take_subscripts(struct statement *io, struct member *target)
{
    int offset = 0, stride = 1, wanted = target->count, index, i;

    for (i = 0; i < target->rank; stride *= target->extents[i++]) {
        index = take_index(io, target->lowers[i]);
        if (i == 0 && take(io, ':'))
            wanted = take_index(io, target->lowers[0] + target->extents[0] - 1) - index + 1;
        index -= target->lowers[i];
        if (index < 0 || index >= target->extents[i] || !take(io, i + 1 < target->rank ? ',' : ')'))
            return refuse(io, "a wrong subscript");
        offset += index * stride;
    }
    target->item.address += offset * target->item.size;
    target->count = wanted < target->count - offset ? wanted : target->count - offset;
    return 1;
}

static int take_substring(struct statement *io, struct member *target)
{
    int size = target->item.size, first = take_index(io, 1);
    int last = take(io, ':') ? take_index(io, size) : 0;

    if (first < 1 || last < first || last > size || !take(io, ')'))
        return refuse(io, "a wrong substring");
    target->item.address += first - 1;
    target->item.size = last - first + 1;
    target->count = 1;
    return 1;
}

static int take_target(struct statement *io, struct member *target)
{
    const struct member *member = (struct member *)io->members.bytes;

    while (member < members_end(io) && !take_name(io, member->name))
        member++;
    if (member == members_end(io))
        return refuse(io, name_length(io) > 0 ? "an unknown name" : "too many values");
    *target = *member;
    if (target->rank > 0 && take(io, '(') && !take_subscripts(io, target))
        return 0;
    if (target->item.type == CHARACTER && take(io, '(') && !take_substring(io, target))
        return 0;
    return take(io, '=') || refuse(io, "no '='");
}

static int ends_group(int c)
{
    return c == '/' || c == '&' || c == '$' || c == EOF;
}

/* A value may start with a letter too, as T does. */
static int has_value(struct statement *io)
{
    int after;

    if (io->value.repeats_left > 0)
        return 1;
    if (io->value.needs_separator && take(io, ','))
        io->value.needs_separator = 0;
    if (ends_group(__f77_skip_blanks(io)))
        return 0;
    if (name_length(io) == 0)
        return 1;
    for (after = io->column + name_length(io); isspace(byte_at(io, after));)
        after++;
    return byte_at(io, after) != '=' && byte_at(io, after) != '(';
}

static void read_assignment(struct statement *io)
{
    struct member target;

    if (!take_target(io, &target))
        return;
    io->value.needs_separator = 0;
    for (; target.count > 0 && io->status == 0 && has_value(io); target.count--) {
        io->item_count++;
        __f77_read_list_item(io, &target.item);
        target.item.address += target.item.size;
    }
    if (io->value.repeats_left > 0)
        refuse(io, "too large a repeat count");
}

void __f77_io_read_group(const char *group)
{
    struct statement *io = __f77_statement;
    int c;

    io->is_reading = io->is_namelist = 1;
    if (!__f77_start_transfer(io, 1))
        return;
    while ((c = __f77_skip_blanks(io)) != EOF) {
        io->column++;
        if ((c == '&' || c == '$') && take_name(io, group))
            break;
    }
    while (io->status == 0 && !ends_group(__f77_skip_blanks(io)))
        if (!take(io, ','))
            read_assignment(io);
}
