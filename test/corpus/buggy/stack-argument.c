/*
 * Each worker gets the address of one stack variable, which the main thread goes on changing.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int sum;

static void *work(void *argument)
{
    int number = *(int *)argument; /* race: A */
    atomic_fetch_add(&sum, number);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    int number;
    for (int i = 0; i < 2; i++) {
        number = i + 1; /* race: B */
        pthread_create(&threads[i], NULL, work, &number);
    }
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    assert(atomic_load(&sum) == 3);
    return 0;
}
