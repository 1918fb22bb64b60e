/* Nothing is ever paged out, so there is nothing to lock or to advise. */
#include <sys/mman.h>

int mlock(const void *address, size_t length)
{
    return 0;
}

int munlock(const void *address, size_t length)
{
    return 0;
}

int mlockall(int flags)
{
    return 0;
}

int munlockall(void)
{
    return 0;
}

int posix_madvise(void *address, size_t length, int advice)
{
    return 0;
}
