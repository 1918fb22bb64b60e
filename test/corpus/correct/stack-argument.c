/* Each worker gets the address of a stack variable of its own. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int sum;

static void *work(void *argument)
{
    int number = *(int *)argument;
    atomic_fetch_add(&sum, number);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    int numbers[2];
    for (int i = 0; i < 2; i++) {
        numbers[i] = i + 1;
        pthread_create(&threads[i], NULL, work, &numbers[i]);
    }
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    assert(atomic_load(&sum) == 3);
    return 0;
}
