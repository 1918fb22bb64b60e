#include "../sync/lock.h"
#include "exit.h"
#include <stdlib.h>

struct handler {
    void (*run)(void);
    struct handler *earlier;
};

static struct handler *latest;

static struct handler *take_latest(void)
{
    struct handler *handler;

    LOCK(EXIT_LOCK);
    if ((handler = latest) != NULL)
        latest = handler->earlier;
    UNLOCK(EXIT_LOCK);
    return handler;
}

static void run_handlers(void)
{
    struct handler *handler;

    while ((handler = take_latest()) != NULL)
        handler->run();
}

int atexit(void (*run)(void))
{
    struct handler *handler = malloc(sizeof *handler);

    if (handler == NULL)
        return -1;
    handler->run = run;
    LOCK(EXIT_LOCK);
    handler->earlier = latest;
    latest = handler;
    UNLOCK(EXIT_LOCK);
    __run_exit_handlers = run_handlers;
    return 0;
}
