/*
 * The main thread sleeps for a millisecond and trusts that the worker is done.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <unistd.h>

static int answer;

static void *compute(void *unused)
{
    answer = 42; /* race: A */
    return NULL;
}

int main(void)
{
    pthread_t worker;
    pthread_create(&worker, NULL, compute, NULL);
    usleep(1000);
    int seen = answer; /* race: B */
    assert(seen == 42);
    pthread_join(worker, NULL);
    return 0;
}
