/* INQUIRE, by unit or by file. */
#include "io.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void tell_number(struct statement *io, const char *keyword, int value)
{
    const struct specifier *asked = __f77_specifier(io, keyword);

    if (asked != NULL)
        __f77_store_integer(asked->address, asked->size, value);
}

static void tell(struct statement *io, const char *keyword, const char *text)
{
    const struct specifier *asked = __f77_specifier(io, keyword);

    if (asked != NULL)
        __f77_store_text(asked->address, asked->size, text, strlen(text));
}

static void tell_whether(struct statement *io, const char *keyword, int is_so)
{
    tell(io, keyword, is_so ? "YES" : "NO");
}

static void tell_rights(struct statement *io, int can_read, int can_write)
{
    tell_whether(io, "read", can_read);
    tell_whether(io, "write", can_write);
    tell_whether(io, "readwrite", can_read && can_write);
}

static struct unit *unit_of_file(const char *name)
{
    struct stat wanted, other;
    struct unit *unit;

    if (stat(name, &wanted) != 0)
        return NULL;
    for (unit = __f77_units; unit != NULL; unit = unit->next)
        if (!unit->is_standard && unit->name != NULL && stat(unit->name, &other) == 0 &&
            other.st_dev == wanted.st_dev && other.st_ino == wanted.st_ino)
            break;
    return unit;
}

static const char *position_of(const struct unit *unit)
{
    struct stat status;
    long offset = ftell(unit->stream);

    if (unit->is_direct)
        return "UNDEFINED";
    if (offset == 0)
        return "REWIND";
    if (unit->is_writing || (fstat(fileno(unit->stream), &status) == 0 && offset == status.st_size))
        return "APPEND";
    return "ASIS";
}

static void describe(struct statement *io, const struct unit *unit)
{
    tell_number(io, "number", unit->number);
    tell_number(io, "recl", unit->record_size > 0 ? unit->record_size : INT_MAX);
    tell_number(io, "nextrec", unit->is_direct ? unit->next_record : 0);
    tell(io, "access", unit->is_direct ? "DIRECT" : "SEQUENTIAL");
    tell_whether(io, "sequential", !unit->is_direct);
    tell_whether(io, "direct", unit->is_direct);
    tell(io, "form", unit->is_formatted ? "FORMATTED" : "UNFORMATTED");
    tell_whether(io, "formatted", unit->is_formatted);
    tell_whether(io, "unformatted", !unit->is_formatted);
    tell(io, "blank", !unit->is_formatted ? "UNDEFINED" : unit->blanks_are_zeros ? "ZERO" : "NULL");
    tell(io, "action", !unit->can_write ? "READ" : !unit->can_read ? "WRITE" : "READWRITE");
    tell_rights(io, unit->can_read, unit->can_write);
    if (__f77_specifier(io, "position") != NULL)
        tell(io, "position", position_of(unit));
}

static void describe_unconnected(struct statement *io, const char *name)
{
    static const char *const undefined[] = {"access", "form", "blank", "position", "action"};
    static const char *const unknown[] = {"sequential", "direct", "formatted", "unformatted"};
    size_t i;

    tell_number(io, "number", -1);
    tell_number(io, "recl", -1);
    tell_number(io, "nextrec", 0);
    for (i = 0; i < sizeof undefined / sizeof *undefined; i++)
        tell(io, undefined[i], "UNDEFINED");
    for (i = 0; i < sizeof unknown / sizeof *unknown; i++)
        tell(io, unknown[i], "UNKNOWN");
    tell_rights(io, name != NULL && access(name, R_OK) == 0,
                name != NULL && access(name, W_OK) == 0);
}

void __f77_io_inquire(void)
{
    struct statement *io = __f77_statement;
    char *file = __f77_file_name(io);
    const struct unit *unit = file != NULL ? unit_of_file(file) : __f77_find_unit(io->number);
    const char *name = unit != NULL ? unit->name : file;

    tell_number(io, "exist", file != NULL ? access(file, F_OK) == 0 : io->number >= 0);
    tell_number(io, "opened", unit != NULL);
    tell_number(io, "named", name != NULL);
    if (name != NULL)
        tell(io, "name", name);
    if (unit != NULL)
        describe(io, unit);
    else
        describe_unconnected(io, file);
    free(file);
}
