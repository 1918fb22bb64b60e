/* Transfers in a ring only try the second lock, and back off if it is taken. */
#include <assert.h>
#include <pthread.h>
#include <sched.h>

enum { ACCOUNTS = 3 };

struct account {
    pthread_mutex_t lock;
    int balance;
};

static struct account accounts[ACCOUNTS];

static void *pay_next(void *argument)
{
    struct account *payer = argument;
    struct account *payee = &accounts[(payer - accounts + 1) % ACCOUNTS];
    pthread_mutex_lock(&payer->lock);
    while (pthread_mutex_trylock(&payee->lock) != 0) {
        pthread_mutex_unlock(&payer->lock);
        sched_yield();
        pthread_mutex_lock(&payer->lock);
    }
    payer->balance -= 10;
    payee->balance += 10;
    pthread_mutex_unlock(&payee->lock);
    pthread_mutex_unlock(&payer->lock);
    return NULL;
}

int main(void)
{
    for (int i = 0; i < ACCOUNTS; i++)
        pthread_mutex_init(&accounts[i].lock, NULL);
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, pay_next, &accounts[0]);
    pthread_create(&threads[1], NULL, pay_next, &accounts[1]);
    pthread_create(&threads[2], NULL, pay_next, &accounts[2]);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    assert(accounts[0].balance == 0);
    return 0;
}
