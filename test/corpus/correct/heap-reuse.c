/* Threads that never synchronise get each other's freed blocks from `malloc`. */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

static void *churn(void *unused)
{
    for (int i = 0; i < 3; i++) {
        volatile int *block = malloc(4 * sizeof *block);
        block[3] = i;
        assert(block[3] == i);
        free((void *)block);
    }
    return NULL;
}

int main(void)
{
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, churn, NULL);
    pthread_create(&threads[1], NULL, churn, NULL);
    pthread_create(&threads[2], NULL, churn, NULL);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
