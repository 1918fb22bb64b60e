/* The table of units. Each is a stdio stream, so that C's output and FORTRAN's keep their order. */
#include "../unix/system.h"
#include "io.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct unit error_unit = {NULL, 0, stderr, "stderr", 1, 0, 1, 0, 1};
static struct unit input_unit = {&error_unit, 5, stdin, "stdin", 1, 0, 1, 1, 0};
static struct unit output_unit = {&input_unit, 6, stdout, "stdout", 1, 0, 1, 0, 1};
struct unit *__f77_units = &output_unit;

struct unit *__f77_find_unit(int number)
{
    struct unit *unit = __f77_units;

    while (unit != NULL && unit->number != number)
        unit = unit->next;
    return unit;
}

static FILE *open_stream(const char *name, int *access, int flags)
{
    static const int widest_first[] = {O_RDWR, O_RDONLY, O_WRONLY};
    int descriptor = -1, i;

    if (*access >= 0)
        descriptor = __open(name, *access | flags, 0666);
    else
        for (i = 0; descriptor < 0 && i < 3 && (i == 0 || errno == EACCES || errno == EROFS); i++)
            descriptor = __open(name, (*access = widest_first[i]) | flags, 0666);
    return descriptor < 0 ? NULL : fdopen(descriptor, "r+");
}

struct unit *__f77_connect(struct statement *io, char *name, int access, int flags)
{
    FILE *stream = name == NULL ? tmpfile() : open_stream(name, &access, flags);
    struct unit *unit = stream == NULL ? NULL : calloc(1, sizeof *unit);

    if (unit == NULL) {
        __f77_fail_in_system(io);
        free(name);
        return NULL;
    }
    unit->number = io->number;
    unit->stream = stream;
    unit->name = name;
    unit->can_read = access != O_WRONLY;
    unit->can_write = access != O_RDONLY;
    unit->next_record = 1;
    unit->next = __f77_units;
    return io->unit = __f77_units = unit;
}

char *__f77_default_name(int number)
{
    char name[20];

    sprintf(name, "fort.%d", number);
    return strdup(name);
}

struct unit *__f77_use_unit(struct statement *io, int is_formatted)
{
    if ((io->unit = __f77_find_unit(io->number)) != NULL)
        return io->unit;
    if (io->number < 0)
        __f77_fail(io, BAD_OPTION, "a unit's number cannot be negative");
    else if (__f77_connect(io, __f77_default_name(io->number), -1, O_CREAT) != NULL)
        io->unit->is_formatted = is_formatted;
    return io->unit;
}

void __f77_disconnect(struct statement *io, int deletes)
{
    struct unit *unit = io->unit, **link = &__f77_units;

    if ((unit->is_standard ? fflush(unit->stream) : fclose(unit->stream)) != 0 ||
        (deletes && !unit->is_standard && unit->name != NULL && __unlink(unit->name) != 0))
        __f77_fail_in_system(io);
    while (*link != unit)
        link = &(*link)->next;
    *link = unit->next;
    io->unit = NULL;
    if (!unit->is_standard) {
        free(unit->name);
        free(unit);
    }
}

/* A device or a pipe has no end to move, so failure is ignored. */
void __f77_truncate(struct unit *unit)
{
    if (!unit->is_standard && fflush(unit->stream) == 0)
        ftruncate(fileno(unit->stream), ftell(unit->stream));
}
