#include "system.h"
#include <errno.h>
#include <unistd.h>

#define FAILED ((char *)-1)

void *__sbrk(int increment)
{
    char *old = __set_break(NULL);
    size_t wanted = (size_t)old + increment;

    if (increment == 0)
        return old;
    if (wanted == 0 || (increment > 0) != (wanted > (size_t)old)) {
        errno = ENOMEM;
        return FAILED;
    }
    return __set_break((void *)wanted) == FAILED ? FAILED : old;
}

void *sbrk(int increment)
{
    return __sbrk(increment);
}

int brk(void *address)
{
    return __set_break(address) == FAILED ? -1 : 0;
}
