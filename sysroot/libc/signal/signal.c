#include "../unix/system.h"

int __interrupting;

void (*signal(int number, void (*handler)(int)))(int)
{
    struct sigvec action, old;

    action.sv_handler = handler;
    action.sv_mask = 0;
    action.sv_flags = number > 0 && number < NSIG && (__interrupting & sigmask(number)) ? SV_INTERRUPT : 0;
    return __sigvec(number, &action, &old) < 0 ? SIG_ERR : old.sv_handler;
}

int raise(int number)
{
    return __tkill(-1, number);
}
