#include "../sync/lock.h"
#include "../sync/notes.h"
#include "heap.h"
#include <errno.h>
#include <malloc.h>

#define MALLOC_ALIGNMENT 8
#define PAGE_BYTES 4096

static void *allocate(size_t alignment, size_t bytes)
{
    void *block;

    if ((alignment & (alignment - 1)) != 0) {
        errno = EINVAL;
        return NULL;
    }
    if (alignment <= MALLOC_ALIGNMENT)
        return malloc(bytes);
    LOCK(HEAP_LOCK);
    block = __heap_allocate_aligned(alignment, bytes);
    UNLOCK(HEAP_LOCK);
    if (block == NULL)
        errno = ENOMEM;
    else
        __note_alloc(block, bytes);
    return block;
}

void *aligned_alloc(size_t alignment, size_t bytes)
{
    return allocate(alignment, bytes);
}

void *memalign(size_t alignment, size_t bytes)
{
    return allocate(alignment, bytes);
}

void *valloc(size_t bytes)
{
    return allocate(PAGE_BYTES, bytes);
}

int posix_memalign(void **result, size_t alignment, size_t bytes)
{
    void *block;

    if (alignment < sizeof(void *))
        return EINVAL;
    if ((block = allocate(alignment, bytes)) == NULL)
        return errno;
    *result = block;
    return 0;
}

size_t malloc_usable_size(void *block)
{
    return block == NULL ? 0 : __heap_capacity(block);
}
