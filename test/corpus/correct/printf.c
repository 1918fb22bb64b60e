/* Threads share nothing but standard output. */
#include <pthread.h>
#include <stdio.h>

static void *greet(void *name)
{
    for (int i = 0; i < 2; i++)
        printf("%s says %d\n", (const char *)name, i);
    return NULL;
}

int main(void)
{
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, greet, "one");
    pthread_create(&threads[1], NULL, greet, "two");
    pthread_create(&threads[2], NULL, greet, "three");
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    return 0;
}
