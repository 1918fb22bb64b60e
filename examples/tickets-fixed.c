/* tickets.c, mended: the check and the booking are made under one holding of the lock. */
#include <assert.h>
#include <pthread.h>
#include <stdio.h>

int seats = 1;
pthread_mutex_t seats_lock = PTHREAD_MUTEX_INITIALIZER;

void *sell(void *customer)
{
    pthread_mutex_lock(&seats_lock);
    if (seats > 0) {
        seats--;
        printf("sold to %s\n", (char *)customer);
    }
    pthread_mutex_unlock(&seats_lock);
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
