/* A field of width zero makes two bit-fields separate memory locations. */
#include <assert.h>
#include <pthread.h>

static struct {
    unsigned sent : 1;
    unsigned : 0;
    unsigned logged : 1;
} flags;

static void *mark_sent(void *unused)
{
    flags.sent = 1;
    return NULL;
}

static void *mark_logged(void *unused)
{
    flags.logged = 1;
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
