/*
 * A pointer is cleared between its check and its use.
 *
 * fails: crash
 * races: A-C B-C
 */
#include <pthread.h>

static int requests;
static int *volatile statistics = &requests;

static void *serve(void *unused)
{
    if (statistics != NULL) /* race: A */
        *statistics += 1;   /* race: B */
    return NULL;
}

static void *shut_down(void *unused)
{
    statistics = NULL; /* race: C */
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, serve, NULL);
    pthread_create(&threads[1], NULL, shut_down, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}
