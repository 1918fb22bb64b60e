/* Many threads that meet at a barrier and share one lock. Usage: crowd THREADS ROUNDS */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static pthread_barrier_t barrier;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned rounds, total;

static void *work(void *argument)
{
    for (unsigned round = 0; round < rounds; round++) {
        unsigned sum = 0;
        for (unsigned n = 0; n < 200; n++)
            sum += n * round;
        pthread_mutex_lock(&lock);
        total += sum;
        pthread_mutex_unlock(&lock);
        pthread_barrier_wait(&barrier);
    }
    return argument;
}

int main(int argc, char **argv)
{
    int count = atoi(argv[1]);
    pthread_t *threads = calloc(count, sizeof *threads);

    rounds = atoi(argv[2]);
    pthread_barrier_init(&barrier, NULL, count);
    for (int n = 0; n < count; n++)
        pthread_create(&threads[n], NULL, work, NULL);
    for (int n = 0; n < count; n++)
        pthread_join(threads[n], NULL);
    printf("%u\n", total);
    return 0;
}
