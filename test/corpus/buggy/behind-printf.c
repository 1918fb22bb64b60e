/*
 * The lock inside stdio usually falls between the two updates, but not always.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

static int lines;

static void *count_first(void *unused)
{
    lines++; /* race: A */
    printf("counted, then printed\n");
    return NULL;
}

static void *count_last(void *unused)
{
    printf("printed, then counted\n");
    lines++; /* race: B */
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, count_first, NULL);
    pthread_create(&threads[1], NULL, count_last, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(lines == 2);
    return 0;
}
