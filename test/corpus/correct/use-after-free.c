/* The last holder of an atomic reference count frees the session. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct session {
    atomic_int references;
    int user;
};

static void *serve(void *argument)
{
    struct session *session = argument;
    assert(session->user == 7);
    if (atomic_fetch_sub_explicit(&session->references, 1, memory_order_acq_rel) == 1)
        free(session);
    return NULL;
}

int main(void)
{
    struct session *session = malloc(sizeof *session);
    atomic_init(&session->references, 2);
    session->user = 7;
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, serve, session);
    pthread_create(&threads[1], NULL, serve, session);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}
