/* Hands a value on ten times, with a tenth of the run's work before each. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct parcel {
    int tag, value;
};

static int first, second, last;
static struct parcel parcel, copy;
static unsigned checksum, table[64];

static int same(int value) { return value; }

/* Both kinds write the pages of the stack and of the globals all the time; one does it by index too. */
static void work(int rounds, int indexed)
{
    for (int round = 0; round < rounds; round++)
        for (int i = 0; i < 4096; i++)
            if (indexed)
                checksum += table[i & 63] += checksum >> 3 ^ i;
            else
                checksum += table[i & 63] + (checksum >> 3 ^ i);
}

int main(int argc, char **argv)
{
    int rounds = atoi(argv[1]), indexed = argc > 2, local, *heap = malloc(64);
    long long wide;

    first = 1234;
    work(rounds, indexed);
    local = first;
    work(rounds, indexed);
    heap[5] = local;
    work(rounds, indexed);
    parcel.value = heap[5];
    work(rounds, indexed);
    copy = parcel;
    work(rounds, indexed);
    memcpy(heap, &copy, sizeof copy);
    work(rounds, indexed);
    wide = heap[1];
    work(rounds, indexed);
    second = wide + 1;
    work(rounds, indexed);
    heap[9] = same(second);
    work(rounds, indexed);
    last = heap[9];
    work(rounds, indexed);
    return printf("%d %u\n", last, checksum) < 0;
}
