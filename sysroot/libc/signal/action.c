#include "../unix/system.h"

int sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    struct sigvec wanted, was;

    if (action != NULL) {
        wanted.sv_handler = action->sa_handler;
        wanted.sv_mask = action->sa_mask;
        wanted.sv_flags = action->sa_flags ^ SA_RESTART;
    }
    if (__sigvec(number, action != NULL ? &wanted : NULL, &was) < 0)
        return -1;
    if (old != NULL) {
        int is_untouched = was.sv_handler == SIG_DFL && was.sv_flags == 0;

        old->sa_handler = was.sv_handler;
        old->sa_mask = was.sv_mask;
        old->sa_flags = is_untouched ? 0 : was.sv_flags ^ SA_RESTART;
    }
    return 0;
}

int siginterrupt(int number, int interrupts)
{
    struct sigvec action;

    if (__sigvec(number, NULL, &action) < 0)
        return -1;
    if (interrupts) {
        __interrupting |= sigmask(number);
        action.sv_flags |= SV_INTERRUPT;
    } else {
        __interrupting &= ~sigmask(number);
        action.sv_flags &= ~SV_INTERRUPT;
    }
    return __sigvec(number, &action, NULL);
}
