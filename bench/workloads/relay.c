/* Hands a value on ten times, with a tenth of the run's work before each. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct parcel {
    int tag, value;
};

static int first, second, last;
static struct parcel parcel, copy;
static unsigned checksum, table[4096];

static int same(int value) { return value; }

static void work(int rounds)
{
    for (int round = 0; round < rounds; round++)
        for (int i = 0; i < 4096; i++)
            checksum += table[i] += checksum >> 3 ^ i;
}

int main(int argc, char **argv)
{
    int rounds = atoi(argv[1]), local, *heap = malloc(64);
    long long wide;

    first = 1234;
    work(rounds);
    local = first;
    work(rounds);
    heap[5] = local;
    work(rounds);
    parcel.value = heap[5];
    work(rounds);
    copy = parcel;
    work(rounds);
    memcpy(heap, &copy, sizeof copy);
    work(rounds);
    wide = heap[1];
    work(rounds);
    second = wide + 1;
    work(rounds);
    heap[9] = same(second);
    work(rounds);
    last = heap[9];
    work(rounds);
    return printf("%d %u\n", last, checksum) < 0;
}
