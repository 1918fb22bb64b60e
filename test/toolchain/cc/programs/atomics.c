/* _Atomic objects, __atomic_* and __sync_*, as one thread sees them. */
#include <stdio.h>

struct pair {
    short a, b;
};
struct triple {
    int a, b, c;
};

static _Atomic int counter = 5;
static _Atomic(signed char) narrow = 126;
static _Atomic unsigned long long wide;
static _Atomic double real = 1.5;
static _Atomic _Bool flag;
static _Atomic struct pair pair;
static _Atomic struct triple triple;
static _Thread_local int own = 3;
static __thread char buffer[8];

#define SHOW(value) printf("%lld ", (long long)(value))

int main(void)
{
    int list[4] = { 1, 2, 3, 4 }, plain = 12, expected = 0;
    int *_Atomic cursor = list;
    short half = -1;
    char lock = 0;

    SHOW(counter++), SHOW(--counter), SHOW(counter *= 3), SHOW(counter <<= 2), SHOW(counter += 0.5);
    SHOW(++narrow), SHOW(++narrow), SHOW(narrow /= 2), SHOW(wide -= 2), SHOW(wide >> 60);
    SHOW(real *= 4), SHOW(real++), SHOW(real), SHOW(flag = 7), SHOW(flag ^= 1);
    SHOW(*++cursor), SHOW(*(cursor += 2)), SHOW(cursor[-1]);
    pair = (struct pair){ 1, -2 };
    triple = (struct triple){ 3, 4, 5 };
    struct pair two = pair;
    struct triple three = triple;
    SHOW(two.b), SHOW(three.c);
    SHOW(__atomic_compare_exchange_n(&plain, &expected, 1, 0, 5, 5)), SHOW(expected);
    SHOW(__atomic_compare_exchange_n(&plain, &expected, 1, 1, 5, 0)), SHOW(__atomic_load_n(&plain, 2));
    SHOW(__atomic_nand_fetch(&plain, 3, 5)), SHOW(__atomic_fetch_add(&half, 1, 0));
    SHOW(__atomic_exchange_n(&half, -9, 5)), SHOW(__sync_sub_and_fetch(&half, 1));
    SHOW(__sync_val_compare_and_swap(&half, -10, 4)), SHOW(__sync_bool_compare_and_swap(&half, 0, 1));
    SHOW(__atomic_test_and_set(&lock, 5)), SHOW(__sync_lock_test_and_set(&lock, 1));
    __sync_lock_release(&lock);
    __sync_synchronize();
    int *pointer = &own;
    buffer[1] = ++own;
    SHOW(lock), SHOW(*pointer + buffer[1]), SHOW(_Generic(counter, int: 1, default: 0));
    return 0;
}
