#include "../unix/system.h"

void (*signal(int number, void (*handler)(int)))(int)
{
    struct sigvec action, old;

    action.sv_handler = handler;
    action.sv_mask = 0;
    action.sv_flags = 0;
    return __sigvec(number, &action, &old) < 0 ? SIG_ERR : old.sv_handler;
}

int raise(int number)
{
    return __kill(__getpid(), number);
}
