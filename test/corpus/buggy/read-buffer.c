/*
 * `read` fills a buffer that another thread is already looking at.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <unistd.h>

static int ends[2];
static char buffer[4];

static void *fill(void *unused)
{
    ssize_t count = read(ends[0], buffer, sizeof buffer); /* race: A */
    assert(count == sizeof buffer);
    return NULL;
}

static void *parse(void *unused)
{
    char first = buffer[0]; /* race: B */
    assert(first == 'p');
    return NULL;
}

int main(void)
{
    if (pipe(ends) != 0 || write(ends[1], "ping", 4) != 4)
        return 1;
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, fill, NULL);
    pthread_create(&threads[1], NULL, parse, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}
