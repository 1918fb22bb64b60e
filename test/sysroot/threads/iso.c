/* <threads.h> and <stdatomic.h>. */
#include "common.h"
#include <stdatomic.h>
#include <threads.h>

struct triple {
    int a, b, c;
};

static atomic_uchar bytes;
static atomic_short halves;
static atomic_int words = ATOMIC_VAR_INIT(5);
static atomic_ullong longs;
static _Atomic double real;
static _Atomic struct triple triple;
static atomic_flag flag = ATOMIC_FLAG_INIT;
static int guarded, finished;
static mtx_t lock;
static cnd_t done;
static once_flag once = ONCE_FLAG_INIT;
static tss_t key;

static void set_up(void)
{
    tss_create(&key, free);
}

static int work(void *unused)
{
    call_once(&once, set_up);
    tss_set(key, malloc(1));
    for (int i = 0; i < 100; i++) {
        struct triple old = atomic_load(&triple);

        while (!atomic_compare_exchange_weak(&triple, &old, ((struct triple){old.a + 1, 0, old.c - 2})))
            continue;
        bytes++;
        atomic_fetch_sub_explicit(&halves, 3, memory_order_relaxed);
        atomic_fetch_add(&words, i);
        atomic_fetch_sub(&longs, 0x180000001);
        real += 0.5;
        while (atomic_flag_test_and_set(&flag))
            thrd_yield();
        guarded++;
        atomic_flag_clear(&flag);
    }
    mtx_lock(&lock);
    finished++;
    cnd_broadcast(&done);
    mtx_unlock(&lock);
    return tss_get(key) == NULL ? 0 : -3;
}

int main(void)
{
    thrd_t threads[3];
    short expected = 1;
    int result;

    mtx_init(&lock, mtx_timed | mtx_recursive);
    cnd_init(&done);
    mtx_lock(&lock);
    for (int i = 0; i < 3; i++)
        thrd_create(&threads[i], work, NULL);
    while (finished < 3)
        cnd_wait(&done, &lock);
    for (int i = 0; i < 3; i++)
        SHOW(thrd_join(threads[i], &result) == thrd_success && result == -3);
    SHOW(cnd_timedwait(&done, &lock, soon(CLOCK_REALTIME)) == thrd_timedout);
    SHOW(mtx_trylock(&lock) == thrd_success);
    atomic_thread_fence(memory_order_seq_cst);
    printf("%d %d %d %llx %g %d\n", bytes, halves, words, longs, atomic_load(&real), guarded);
    SHOW(atomic_exchange(&triple, ((struct triple){1, 2, 3})).c);
    SHOW(atomic_load(&triple).b);
    SHOW(atomic_compare_exchange_strong(&halves, &expected, 2));
    SHOW(expected);
    SHOW(atomic_compare_exchange_strong(&halves, &expected, 2));
    SHOW(atomic_fetch_or(&halves, 5));
    SHOW(atomic_fetch_and(&halves, 6));
    SHOW(atomic_fetch_xor(&halves, -1));
    SHOW(atomic_exchange(&halves, 0));
    atomic_store(&longs, 1ULL << 40);
    SHOW(atomic_load_explicit(&longs, memory_order_relaxed));
    return 0;
}
