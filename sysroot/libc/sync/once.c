#include "../thread/thread.h"

/* Until then it is a lock word, held by the thread that runs the routine. */
#define DONE NESTED

static void settle(pthread_once_t *once, int outcome)
{
    if (__swap(once, outcome) & WAITERS)
        __wake_word(once, EVERYONE);
}

static void give_up(void *once)
{
    settle(once, 0);
}

int pthread_once(pthread_once_t *once, void (*routine)(void))
{
    int seen;

    while ((seen = __swap_if(once, 0, MY_TID)) != DONE) {
        if (seen == 0) {
            pthread_cleanup_push(give_up, once);
            routine();
            pthread_cleanup_pop(0);
            __note_once_done(once, 0);
            settle(once, DONE);
            return 0;
        }
        if (__swap_if(once, seen, seen | WAITERS) == seen)
            __wait_word(once, seen | WAITERS, FOR_ONCE, once, once, NULL);
    }
    __note_once_passed(once, 0);
    return 0;
}
