/*
 * The kernel knows the cancellation points: it signals an armed thread at the next one. A thread is
 * armed just while it is cancelled and allows it.
 */
#include "../stdio/stream.h"
#include "../unix/system.h"
#include "thread.h"

#define IS_DUE(thread)                                                                             \
    ((thread)->is_cancelled && (thread)->cancel_state == PTHREAD_CANCEL_ENABLE && !(thread)->is_exiting)

static void on_cancel_signal(int number)
{
    struct thread *self = __self;

    if (self == NULL || !IS_DUE(self))
        return;
    /* In the midst of libc's own work: act when that ends, or at a cancellation point within it. */
    if (self->cancel_type == PTHREAD_CANCEL_ASYNCHRONOUS && __locks_held > 0 && __after_locks == NULL) {
        __after_locks = pthread_testcancel;
        __thread_cancel(MY_TID, 1);
        return;
    }
    __thread_cancel(MY_TID, 0);
    __after_locks = NULL;
    __abandon_streams();
    pthread_exit(PTHREAD_CANCELED);
}

int pthread_cancel(pthread_t id)
{
    static const struct sigvec action = {on_cancel_signal, 0, 0};
    struct thread *thread = THREAD(id);

    if (thread == NULL || thread->was_joined)
        return ESRCH;
    __sigvec(CANCEL_SIGNAL, &action, NULL);
    LOCK(THREADS_LOCK);
    if (!thread->is_cancelled) {
        thread->is_cancelled = 1;
        if (IS_DUE(thread) && thread->cancel_type == PTHREAD_CANCEL_ASYNCHRONOUS)
            __thread_kill(thread->tid, CANCEL_SIGNAL);
        else if (IS_DUE(thread))
            __thread_cancel(thread->tid, 1);
    }
    UNLOCK(THREADS_LOCK);
    return 0;
}

static int change(volatile int *setting, int value, int *old)
{
    struct thread *self = __self;

    if (value != 0 && value != 1)
        return EINVAL;
    LOCK(THREADS_LOCK);
    if (old != NULL)
        *old = *setting;
    *setting = value;
    __after_locks = NULL;
    if (self->is_cancelled)
        __thread_cancel(self->tid, IS_DUE(self));
    UNLOCK(THREADS_LOCK);
    if (self->cancel_type == PTHREAD_CANCEL_ASYNCHRONOUS)
        pthread_testcancel();
    return 0;
}

int pthread_setcancelstate(int state, int *old)
{
    return change(&SELF->cancel_state, state, old);
}

int pthread_setcanceltype(int type, int *old)
{
    return change(&SELF->cancel_type, type, old);
}
