/* fork holds all libc's locks, so that the child finds nothing half done. */
#include "../sync/lock.h"
#include "fork.h"

void (*__run_fork_handlers)(int stage);

void __before_fork(void)
{
    int which;

    if (__run_fork_handlers != NULL)
        __run_fork_handlers(BEFORE_FORK);
    if (__names_before_fork != NULL)
        __names_before_fork();
    for (which = 0; which < LIBC_LOCKS; which++)
        LOCK(which);
}

void __after_fork(int pid)
{
    int is_child = pid == 0, which, old_tid = __known_tid;

    if (is_child) {
        __learn_tid();
        for (which = 0; which < LIBC_LOCKS; which++)
            __libc_locks[which].__word = (__libc_locks[which].__word & NESTED) | __known_tid;
        if (__streams_after_fork != NULL)
            __streams_after_fork(old_tid);
        if (__threads_after_fork != NULL)
            __threads_after_fork();
    }
    for (which = 0; which < LIBC_LOCKS; which++)
        UNLOCK(which);
    if (__run_fork_handlers != NULL)
        __run_fork_handlers(is_child ? IN_CHILD : IN_PARENT);
}
