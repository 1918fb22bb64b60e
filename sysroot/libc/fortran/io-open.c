/* OPEN and CLOSE. */
#include "io.h"
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

enum { OLD, NEW, SCRATCH, REPLACE, UNKNOWN };

static const char *const statuses[] = {"old", "new", "scratch", "replace", "unknown", NULL};
static const int status_flags[] = {0, O_CREAT | O_EXCL, 0, O_CREAT | O_TRUNC, O_CREAT};

enum { SEQUENTIAL, DIRECT, APPEND };

static const char *const accesses[] = {"sequential", "direct", "append", NULL};

enum { AS_IS, AT_START, AT_END };

static const char *const positions[] = {"asis", "rewind", "append", NULL};

static const char *const actions[] = {"read", "write", "readwrite", NULL};
static const int action_flags[] = {O_RDONLY, O_WRONLY, O_RDWR};

static const char *const forms[] = {"unformatted", "formatted", NULL};
static const char *const blanks[] = {"null", "zero", NULL};

/* Gives 0 if it fails, and leaves a unit that is already connected to the file as it is. */
static int connect(struct statement *io, int status, int is_direct)
{
    int action = __f77_choice(io, "action", actions), form = __f77_choice(io, "form", forms);
    int record_size = __f77_integer_specifier(io, "recl", 0);
    char *name = status == SCRATCH ? NULL : __f77_file_name(io);
    struct unit *unit = io->unit = __f77_find_unit(io->number);

    if (unit != NULL && status != SCRATCH &&
        (name == NULL || (unit->name != NULL && strcmp(name, unit->name) == 0))) {
        free(name);
        return io->status == 0;
    }
    if (io->number < 0)
        __f77_fail(io, BAD_OPTION, "a unit's number cannot be negative");
    if (__f77_specifier(io, "recl") != NULL && record_size <= 0)
        __f77_fail(io, BAD_OPTION, "RECL= must be positive");
    if (is_direct && record_size == 0)
        __f77_fail(io, MISSING_OPTION, "direct access needs RECL=");
    if (unit != NULL && io->status == 0)
        __f77_disconnect(io, 0);
    if (io->status != 0) {
        free(name);
        return 0;
    }
    if (name == NULL && status != SCRATCH)
        name = __f77_default_name(io->number);
    unit = __f77_connect(io, name, action < 0 ? -1 : action_flags[action], status_flags[status]);
    if (unit == NULL)
        return 0;
    unit->is_direct = is_direct;
    unit->is_formatted = form < 0 ? !is_direct : form;
    unit->record_size = record_size;
    return 1;
}

void __f77_io_open(void)
{
    struct statement *io = __f77_statement;
    int status = __f77_choice(io, "status", statuses),
        access = __f77_choice(io, "access", accesses);
    int position = __f77_choice(io, "position", positions);
    int blank = __f77_choice(io, "blank", blanks);

    if (!connect(io, status < 0 ? UNKNOWN : status, access == DIRECT))
        return;
    if (blank >= 0)
        io->unit->blanks_are_zeros = blank;
    if (access == APPEND || position > AS_IS) {
        fseek(io->unit->stream, 0, position == AT_START ? SEEK_SET : SEEK_END);
        io->unit->is_writing = io->unit->is_past_end = 0;
    }
}

void __f77_io_close(void)
{
    static const char *const fates[] = {"keep", "delete", NULL};
    struct statement *io = __f77_statement;
    int deletes;

    io->unit = __f77_find_unit(io->number);
    deletes = __f77_choice(io, "status", fates) == 1;
    if (io->unit != NULL && io->status == 0)
        __f77_disconnect(io, deletes);
}
