/* A thread's mapping holds, upward: a guard, its stack, its record, its _Thread_local variables. */
#include "../unix/fork.h"
#include "../unix/system.h"
#include "thread.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define MAIN_STACK_TOP 0xffffd000U

int __live_threads = 1;

static struct thread *all, *retired;
static int records_in_use;

size_t __default_stack_size(void)
{
    return records_in_use <= 64 ? FULL_STACK : records_in_use <= 256 ? 0x100000 : 0x40000;
}

void __retire_thread(struct thread *thread)
{
    thread->disposal = RETIRED;
    thread->next_retired = retired;
    retired = thread;
    records_in_use--;
}

static void forget_other_threads(void)
{
    struct thread *thread;

    for (thread = all; thread != NULL; thread = thread->next) {
        thread->running = thread == __self;
        if (thread != __self && thread->disposal != RETIRED)
            __retire_thread(thread);
    }
    __live_threads = 1;
    if (__self != NULL) {
        __self->tid = MY_TID;
        __self->robust_mutexes = NULL;
    }
}

static struct thread *reuse(size_t stack_size, size_t guard_size)
{
    struct thread **link, *thread;

    for (link = &retired; (thread = *link) != NULL; link = &thread->next_retired)
        if (!thread->running && thread->own_size >= stack_size && thread->guard_size >= guard_size &&
            (stack_size != 0 || thread->own_size == 0)) {
            *link = thread->next_retired;
            memset(thread->specifics, 0, thread->specifics_used * sizeof(struct specific));
            memset(&thread->routine, 0, (char *)thread->specifics - (char *)&thread->routine);
            return thread;
        }
    return NULL;
}

static struct thread *map(size_t stack_size, size_t guard_size)
{
    size_t above = WHOLE_PAGES(sizeof(struct thread)) + (__uses_tls ? __tls_size() : 0);
    int old_errno = errno;
    char *base = __mmap(NULL, guard_size + stack_size + above, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    struct thread *thread = (struct thread *)(base + guard_size + stack_size);

    if (base != MAP_FAILED && guard_size != 0)
        __mprotect(base, guard_size, PROT_NONE);
    errno = old_errno;
    if (base == MAP_FAILED)
        return NULL;
    thread->own_stack = base + guard_size;
    thread->own_size = stack_size;
    thread->guard_size = guard_size;
    thread->next = all;
    return all = thread;
}

/* Gives back the stacks that no thread uses; their records stay. */
static void unmap_idle_stacks(void)
{
    struct thread *thread;

    for (thread = retired; thread != NULL; thread = thread->next_retired)
        if (!thread->running && thread->own_size != 0) {
            __munmap(thread->own_stack - thread->guard_size, thread->guard_size + thread->own_size);
            thread->own_size = thread->guard_size = 0;
        }
}

struct thread *__new_thread(size_t stack_size, size_t guard_size)
{
    struct thread *thread = reuse(stack_size, guard_size);

    if (thread == NULL && (thread = map(stack_size, guard_size)) == NULL) {
        unmap_idle_stacks();
        if ((thread = map(stack_size, guard_size)) == NULL)
            return NULL;
    }
    thread->stack = thread->own_stack;
    thread->stack_size = thread->own_size;
    thread->running = 1;
    records_in_use++;
    __threads_after_fork = forget_other_threads;
    return thread;
}

struct thread *__adopt_thread(void)
{
    LOCK(THREADS_LOCK);
    if ((__self = __new_thread(0, 0)) == NULL)
        abort();
    __self->tid = MY_TID;
    __self->stack = (char *)(MAIN_STACK_TOP - FULL_STACK);
    __self->stack_size = FULL_STACK;
    UNLOCK(THREADS_LOCK);
    return __self;
}

pthread_t pthread_self(void)
{
    return (pthread_t)SELF;
}

int pthread_equal(pthread_t one, pthread_t other)
{
    return one == other;
}
