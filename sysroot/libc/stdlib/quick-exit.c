#include "../sync/lock.h"
#include <stdlib.h>

static struct handler {
    void (*run)(void);
    struct handler *earlier;
} * latest;

int at_quick_exit(void (*run)(void))
{
    struct handler *handler = malloc(sizeof *handler);

    if (handler == NULL)
        return -1;
    LOCK(EXIT_LOCK);
    *handler = (struct handler){run, latest};
    latest = handler;
    UNLOCK(EXIT_LOCK);
    return 0;
}

void quick_exit(int status)
{
    struct handler *handler;

    while ((handler = latest) != NULL) {
        latest = handler->earlier;
        handler->run();
    }
    _Exit(status);
}
