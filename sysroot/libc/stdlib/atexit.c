#include "exit.h"
#include <stdlib.h>

struct handler {
    void (*run)(void);
    struct handler *earlier;
};

static struct handler *latest;

static void run_handlers(void)
{
    struct handler *handler;

    while ((handler = latest) != NULL) {
        latest = handler->earlier;
        handler->run();
    }
}

int atexit(void (*run)(void))
{
    struct handler *handler = malloc(sizeof *handler);

    if (handler == NULL)
        return -1;
    handler->run = run;
    handler->earlier = latest;
    latest = handler;
    __run_exit_handlers = run_handlers;
    return 0;
}
