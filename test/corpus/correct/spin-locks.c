/* One counter is guarded by a lock made of an atomic flag, another by a pthread spin lock. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_flag flag = ATOMIC_FLAG_INIT;
static pthread_spinlock_t lock;
static int under_flag, under_lock;

static void *count(void *unused)
{
    while (atomic_flag_test_and_set_explicit(&flag, memory_order_acquire))
        continue;
    under_flag++;
    atomic_flag_clear_explicit(&flag, memory_order_release);
    pthread_spin_lock(&lock);
    under_lock++;
    pthread_spin_unlock(&lock);
    return NULL;
}

int main(void)
{
    pthread_spin_init(&lock, PTHREAD_PROCESS_PRIVATE);
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, count, NULL);
    pthread_create(&threads[1], NULL, count, NULL);
    pthread_create(&threads[2], NULL, count, NULL);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    assert(under_flag == 3 && under_lock == 3);
    return 0;
}
