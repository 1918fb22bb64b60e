#include "../unix/system.h"
#include <errno.h>
#include <pthread.h>
#include <threads.h>

static int verdict(int error)
{
    if (error == 0)
        return thrd_success;
    return error == EBUSY ? thrd_busy : error == ETIMEDOUT ? thrd_timedout : thrd_error;
}

int thrd_create(thrd_t *thread, thrd_start_t routine, void *argument)
{
    /* An int comes back in the same register as a pointer. */
    return verdict(pthread_create(thread, NULL, (void *(*)(void *))routine, argument));
}

void thrd_exit(int result)
{
    pthread_exit((void *)result);
}

int thrd_join(thrd_t thread, int *result)
{
    return verdict(pthread_join(thread, (void **)result));
}

int thrd_detach(thrd_t thread)
{
    return verdict(pthread_detach(thread));
}

thrd_t thrd_current(void)
{
    return pthread_self();
}

int thrd_equal(thrd_t one, thrd_t other)
{
    return one == other;
}

int thrd_sleep(const struct timespec *length, struct timespec *left)
{
    return __nanosleep(length, left) == 0 ? 0 : errno == EINTR ? -1 : -2;
}

void call_once(once_flag *flag, void (*routine)(void))
{
    pthread_once(flag, routine);
}

int mtx_init(mtx_t *mutex, int type)
{
    pthread_mutexattr_t attributes = {type & mtx_recursive ? PTHREAD_MUTEX_RECURSIVE : PTHREAD_MUTEX_NORMAL};

    return verdict(pthread_mutex_init(mutex, &attributes));
}

void mtx_destroy(mtx_t *mutex)
{
    pthread_mutex_destroy(mutex);
}

int mtx_lock(mtx_t *mutex)
{
    return verdict(pthread_mutex_lock(mutex));
}

int mtx_trylock(mtx_t *mutex)
{
    return verdict(pthread_mutex_trylock(mutex));
}

int mtx_unlock(mtx_t *mutex)
{
    return verdict(pthread_mutex_unlock(mutex));
}

int mtx_timedlock(mtx_t *mutex, const struct timespec *until)
{
    return verdict(pthread_mutex_timedlock(mutex, until));
}

int cnd_init(cnd_t *condition)
{
    return verdict(pthread_cond_init(condition, NULL));
}

void cnd_destroy(cnd_t *condition)
{
    pthread_cond_destroy(condition);
}

int cnd_wait(cnd_t *condition, mtx_t *mutex)
{
    return verdict(pthread_cond_wait(condition, mutex));
}

int cnd_timedwait(cnd_t *condition, mtx_t *mutex, const struct timespec *until)
{
    return verdict(pthread_cond_timedwait(condition, mutex, until));
}

int cnd_signal(cnd_t *condition)
{
    return verdict(pthread_cond_signal(condition));
}

int cnd_broadcast(cnd_t *condition)
{
    return verdict(pthread_cond_broadcast(condition));
}

int tss_create(tss_t *key, tss_dtor_t destroy)
{
    return verdict(pthread_key_create(key, destroy));
}

void tss_delete(tss_t key)
{
    pthread_key_delete(key);
}

void *tss_get(tss_t key)
{
    return pthread_getspecific(key);
}

int tss_set(tss_t key, void *value)
{
    return verdict(pthread_setspecific(key, value));
}
