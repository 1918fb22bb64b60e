/* Loops, jumps, switches of every shape, and the order of short-circuit operators. */
#include <stdio.h>

static int say(int value)
{
    printf("<%d>", value);
    return value;
}

static int dense(int n)
{
    switch (n) {
    case -2: case -1: return 1;
    default: n = 50;
    case 1: n++;
    case 2: break;
    case 4 ... 6: return 2;
    }
    return n;
}

static int scattered(unsigned long long n)
{
    switch (n) {
    case 0: case 1: case 2: case 3: return 1;
    case 1000: return 2;
    case 0x100000001ULL: return 3;
    case 0x8000000000000000ULL: return 4;
    case -1: return 5;
    }
    return 0;
}

static void duff(char *to, const char *from, int count)
{
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--rounds > 0);
    }
}

int main(void)
{
    char copy[12] = "";
    int n = 0;
    for (int i = -3; i < 8; i++)
        printf("%d ", dense(i));
    printf("%d%d%d", scattered(2), scattered(0x100000002ULL), scattered(0x100000001ULL));
    printf("%d%d%d\n", scattered(1ULL << 63), scattered(-1), scattered(1000));
    duff(copy, "0123456789", 7);
    puts(copy);
    for (int i = 0; i < 8; i++) {
        if ((say(i & 1) && !say(i & 2)) || (i & 4 ? say(5) : say(0)))
            continue;
        i > 1 ? (void)say(8) : (void)0;
        i && say(9);
    }
    goto middle;
    while (n < 20) {
        n += 5;
        if (0) {
        middle:
            n++;
        }
        switch (n) {
        case 6: continue;
        case 16: goto done;
        }
        do {
            if (n & 1)
                break;
            say(n);
        } while (0);
    }
done:
    printf(" %d %d\n", n, n + ({ int sum = 0; for (int i = 0; i < 4; i++) sum += dense(i); sum; }));
    return 0;
}
