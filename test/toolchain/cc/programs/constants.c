/* What gcc takes for a constant beyond the standard, and other liberties. */
#include <stdio.h>

enum sign;
static enum sign *early;
enum sign { MINUS = -1, PLUS = 1 };

static int object;
static const int limit = 4;
static char letter = "abc"[1];
static int truths[] = { &object != 0, !&object, (_Bool)&object, limit > 3 && limit < 9, limit == 4 ? 7 : 8 };
static int copied[] = (int[]){ 1, 2 };
static double root = __builtin_sqrt(6.25);
static char name[__builtin_strlen("four") + __builtin_abs(-2)];

static union {
    int whole;
    char first;
} renamed = { .whole = -1, .first = 1 };

typedef union {
    int *number;
    char *text;
} either __attribute__((transparent_union));

static int first_byte(either value)
{
    return *value.text;
}

int main(void)
{
    const int count = 3;
    static int total = count * 2;
    enum sign sign = MINUS;
    int hidden;

    early = &sign;
    __asm__("" : "=r"(hidden) : "0"(total));
    for (int i = 0; i < 5; i++)
        printf("%d ", truths[i]);
    printf("%c %d %g %d %d %d\n", letter, copied[1], root, sizeof name, hidden, *early < 0);
    printf("%d %s %c %g\n", __builtin_LINE(), __builtin_FUNCTION(), first_byte("z"), __builtin_powi(2, 5));
    printf("%d\n", (void *)&hidden != __builtin_frame_address(0) && __builtin_return_address(0));
    printf("%x\n", renamed.whole);
    return 0;
}
