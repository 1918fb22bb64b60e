#include "thread.h"

/* A serial is odd while its key exists. */
static struct {
    unsigned serial;
    void (*destroy)(void *);
} keys[PTHREAD_KEYS_MAX];

#define EXISTS(key) ((key) < PTHREAD_KEYS_MAX && (keys[key].serial & 1))

static void destroy_specifics(struct thread *self)
{
    int round, called = 1;
    pthread_key_t key;
    void *value;

    for (round = 0; called && round < PTHREAD_DESTRUCTOR_ITERATIONS; round++)
        for (called = key = 0; key < self->specifics_used; key++) {
            void (*destroy)(void *) = keys[key].destroy;

            if (destroy != NULL && (value = pthread_getspecific(key)) != NULL) {
                self->specifics[key].value = NULL;
                destroy(value);
                called = 1;
            }
        }
}

int pthread_key_create(pthread_key_t *created, void (*destroy)(void *))
{
    pthread_key_t key = 0;

    LOCK(THREADS_LOCK);
    while (EXISTS(key))
        key++;
    if (key < PTHREAD_KEYS_MAX) {
        keys[key].serial++;
        keys[key].destroy = destroy;
        __destroy_specifics = destroy_specifics;
        *created = key;
    }
    UNLOCK(THREADS_LOCK);
    return key < PTHREAD_KEYS_MAX ? 0 : EAGAIN;
}

int pthread_key_delete(pthread_key_t key)
{
    if (!EXISTS(key))
        return EINVAL;
    keys[key].serial++;
    return 0;
}

void *pthread_getspecific(pthread_key_t key)
{
    if (__self == NULL || key >= __self->specifics_used)
        return NULL;
    return __self->specifics[key].serial == keys[key].serial ? __self->specifics[key].value : NULL;
}

int pthread_setspecific(pthread_key_t key, const void *value)
{
    struct thread *self = SELF;

    if (!EXISTS(key))
        return EINVAL;
    self->specifics[key].value = (void *)value;
    self->specifics[key].serial = keys[key].serial;
    if (key >= self->specifics_used)
        self->specifics_used = key + 1;
    return 0;
}
