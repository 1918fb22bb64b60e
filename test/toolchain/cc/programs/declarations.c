/* Declarators, scopes, pointers and variadic functions. */
#include <stdarg.h>
#include <stdio.h>

typedef int T, Row[3], Function(int);
struct tag { int outer; };
struct three { char a, b, c; };

static Function twice;
static int twice(int n) { return 2 * n; }
static int (*choose(int which))(int) { return which ? twice : 0; }
static int apply(int f(int), T T) { return (**f)(T); }
static int corner(int n, Row rows[n]) { return rows[n - 1][2]; }
static int is_on(enum state { OFF, ON } s) { enum state on = ON; return s == on; }
static inline unsigned char low(int n) { return n; }

static double total(char kinds[], ...)
{
    va_list list, again;
    double sum = 0;
    va_start(list, kinds);
    va_copy(again, list);
    for (; *kinds; kinds++) {
        if (*kinds == 'd') sum += va_arg(list, double);
        else if (*kinds == 'q') sum += va_arg(list, long long);
        else if (*kinds == 's') sum += va_arg(list, struct three).c;
        else sum += va_arg(list, int);
    }
    sum += 1000 * va_arg(again, int);
    va_end(again);
    va_end(list);
    return sum;
}

int shadowed = 1;

int main(void)
{
    Row rows[2] = { { 1, 2, 3 }, { 4, 5, 6 } }, *p = rows;
    struct three s = { 1, 2, 3 };
    int shadowed = 2, *q = &rows[1][2];
    {
        struct tag;
        struct user { struct tag *link; } user;
        struct tag { char inner[9]; };
        extern int shadowed;
        unsigned T = sizeof(T);
        enum { twice = 7 };
        printf("%d %d %u %d\n", (int)sizeof *user.link, shadowed, T, twice);
    }
    __typeof__(*q) last = 1[*++p];
    _Static_assert(sizeof(T) == 4, "int");
    printf("%d %d %d %d %d\n", choose(1)(4), apply(twice, 5), corner(2, rows), shadowed, last);
    q -= 2LL;
    printf("%d %d %d %d %d\n", q[-1], (int)(q - rows[0]), (int)(rows - p), q > rows[0], low(-1));
    printf("%d %d\n", is_on(0), is_on(1));
    printf("%g\n", total("idsqi", (char)1, 2.5f, s, 40LL, (short)-3));
    return 0;
}
