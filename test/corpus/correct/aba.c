/* A lock-free stack whose top carries a version, which defeats ABA. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { NODES = 4, VERSION = 256 };

static atomic_int top, next[NODES] = {1, 2, 3, NODES}, taken[NODES];

static int pop(void)
{
    int seen = atomic_load(&top), node, successor;
    do {
        node = seen % VERSION;
        successor = atomic_load(&next[node]);
    } while (!atomic_compare_exchange_strong(&top, &seen, seen - node + VERSION + successor));
    int was_taken = atomic_exchange(&taken[node], 1);
    assert(!was_taken);
    return node;
}

static void push(int node)
{
    atomic_store(&taken[node], 0);
    int seen = atomic_load(&top);
    do
        atomic_store(&next[node], seen % VERSION);
    while (!atomic_compare_exchange_strong(&top, &seen, seen - seen % VERSION + VERSION + node));
}

static void *take_one(void *unused)
{
    pop();
    return NULL;
}

static void *keep_second(void *unused)
{
    int first = pop();
    pop();
    push(first);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, take_one, NULL);
    pthread_create(&threads[1], NULL, keep_second, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    pop();
    return 0;
}
