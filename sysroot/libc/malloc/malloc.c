#include "../sync/lock.h"
#include "../sync/notes.h"
#include "../unix/system.h"
#include "heap.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void reject_pointer(void)
{
    static const char message[] = "free(): double free or invalid pointer\n";

    UNLOCK(HEAP_LOCK);
    __write(2, message, sizeof message - 1);
    abort();
}

void *malloc(size_t bytes)
{
    void *block;

    LOCK(HEAP_LOCK);
    block = __heap_allocate(bytes);
    UNLOCK(HEAP_LOCK);
    if (block == NULL)
        errno = ENOMEM;
    else
        __note_alloc(block, bytes);
    return block;
}

void free(void *block)
{
    if (block == NULL)
        return;
    __note_free(block, 0);
    LOCK(HEAP_LOCK);
    if (!__heap_is_live(block))
        reject_pointer();
    __heap_release(block);
    UNLOCK(HEAP_LOCK);
}

void *realloc(void *block, size_t bytes)
{
    void *moved;
    int stays;

    if (block == NULL)
        return malloc(bytes);
    if (bytes == 0) {
        free(block);
        return NULL;
    }
    LOCK(HEAP_LOCK);
    if (!__heap_is_live(block)) {
        __note_free(block, 0);
        reject_pointer();
    }
    if ((stays = __heap_resize(block, bytes)) != 0) {
        __note_free(block, 0);
        __note_alloc(block, bytes);
    }
    UNLOCK(HEAP_LOCK);
    if (stays)
        return block;
    if ((moved = malloc(bytes)) == NULL)
        return NULL;
    memcpy(moved, block, __heap_capacity(block));
    free(block);
    return moved;
}
