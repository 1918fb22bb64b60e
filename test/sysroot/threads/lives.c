#include "common.h"
#include <sys/syscall.h>

static pthread_key_t key;
static pthread_t main_thread;
static sem_t go;
static _Thread_local int mine = 7, zeroed;

static void destroy(void *value)
{
    printf("destroy %ld\n", (long)value);
    if ((long)value > 1)
        pthread_setspecific(key, (char *)value - 1);
}

static void *use_own(void *parents)
{
    SHOW(pthread_getspecific(key) == NULL && mine == 7 && zeroed == 0 && errno == 0);
    SHOW(syscall(SYS_gettid) == gettid() && !pthread_equal(pthread_self(), main_thread));
    *(int *)parents += ++mine + ++zeroed;
    close(-1);
    pthread_setspecific(key, (void *)2);
    pthread_cleanup_push(puts, "outer");
    pthread_cleanup_push(puts, "never");
    pthread_cleanup_pop(0);
    pthread_cleanup_push(puts, "inner");
    pthread_exit((void *)42);
    pthread_cleanup_pop(0);
    pthread_cleanup_pop(0);
    return NULL;
}

static void *await_go(void *unused)
{
    sem_wait(&go);
    return NULL;
}

static void *go_deep(void *size)
{
    volatile char room[(long)size];

    room[0] = 1;
    return (void *)(long)room[0];
}

static void *is_within(void *stack)
{
    return (void *)(long)((char *)&stack > (char *)stack && (char *)&stack < (char *)stack + 0x40000);
}

static void *outlive_main(void *unused)
{
    SHOW(finish(main_thread));
    return NULL;
}

static void say_goodbye(void)
{
    puts("exit handlers run after the last thread");
}

int main(void)
{
    pthread_attr_t attributes;
    pthread_t thread;
    cpu_set_t cpus;
    char name[16], *stack = malloc(0x40000);

    main_thread = pthread_self();
    pthread_key_create(&key, destroy);
    sem_init(&go, 0, 0);
    for (int i = 0; i < 2; i++) {
        errno = 0;
        thread = start(use_own, &mine);
        printf("%ld\n", finish(thread));
        SHOW(errno + mine);
    }
    SHOW(finish(start(go_deep, (void *)7000000)));

    thread = start(await_go, NULL);
    TRY(pthread_join(main_thread, NULL));
    TRY(pthread_tryjoin_np(thread, NULL));
    TRY(pthread_timedjoin_np(thread, NULL, soon(CLOCK_REALTIME)));
    TRY(pthread_setname_np(thread, "a name that is too long"));
    TRY(pthread_setname_np(thread, "worker"));
    pthread_getname_np(thread, name, sizeof name);
    puts(name);
    TRY(pthread_getaffinity_np(thread, sizeof cpus, &cpus));
    SHOW(CPU_COUNT(&cpus) > 0);
    CPU_ZERO(&cpus);
    TRY(pthread_setaffinity_np(thread, sizeof cpus, &cpus));
    TRY(pthread_detach(thread));
    TRY(pthread_join(thread, NULL));
    sem_post(&go);

    pthread_attr_init(&attributes);
    TRY(pthread_attr_setstacksize(&attributes, 100));
    TRY(pthread_attr_setstacksize(&attributes, 32 << 20));
    pthread_create(&thread, &attributes, go_deep, (void *)30000000);
    SHOW(finish(thread));
    TRY(pthread_attr_setstack(&attributes, stack, 0x40000));
    pthread_create(&thread, &attributes, is_within, stack);
    SHOW(finish(thread));

    atexit(say_goodbye);
    pthread_setspecific(key, (void *)1);
    start(outlive_main, NULL);
    pthread_exit((void *)9);
}
