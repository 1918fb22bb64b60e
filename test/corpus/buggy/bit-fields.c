/*
 * Two threads set different bit-fields of one memory location.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>

static struct {
    unsigned sent : 1;
    unsigned logged : 1;
} flags;

static void *mark_sent(void *unused)
{
    flags.sent = 1; /* race: A */
    return NULL;
}

static void *mark_logged(void *unused)
{
    flags.logged = 1; /* race: B */
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, mark_sent, NULL);
    pthread_create(&threads[1], NULL, mark_logged, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(flags.sent && flags.logged);
    return 0;
}
