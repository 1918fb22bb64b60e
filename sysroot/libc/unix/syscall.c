#include "../sync/lock.h"
#include "system.h"
#include <errno.h>
#include <sys/syscall.h>

long syscall(long number, ...)
{
    switch (number) {
    case SYS_getpid:
        return __getpid();
    case SYS_gettid:
        return __thread_id();
    case SYS_sched_yield:
        return __yield();
    }
    errno = ENOSYS;
    return -1;
}
