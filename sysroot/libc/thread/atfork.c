#include "../unix/fork.h"
#include "thread.h"
#include <stdlib.h>

struct handlers {
    void (*at[IN_CHILD + 1])(void);
    struct handlers *earlier, *later;
};

static struct handlers *first, *last;

/* The lock is held from before the fork until after it, so the same handlers run both times. */
static void run_handlers(int stage)
{
    int is_before = stage == BEFORE_FORK;

    if (is_before)
        LOCK(FORK_HANDLERS_LOCK);
    for (struct handlers *set = is_before ? last : first; set != NULL;
         set = is_before ? set->earlier : set->later)
        if (set->at[stage] != NULL)
            set->at[stage]();
    if (!is_before)
        UNLOCK(FORK_HANDLERS_LOCK);
}

int pthread_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void))
{
    struct handlers *set = malloc(sizeof *set);

    if (set == NULL)
        return ENOMEM;
    LOCK(FORK_HANDLERS_LOCK);
    *set = (struct handlers){{prepare, parent, child}, last, NULL};
    *(last == NULL ? &first : &last->later) = set;
    last = set;
    __run_fork_handlers = run_handlers;
    UNLOCK(FORK_HANDLERS_LOCK);
    return 0;
}
