#include "../unix/system.h"
#include <errno.h>

static int invalid(void)
{
    errno = EINVAL;
    return -1;
}

static int is_signal(int number)
{
    return number > 0 && number < NSIG;
}

int sigemptyset(sigset_t *set)
{
    *set = 0;
    return 0;
}

int sigfillset(sigset_t *set)
{
    *set = ~0u;
    return 0;
}

int sigaddset(sigset_t *set, int number)
{
    if (!is_signal(number))
        return invalid();
    *set |= sigmask(number);
    return 0;
}

int sigdelset(sigset_t *set, int number)
{
    if (!is_signal(number))
        return invalid();
    *set &= ~sigmask(number);
    return 0;
}

int sigismember(const sigset_t *set, int number)
{
    return is_signal(number) ? (*set & sigmask(number)) != 0 : invalid();
}

int sigprocmask(int how, const sigset_t *set, sigset_t *old)
{
    int was;

    if (set == NULL)
        was = __sigblock(0);
    else if (how == SIG_BLOCK)
        was = __sigblock(*set);
    else if (how == SIG_UNBLOCK)
        was = __sigsetmask(__sigblock(0) & ~*set);
    else if (how == SIG_SETMASK)
        was = __sigsetmask(*set);
    else
        return invalid();
    if (old != NULL)
        *old = was;
    return 0;
}

int sigpending(sigset_t *set)
{
    *set = __pending_signals();
    return 0;
}

int sigsuspend(const sigset_t *mask)
{
    return __sigpause(*mask);
}
