/* Integer types, promotions, conversions and every operator, on values known only at run time. */
#include <stdio.h>

typedef long long i64;
typedef unsigned long long u64;

static i64 samples[] = { 0, 1, -1, 7, -128, 255, 32767, -32768, 65535, 2147483647, -2147483647LL - 1,
                         4294967295LL, 0x123456789abcdefLL, -0x123456789abcdefLL };
#define COUNT (int)(sizeof samples / sizeof *samples)

static u64 hash;
static void mix(u64 value) { hash = (hash ^ value) * 1099511628211ULL + (hash >> 29); }

#define EXERCISE(Left, Right)                                                                   \
    for (hash = i = 0; i < COUNT; i++)                                                          \
        for (j = 0; j < COUNT; j++) {                                                           \
            Left a = (Left)samples[i], c;                                                       \
            Right b = (Right)samples[j];                                                        \
            mix(a + b), mix(a - b), mix(a * b), mix(a & b), mix(a | b), mix(a ^ b);             \
            mix(a < b), mix(a <= b), mix(a > b), mix(a >= b), mix(a == b), mix(a != b);         \
            mix(-a), mix(~a), mix(!a), mix(a && b), mix(a || b), mix(i & 1 ? a : b);            \
            mix(a << (b & 31)), mix(a >> (b & 31)), mix(a >> 3), mix(a / 8), mix(a % 8);        \
            mix(a == 255), mix(a == -1), mix(a == 65535), mix(3 < a), mix(a * 12);              \
            if (b != 0 && b != -1)                                                              \
                mix(a / b), mix(a % b), c = a, mix(c /= b), c = a, mix(c %= b);                 \
            c = a, mix(c += b), mix(c *= b), mix(c >>= 2), mix(c++), mix(--c), mix(c = b);      \
        }                                                                                       \
    printf("%s, %s: %llx\n", #Left, #Right, hash)

#define EXERCISE_ALL(Left)          \
    EXERCISE(Left, char);           \
    EXERCISE(Left, unsigned short); \
    EXERCISE(Left, int);            \
    EXERCISE(Left, unsigned long);  \
    EXERCISE(Left, i64);            \
    EXERCISE(Left, u64)

int main(void)
{
    int i, j;
    _Bool flag = 256;
    EXERCISE_ALL(char);
    EXERCISE_ALL(unsigned char);
    EXERCISE_ALL(short);
    EXERCISE_ALL(unsigned short);
    EXERCISE_ALL(long);
    EXERCISE_ALL(unsigned);
    EXERCISE_ALL(i64);
    EXERCISE_ALL(u64);
    printf("%d %d %d\n", (int)sizeof 2147483648, (int)sizeof 0x80000000, -1 < 0x80000000);
    printf("%d %d %d %d\n", '\377', 'ab', -1L < 1U, -1LL < 1U);
    flag += 2;
    printf("%d %d\n", flag, (_Bool)samples[12]);
    return 0;
}
