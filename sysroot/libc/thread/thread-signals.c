#include "../unix/system.h"
#include "thread.h"

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old)
{
    sigset_t allowed;

    if (set == NULL)
        return sigprocmask(how, NULL, old);
    if (how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK)
        return EINVAL;
    allowed = *set & ~sigmask(CANCEL_SIGNAL);
    return sigprocmask(how, &allowed, old);
}

/* A thread that has ended, but is not yet joined, takes the signal and does nothing. */
int pthread_kill(pthread_t id, int number)
{
    if (number < 0 || number >= NSIG || number == CANCEL_SIGNAL)
        return EINVAL;
    if (id == 0 || THREAD(id)->was_joined)
        return ESRCH;
    if (number != 0)
        __thread_kill(THREAD(id)->tid, number);
    return 0;
}
