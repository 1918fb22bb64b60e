/* Threads write neighbouring bytes of one word, and a bit-field beside them. */
#include <assert.h>
#include <pthread.h>

static struct {
    char first, second;
    unsigned rest : 4;
} word;

static void *set_byte(void *byte)
{
    *(char *)byte = 1;
    return NULL;
}

static void *set_rest(void *unused)
{
    word.rest = 1;
    return NULL;
}

int main(void)
{
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, set_byte, &word.first);
    pthread_create(&threads[1], NULL, set_byte, &word.second);
    pthread_create(&threads[2], NULL, set_rest, NULL);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    assert(word.first + word.second + word.rest == 3);
    return 0;
}
