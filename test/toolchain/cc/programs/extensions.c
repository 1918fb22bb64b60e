/* GNU C's labels and initialisers, and wide strings. */
#include <stddef.h>
#include <stdio.h>

#define FIRST_EVEN(list)              \
    ({                                \
        __label__ found;              \
        int i;                        \
        for (i = 0;; i++)             \
            if ((list)[i] % 2 == 0)   \
                goto found;           \
    found:                            \
        i;                            \
    })

struct point {
    int x, y;
};
static struct {
    int count;
    short values[];
} flexible = { 3, { 7, 8, 9 } };
static struct {
    char kind, text[];
} named = { 1, "flexible" };
static const struct point origin = { y: 2, x: 1 };
static struct point points[] = { [0 ... 3] = { 1, 2 }, [2] = { 5 }, origin };
static char grid[3][4] = { [0 ... 2][1 ... 2] = 'x' };
struct empty {};
union number {
    int whole;
    float real;
};

static int interpret(const char *code)
{
    static void *const operations[] = { &&stop, &&increment, &&twice };
    static const int distances[] = { &&stop - &&stop, &&increment - &&stop, &&twice - &&stop };
    int value = 0;

    goto *operations[*code++];
increment:
    value++;
    goto *(&&stop + distances[*code++]);
twice:
    value *= 2;
    goto *operations[*code++];
stop:
    return value;
}

_Noreturn void exit(int);

int main(void)
{
    int calls = 0;
    int same[5] = { [1 ... 3] = ++calls, 6 };
    struct { struct empty nothing; int none[0], last; } sparse = { {}, {}, 4 };
    wchar_t wide[] = L"aé" "€";
    unsigned short pair[] = u"\U0001F600";

    printf("%d %d\n", interpret("\1\2\1\2\2"), FIRST_EVEN(same + 1) + FIRST_EVEN(same));
    printf("%d %d %s\n", sizeof flexible, flexible.values[2], named.text);
    for (size_t i = 0; i < sizeof points / sizeof *points; i++)
        printf("%d,%d ", points[i].x, points[i].y);
    printf("%s %d %d %d\n", grid[2] + 1, calls, same[3], same[4]);
    printf("%d %d %x\n", sizeof sparse, sparse.last, ((union number)1.0f).whole);
    printf("%x %x %x %x %d\n", wide[1], wide[2], pair[0], pair[1], sizeof u8"é" + sizeof U"é");
    switch (calls) {
    case 1:
        calls++;
        __attribute__((fallthrough));
    case 2 ... 5:
        [[maybe_unused]];
        printf("%d %s\n", __extension__ calls, __PRETTY_FUNCTION__);
    }
    exit(0);
}
