#include "thread.h"

static int refusal(struct thread *thread)
{
    if (thread == NULL)
        return ESRCH;
    if (thread->disposal == RETIRED)
        return thread->was_joined ? ESRCH : EINVAL;
    return thread->disposal == JOINABLE ? 0 : EINVAL;
}

int pthread_detach(pthread_t id)
{
    struct thread *thread = THREAD(id);
    int error;

    LOCK(THREADS_LOCK);
    if ((error = refusal(thread)) == 0) {
        thread->disposal = DETACHED;
        if (thread->has_finished)
            __retire_thread(thread);
    }
    UNLOCK(THREADS_LOCK);
    return error;
}

static int claim(struct thread *self, struct thread *thread)
{
    int error;

    LOCK(THREADS_LOCK);
    error = refusal(thread);
    if (error == 0 && (thread == self || thread->joining == self))
        error = EDEADLK;
    if (error == 0) {
        thread->disposal = BEING_JOINED;
        self->joining = thread;
    }
    UNLOCK(THREADS_LOCK);
    return error;
}

static void withdraw_claim(void *thread)
{
    __self->joining = NULL;
    THREAD(thread)->disposal = JOINABLE;
}

static int join(struct thread *thread, void **result, const struct timespec *deadline)
{
    int error = claim(SELF, thread);

    if (error != 0)
        return error;
    pthread_cleanup_push(withdraw_claim, thread);
    while (thread->running && error != ETIMEDOUT)
        error = __wait_word(&thread->running, 1, FOR_JOIN, thread, &thread->tid, deadline);
    pthread_cleanup_pop(error == ETIMEDOUT);
    if (error == ETIMEDOUT)
        return error;
    __note_thread_joined(thread, thread->tid);
    if (result != NULL)
        *result = thread->result;
    LOCK(THREADS_LOCK);
    __self->joining = NULL;
    thread->was_joined = 1;
    __retire_thread(thread);
    UNLOCK(THREADS_LOCK);
    return 0;
}

int pthread_join(pthread_t id, void **result)
{
    return join(THREAD(id), result, NULL);
}

int pthread_tryjoin_np(pthread_t id, void **result)
{
    return id != 0 && THREAD(id)->running ? EBUSY : join(THREAD(id), result, NULL);
}

int pthread_clockjoin_np(pthread_t id, void **result, clockid_t clock, const struct timespec *until)
{
    struct timespec deadline;

    if (until != NULL && __real_deadline(clock, until, &deadline) != 0)
        return EINVAL;
    return join(THREAD(id), result, until == NULL ? NULL : &deadline);
}

int pthread_timedjoin_np(pthread_t id, void **result, const struct timespec *until)
{
    return pthread_clockjoin_np(id, result, CLOCK_REALTIME, until);
}
