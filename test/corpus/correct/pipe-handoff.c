/* A byte through a pipe tells another thread that the data is ready. */
#include <assert.h>
#include <pthread.h>
#include <unistd.h>

static int ends[2], message;

static void *send_message(void *unused)
{
    message = 42;
    ssize_t count = write(ends[1], "!", 1);
    assert(count == 1);
    return NULL;
}

static void *receive_message(void *unused)
{
    char token;
    ssize_t count = read(ends[0], &token, 1);
    assert(count == 1 && message == 42);
    return NULL;
}

int main(void)
{
    if (pipe(ends) != 0)
        return 1;
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, receive_message, NULL);
    pthread_create(&threads[1], NULL, send_message, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}
