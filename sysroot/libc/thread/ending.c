#include "thread.h"
#include <stdlib.h>

void (*__destroy_specifics)(struct thread *), (*__abandon_mutexes)(struct thread *);

void __cleanup_push(struct __cleanup *cleanup, void (*run)(void *), void *argument)
{
    struct thread *self = SELF;

    cleanup->__run = run;
    cleanup->__argument = argument;
    cleanup->__outer = self->cleanups;
    self->cleanups = cleanup;
}

void __cleanup_pop(struct __cleanup *cleanup, int execute)
{
    __self->cleanups = cleanup->__outer;
    if (execute)
        cleanup->__run(cleanup->__argument);
}

void pthread_exit(void *result)
{
    struct thread *self = SELF;
    int is_last;

    LOCK(THREADS_LOCK);
    self->is_exiting = 1;
    __after_locks = NULL;
    if (self->is_cancelled)
        __thread_cancel(self->tid, 0);
    UNLOCK(THREADS_LOCK);
    self->result = result;
    while (self->cleanups != NULL)
        __cleanup_pop(self->cleanups, 1);
    if (__destroy_specifics != NULL)
        __destroy_specifics(self);
    if (__abandon_mutexes != NULL)
        __abandon_mutexes(self);

    LOCK(THREADS_LOCK);
    self->has_finished = 1;
    is_last = --__live_threads == 0;
    if (self->disposal == DETACHED)
        __retire_thread(self);
    UNLOCK(THREADS_LOCK);
    if (is_last)
        exit(0);
    __thread_exit(&self->running);
}

void pthread_testcancel(void)
{
    struct thread *self = __self;

    if (self != NULL && self->is_cancelled && self->cancel_state == PTHREAD_CANCEL_ENABLE &&
        !self->is_exiting)
        pthread_exit(PTHREAD_CANCELED);
}
