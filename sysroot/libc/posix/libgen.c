#include <libgen.h>
#include <string.h>

/* The first slash stays, since it may be the root. */
static char *before_slashes(char *path, char *end)
{
    while (end > path + 1 && end[-1] == '/')
        end--;
    return end;
}

static char *before_name(char *path, char *end)
{
    while (end > path && end[-1] != '/')
        end--;
    return end;
}

char *basename(char *path)
{
    char *end, *name;

    if (path == NULL || *path == '\0')
        return ".";
    end = before_slashes(path, path + strlen(path));
    if (*end != '\0')
        *end = '\0';
    name = before_name(path, end);
    return name == end ? path : name;
}

char *dirname(char *path)
{
    char *name;

    if (path == NULL)
        return ".";
    name = before_name(path, before_slashes(path, path + strlen(path)));
    if (name == path)
        return ".";
    *before_slashes(path, name) = '\0';
    return path;
}
