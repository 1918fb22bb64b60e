#include "thread.h"

/* Room for libc's own frames and a signal's, beyond what a program asks for. */
#define STACK_MARGIN PAGE
#define LARGEST_STACK 0x40000000U

void __begin_thread(void)
{
    char *tls = (char *)__self + WHOLE_PAGES(sizeof(struct thread));

    __self->tid = __learn_tid();
    if (__uses_tls) {
        __note_stack(tls, __tls_size());
        __move_tls(tls);
    }
}

static struct thread *prepare(const pthread_attr_t *wanted)
{
    size_t size = wanted->__stack_size, guard = wanted->__has_guard_size ? wanted->__guard_size : PAGE;
    struct thread *thread;

    if (size > LARGEST_STACK || guard > LARGEST_STACK)
        return NULL;
    if (wanted->__stack == NULL)
        return __new_thread(size == 0 ? __default_stack_size() : WHOLE_PAGES(size) + STACK_MARGIN,
                            WHOLE_PAGES(guard));
    if ((thread = __new_thread(0, 0)) != NULL) {
        thread->stack = wanted->__stack;
        thread->stack_size = size;
    }
    return thread;
}

static int launch(struct thread *thread)
{
    size_t top = (size_t)(thread->stack + thread->stack_size) & ~7U;
    int tid;

    __note_stack(thread->stack, thread->stack_size);
    if ((tid = __thread_start(__thread_entry, (void *)top, thread)) < 0) {
        thread->running = 0;
        __retire_thread(thread);
        return EAGAIN;
    }
    thread->tid = tid;
    __live_threads++;
    return 0;
}

int pthread_create(pthread_t *id, const pthread_attr_t *attributes, void *(*routine)(void *),
                   void *argument)
{
    static const pthread_attr_t defaults = {NULL};
    struct thread *self = SELF, *thread;
    int error = EAGAIN, inherits;

    if (attributes == NULL)
        attributes = &defaults;
    inherits = attributes->__inherit == PTHREAD_INHERIT_SCHED;
    LOCK(THREADS_LOCK);
    if ((thread = prepare(attributes)) != NULL) {
        thread->routine = routine;
        thread->argument = argument;
        thread->disposal = attributes->__detach_state == PTHREAD_CREATE_DETACHED ? DETACHED : JOINABLE;
        thread->policy = inherits ? self->policy : attributes->__policy;
        thread->priority = inherits ? self->priority : attributes->__priority;
        thread->affinity = attributes->__affinity != 0 ? attributes->__affinity : self->affinity;
        *id = (pthread_t)thread;
        error = launch(thread);
    }
    UNLOCK(THREADS_LOCK);
    return error;
}
