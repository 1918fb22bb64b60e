#include "../unix/system.h"
#include "heap.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void reject_pointer(void)
{
    static const char message[] = "free(): double free or invalid pointer\n";

    __write(2, message, sizeof message - 1);
    abort();
}

void *malloc(size_t bytes)
{
    void *block = __heap_allocate(bytes);

    if (block == NULL)
        errno = ENOMEM;
    return block;
}

void free(void *block)
{
    if (block == NULL)
        return;
    if (!__heap_is_live(block))
        reject_pointer();
    __heap_release(block);
}

void *realloc(void *block, size_t bytes)
{
    void *moved;

    if (block == NULL)
        return malloc(bytes);
    if (bytes == 0) {
        free(block);
        return NULL;
    }
    if (!__heap_is_live(block))
        reject_pointer();
    if (__heap_resize(block, bytes))
        return block;
    if ((moved = malloc(bytes)) == NULL)
        return NULL;
    memcpy(moved, block, __heap_capacity(block));
    free(block);
    return moved;
}
