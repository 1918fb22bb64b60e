/* The names live in memory that a process shares with all its forks, until they exec. */
#include "../thread/thread.h"
#include "../unix/system.h"
#include <fcntl.h>
#include <semaphore.h>
#include <stdarg.h>
#include <string.h>
#include <sys/mman.h>

#define MOST_NAMES 256
#define LONGEST_NAME 251

/* An entry with no name and no opener is free. */
struct entry {
    sem_t semaphore;
    int openers;
    char name[LONGEST_NAME + 1];
};

static struct {
    struct __lock lock;
    int used;
    struct entry entries[MOST_NAMES];
} *table;

static int has_table(void)
{
    LOCK(THREADS_LOCK);
    if (table == NULL) {
        void *room = __mmap(NULL, sizeof *table, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

        table = room == MAP_FAILED ? NULL : room;
    }
    UNLOCK(THREADS_LOCK);
    return table != NULL;
}

/* Called before each fork: the child has open whatever its parent has. */
void __share_semaphore_names(void)
{
    if (!has_table())
        return;
    __lock(&table->lock);
    for (int i = 0; i < table->used; i++)
        table->entries[i].openers += table->entries[i].openers > 0;
    __unlock(&table->lock);
}

static int check_name(const char **name)
{
    *name += strspn(*name, "/");
    if (**name == '\0' || strchr(*name, '/') != NULL)
        return EINVAL;
    return strlen(*name) > LONGEST_NAME ? ENAMETOOLONG : has_table() ? 0 : ENOMEM;
}

/* The empty name finds a free entry. */
static struct entry *find(const char *name)
{
    for (struct entry *entry = table->entries; entry < table->entries + table->used; entry++)
        if (strcmp(entry->name, name) == 0 && (*name != '\0' || entry->openers == 0))
            return entry;
    return *name == '\0' && table->used < MOST_NAMES ? &table->entries[table->used++] : NULL;
}

static int find_or_create(const char *name, int flags, unsigned value, struct entry **found)
{
    if ((*found = find(name)) != NULL)
        return (flags & O_CREAT) && (flags & O_EXCL) ? EEXIST : 0;
    if (!(flags & O_CREAT))
        return ENOENT;
    if ((*found = find("")) == NULL)
        return ENFILE;
    if (sem_init(&(*found)->semaphore, 1, value) < 0)
        return EINVAL;
    strcpy((*found)->name, name);
    return 0;
}

sem_t *sem_open(const char *name, int flags, ...)
{
    struct entry *entry;
    unsigned value = 0;
    int error = check_name(&name);

    if (flags & O_CREAT) {
        va_list arguments;

        va_start(arguments, flags);
        (void)va_arg(arguments, mode_t);
        value = va_arg(arguments, unsigned);
        va_end(arguments);
    }
    if (error == 0) {
        __lock(&table->lock);
        if ((error = find_or_create(name, flags, value, &entry)) == 0)
            entry->openers++;
        __unlock(&table->lock);
    }
    return __outcome(error) == 0 ? &entry->semaphore : SEM_FAILED;
}

int sem_close(sem_t *semaphore)
{
    struct entry *entry = (struct entry *)semaphore;

    if (table == NULL || entry < table->entries || entry >= table->entries + table->used)
        return __outcome(EINVAL);
    __lock(&table->lock);
    entry->openers -= entry->openers > 0;
    __unlock(&table->lock);
    return 0;
}

int sem_unlink(const char *name)
{
    struct entry *entry;
    int error = check_name(&name);

    if (error != 0)
        return __outcome(error == EINVAL ? ENOENT : error);
    __lock(&table->lock);
    if ((entry = find(name)) != NULL)
        entry->name[0] = '\0';
    __unlock(&table->lock);
    return __outcome(entry == NULL ? ENOENT : 0);
}
