/* `pthread_once` orders the making of a table before every use. */
#include <assert.h>
#include <pthread.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static int squares[4];

static void make_table(void)
{
    for (int i = 0; i < 4; i++)
        squares[i] = i * i;
}

static void *use(void *unused)
{
    pthread_once(&once, make_table);
    assert(squares[3] == 9);
    return NULL;
}

int main(void)
{
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, use, NULL);
    pthread_create(&threads[1], NULL, use, NULL);
    pthread_create(&threads[2], NULL, use, NULL);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
