#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

struct entry {
    short key;
    char order[5];
};

static jmp_buf escape;

static int by_key(const void *a, const void *b)
{
    return ((const struct entry *)a)->key - ((const struct entry *)b)->key;
}

static int by_value(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static int descend(int depth, int value)
{
    if (depth == 0)
        longjmp(escape, value);
    return descend(depth - 1, value) + 1;
}

int main(int argc, char **argv)
{
    static int numbers[1000];
    static unsigned long long large = 0xfedcba9876543210ULL;
    struct entry entries[20];
    volatile int jumps = 0;
    unsigned long long divisor;
    unsigned sum = 0;
    int i, found = 0;

    printf("%d ", rand());
    srand(4000000000U);
    printf("%d\n", rand());
    for (i = 0; i < 1000; i++)
        numbers[i] = rand() % 2000;
    qsort(numbers, 1000, sizeof(int), by_value);
    for (i = 0; i < 1000; i++) {
        sum = sum * 33 + numbers[i];
        found += bsearch(&i, numbers, 1000, sizeof(int), by_value) != NULL;
    }
    printf("%u %d\n", sum, found);
    for (i = 0; i < 20; i++) {
        entries[i].key = rand() % 4;
        sprintf(entries[i].order, "%d", i);
    }
    qsort(entries, 20, sizeof entries[0], by_key);
    for (i = 0; i < 20; i++)
        printf("%d:%s ", entries[i].key, entries[i].order);
    printf("\n%d %d %ld %d\n", div(-7, 2).quot, div(-7, 2).rem, ldiv(7, -2).quot, abs(-3));
    for (divisor = ~0ULL; divisor != 0; divisor >>= 9)
        printf("%llu %llu\n", large / divisor, large / (divisor / 2 + 2));

    switch (setjmp(escape)) {
    case 0:
        puts("set");
        descend(10, 0);
        break;
    case 1:
        puts("0 becomes 1");
        jumps++;
        descend(0, 7);
        break;
    case 7:
        printf("%d %d %d\n", jumps, argc, argv[1] == NULL);
    }
    return 0;
}
