/* Only one thread ever holds both locks, so its two orders cannot deadlock. */
#include <pthread.h>

static pthread_mutex_t left = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t right = PTHREAD_MUTEX_INITIALIZER;

static void *both_orders(void *unused)
{
    pthread_mutex_lock(&left);
    pthread_mutex_lock(&right);
    pthread_mutex_unlock(&left);
    pthread_mutex_unlock(&right);
    pthread_mutex_lock(&right);
    pthread_mutex_lock(&left);
    pthread_mutex_unlock(&left);
    pthread_mutex_unlock(&right);
    return NULL;
}

static void *one_at_a_time(void *unused)
{
    pthread_mutex_lock(&right);
    pthread_mutex_unlock(&right);
    pthread_mutex_lock(&left);
    pthread_mutex_unlock(&left);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, both_orders, NULL);
    pthread_create(&threads[1], NULL, one_at_a_time, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}
