#include <errno.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

static ENTRY *slots;
static size_t slot_count;

int hcreate(size_t count)
{
    if (slots != NULL)
        return 0;
    slot_count = count + count / 4 + 3;
    slots = calloc(slot_count, sizeof *slots);
    return slots != NULL;
}

void hdestroy(void)
{
    free(slots);
    slots = NULL;
}

ENTRY *hsearch(ENTRY item, ACTION action)
{
    size_t hash = 0, tries;
    const char *at;
    ENTRY *slot;

    for (at = item.key; *at != '\0'; at++)
        hash = hash * 31 + *at;
    for (tries = 0; slots != NULL && tries < slot_count; tries++) {
        slot = &slots[(hash % slot_count + tries) % slot_count];
        if (slot->key == NULL && action == FIND)
            break;
        if (slot->key == NULL)
            *slot = item;
        if (strcmp(slot->key, item.key) == 0)
            return slot;
    }
    errno = action == FIND ? ESRCH : ENOMEM;
    return NULL;
}

void *lfind(const void *key, const void *base, size_t *count, size_t size, __comparison *compare)
{
    size_t i;

    for (i = 0; i < *count; i++)
        if (compare(key, (char *)base + i * size) == 0)
            return (char *)base + i * size;
    return NULL;
}

void *lsearch(const void *key, void *base, size_t *count, size_t size, __comparison *compare)
{
    void *found = lfind(key, base, count, size, compare);

    return found != NULL ? found : memcpy((char *)base + (*count)++ * size, key, size);
}
