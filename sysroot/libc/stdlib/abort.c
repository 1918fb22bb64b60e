#include "../unix/system.h"
#include <stdlib.h>

void abort(void)
{
    __sigsetmask(__sigblock(0) & ~sigmask(SIGABRT));
    raise(SIGABRT);
    /* The signal was ignored, or its handler returned. */
    signal(SIGABRT, SIG_DFL);
    __sigsetmask(~sigmask(SIGABRT));
    raise(SIGABRT);
    _Exit(128 + SIGABRT);
}
