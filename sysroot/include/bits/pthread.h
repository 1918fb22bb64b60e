#ifndef _BITS_PTHREAD_H
#define _BITS_PTHREAD_H

/* An object that is all zeros is ready for use, with the default attributes. */
#include <bits/size.h>

typedef unsigned long pthread_t;
typedef unsigned int pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;

struct __lock {
    volatile int __word;
    int __depth;
};

typedef struct {
    void *__stack;
    size_t __stack_size, __guard_size;
    int __has_guard_size;
    int __detach_state, __inherit, __policy, __priority;
    unsigned long long __affinity;
} pthread_attr_t;

typedef struct __mutex {
    struct __lock __lock;
    int __type;
    int __health;
    struct __lock __robust_lock;
    struct __mutex *__next_held;
} pthread_mutex_t;

typedef struct {
    struct __lock __lock;
    struct __cond_waiter *volatile __first, *__last;
    int __clock, __shared;
    volatile int __signals, __users;
} pthread_cond_t;

typedef struct {
    volatile int __word, __holder;
} pthread_rwlock_t;

typedef struct {
    struct __lock __lock;
    int __count, __arrived;
    volatile int __round, __users;
} pthread_barrier_t;

typedef struct {
    int __type, __shared, __robust, __protocol, __ceiling;
} pthread_mutexattr_t;

typedef struct {
    int __clock, __shared;
} pthread_condattr_t;

typedef struct {
    int __shared, __kind;
} pthread_rwlockattr_t;

typedef struct {
    int __shared;
} pthread_barrierattr_t;

#endif
