#include <errno.h>
#include <stdlib.h>

void *reallocarray(void *block, size_t count, size_t size)
{
    if (size == 0 || count <= (size_t)-1 / size)
        return realloc(block, count * size);
    errno = ENOMEM;
    return NULL;
}
