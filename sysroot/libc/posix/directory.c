/* A directory is read whole when it is opened or rewound, sorted by name. */
#include "posix.h"
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_GUESS 4096

struct __directory {
    int descriptor;
    char *entries;
    int size, position;
};

static int load(DIR *directory)
{
    int room, size = FIRST_GUESS;

    directory->size = directory->position = 0;
    do {
        room = size;
        free(directory->entries);
        /* The spare bytes let a program copy the last entry as a whole structure. */
        if ((directory->entries = malloc(room + sizeof(struct dirent))) == NULL)
            return -1;
        if ((size = __getdirentries(directory->descriptor, directory->entries, room)) < 0)
            return -1;
    } while (size > room);
    directory->size = size;
    return 0;
}

DIR *fdopendir(int descriptor)
{
    DIR *directory = calloc(1, sizeof *directory);

    if (directory == NULL)
        return NULL;
    directory->descriptor = descriptor;
    if (load(directory) == 0)
        return directory;
    free(directory->entries);
    free(directory);
    return NULL;
}

DIR *opendir(const char *path)
{
    int descriptor = __open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
    DIR *directory = descriptor < 0 ? NULL : fdopendir(descriptor);

    if (descriptor >= 0 && directory == NULL)
        __close(descriptor);
    return directory;
}

struct dirent *readdir(DIR *directory)
{
    struct dirent *entry = (struct dirent *)(directory->entries + directory->position);

    if (directory->position >= directory->size)
        return NULL;
    directory->position += entry->d_reclen;
    return entry;
}

int readdir_r(DIR *directory, struct dirent *entry, struct dirent **result)
{
    struct dirent *next = readdir(directory);

    *result = next == NULL ? NULL : memcpy(entry, next, next->d_reclen);
    return 0;
}

void rewinddir(DIR *directory)
{
    load(directory);
}

long telldir(DIR *directory)
{
    return directory->position;
}

void seekdir(DIR *directory, long position)
{
    directory->position = position;
}

int dirfd(DIR *directory)
{
    return directory->descriptor;
}

int closedir(DIR *directory)
{
    int descriptor = directory->descriptor;

    free(directory->entries);
    free(directory);
    return __close(descriptor);
}

int scandir(const char *path, struct dirent ***result, int (*wanted)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **))
{
    DIR *directory = opendir(path);
    struct dirent *entry, **list;
    int count = 0;

    if (directory == NULL)
        return -1;
    /* An entry is longer than a pointer. */
    list = malloc(directory->size);
    while (list != NULL && (entry = readdir(directory)) != NULL) {
        if (wanted != NULL && !wanted(entry))
            continue;
        if ((list[count] = malloc(sizeof *entry)) != NULL) {
            memcpy(list[count++], entry, entry->d_reclen);
            continue;
        }
        while (count > 0)
            free(list[--count]);
        free(list);
        list = NULL;
    }
    closedir(directory);
    if (list == NULL)
        return -1;
    if (compare != NULL)
        qsort(list, count, sizeof *list, (int (*)(const void *, const void *))compare);
    *result = list;
    return count;
}

int alphasort(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}
