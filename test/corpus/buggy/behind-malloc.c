/*
 * The allocator's own lock usually falls between the two updates, but promises no order.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

static int blocks;

static void *count_first(void *unused)
{
    blocks++; /* race: A */
    void *volatile block = malloc(32);
    free(block);
    return NULL;
}

static void *count_last(void *unused)
{
    void *volatile block = malloc(32);
    free(block);
    blocks++; /* race: B */
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, count_first, NULL);
    pthread_create(&threads[1], NULL, count_last, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(blocks == 2);
    return 0;
}
