#include "thread.h"
#include <string.h>

/* Defines the two functions that begin and end the life of a kind of attributes. */
#define ATTRIBUTES(kind)                                                                           \
    int pthread_##kind##_init(pthread_##kind##_t *attributes)                                      \
    {                                                                                              \
        memset(attributes, 0, sizeof *attributes);                                                 \
        return 0;                                                                                  \
    }                                                                                              \
    int pthread_##kind##_destroy(pthread_##kind##_t *attributes)                                   \
    {                                                                                              \
        return 0;                                                                                  \
    }

/* Defines the getter and setter of an attribute whose values run from 0 to `most`. */
#define CHOICE(kind, name, field, most)                                                            \
    int pthread_##kind##_get##name(const pthread_##kind##_t *attributes, int *value)               \
    {                                                                                              \
        *value = attributes->field;                                                                \
        return 0;                                                                                  \
    }                                                                                              \
    int pthread_##kind##_set##name(pthread_##kind##_t *attributes, int value)                      \
    {                                                                                              \
        if (value < 0 || value > (most))                                                           \
            return EINVAL;                                                                         \
        attributes->field = value;                                                                 \
        return 0;                                                                                  \
    }

ATTRIBUTES(mutexattr)
CHOICE(mutexattr, type, __type, PTHREAD_MUTEX_ADAPTIVE_NP)
CHOICE(mutexattr, pshared, __shared, PTHREAD_PROCESS_SHARED)
CHOICE(mutexattr, robust, __robust, PTHREAD_MUTEX_ROBUST)
CHOICE(mutexattr, protocol, __protocol, PTHREAD_PRIO_PROTECT)
CHOICE(mutexattr, prioceiling, __ceiling, HIGHEST_PRIORITY)

ATTRIBUTES(condattr)
CHOICE(condattr, clock, __clock, CLOCK_MONOTONIC)
CHOICE(condattr, pshared, __shared, PTHREAD_PROCESS_SHARED)

ATTRIBUTES(rwlockattr)
CHOICE(rwlockattr, pshared, __shared, PTHREAD_PROCESS_SHARED)
CHOICE(rwlockattr, kind_np, __kind, PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP)

ATTRIBUTES(barrierattr)
CHOICE(barrierattr, pshared, __shared, PTHREAD_PROCESS_SHARED)

ATTRIBUTES(attr)
CHOICE(attr, detachstate, __detach_state, PTHREAD_CREATE_DETACHED)
CHOICE(attr, inheritsched, __inherit, PTHREAD_EXPLICIT_SCHED)
CHOICE(attr, schedpolicy, __policy, SCHED_RR)

int pthread_attr_getscope(const pthread_attr_t *attributes, int *scope)
{
    *scope = PTHREAD_SCOPE_SYSTEM;
    return 0;
}

int pthread_attr_setscope(pthread_attr_t *attributes, int scope)
{
    return scope == PTHREAD_SCOPE_SYSTEM ? 0 : scope == PTHREAD_SCOPE_PROCESS ? ENOTSUP : EINVAL;
}

int pthread_attr_getschedparam(const pthread_attr_t *attributes, struct sched_param *parameters)
{
    parameters->sched_priority = attributes->__priority;
    return 0;
}

int pthread_attr_setschedparam(pthread_attr_t *attributes, const struct sched_param *parameters)
{
    if (!__suits_policy(attributes->__policy, parameters->sched_priority))
        return EINVAL;
    attributes->__priority = parameters->sched_priority;
    return 0;
}

int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size)
{
    *size = attributes->__stack_size == 0 ? FULL_STACK : attributes->__stack_size;
    return 0;
}

int pthread_attr_setstacksize(pthread_attr_t *attributes, size_t size)
{
    return pthread_attr_setstack(attributes, attributes->__stack, size);
}

int pthread_attr_getstack(const pthread_attr_t *attributes, void **stack, size_t *size)
{
    *stack = attributes->__stack;
    *size = attributes->__stack_size;
    return 0;
}

int pthread_attr_setstack(pthread_attr_t *attributes, void *stack, size_t size)
{
    if (size < PTHREAD_STACK_MIN)
        return EINVAL;
    attributes->__stack = stack;
    attributes->__stack_size = size;
    return 0;
}

int pthread_attr_getguardsize(const pthread_attr_t *attributes, size_t *size)
{
    *size = attributes->__has_guard_size ? attributes->__guard_size : PAGE;
    return 0;
}

int pthread_attr_setguardsize(pthread_attr_t *attributes, size_t size)
{
    attributes->__has_guard_size = 1;
    attributes->__guard_size = size;
    return 0;
}

int pthread_getattr_np(pthread_t id, pthread_attr_t *attributes)
{
    const struct thread *thread = THREAD(id);

    pthread_attr_init(attributes);
    pthread_attr_setguardsize(attributes, thread->guard_size);
    attributes->__stack = thread->stack;
    attributes->__stack_size = thread->stack_size;
    attributes->__detach_state = thread->disposal == DETACHED;
    attributes->__policy = thread->policy;
    attributes->__priority = thread->priority;
    return 0;
}

int pthread_getname_np(pthread_t id, char *name, size_t size)
{
    if (size < NAME_SIZE)
        return ERANGE;
    strcpy(name, THREAD(id)->name);
    return 0;
}

int pthread_setname_np(pthread_t id, const char *name)
{
    if (strlen(name) >= NAME_SIZE)
        return ERANGE;
    strcpy(THREAD(id)->name, name);
    return 0;
}
