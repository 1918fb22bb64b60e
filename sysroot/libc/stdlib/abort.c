#include "../unix/system.h"
#include <stdlib.h>

void abort(void)
{
    raise(SIGABRT);
    /* The signal was caught, ignored or blocked. */
    signal(SIGABRT, SIG_DFL);
    __sigsetmask(~sigmask(SIGABRT));
    raise(SIGABRT);
    _Exit(128 + SIGABRT);
}
