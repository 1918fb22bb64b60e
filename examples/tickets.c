/* Two clerks sell the last seat. Each takes the lock to book it, and yet it is sometimes sold twice. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

int seats = 1;
pthread_mutex_t seats_lock = PTHREAD_MUTEX_INITIALIZER;

void *sell(void *customer)
{
    if (seats > 0) {
        pthread_mutex_lock(&seats_lock);
        seats--;
        pthread_mutex_unlock(&seats_lock);
        printf("sold to %s\n", (char *)customer);
    }
    return NULL;
}

int main(void)
{
    pthread_t first, second;
    pthread_create(&first, NULL, sell, "Ann");
    pthread_create(&second, NULL, sell, "Bob");
    pthread_join(first, NULL);
    pthread_join(second, NULL);
    assert(seats >= 0);
    return 0;
}
