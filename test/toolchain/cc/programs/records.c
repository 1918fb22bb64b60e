/* Structures and unions as values, and bit-fields. */
#include <stdio.h>
#include <stddef.h>

struct tiny { char a, b, c; };
struct odd { char text[7]; };
struct big { int values[1500]; char last; };
struct bits { unsigned a : 3; int b : 7; unsigned : 0; int c : 20; unsigned d : 12; char e; unsigned f : 17; };
struct longs { unsigned long long a : 40; long long b : 24; };
union word { unsigned whole; unsigned char bytes[4]; };
struct nested { int kind; union { int number; struct { short low, high; }; }; struct tiny items[3]; };

static struct tiny rotate(struct tiny t, int times)
{
    struct tiny next = { t.b, t.c, t.a };
    return times == 0 ? t : rotate(next, times - 1);
}

static struct odd shout(char before, struct odd o, char after)
{
    o.text[0] = before;
    o.text[5] = after;
    return o;
}

static struct big bump(struct big b, int depth)
{
    b.values[1499] += depth;
    b.last++;
    return depth ? bump(b, depth - 1) : b;
}

static struct bits fixed = { 9, -3, -70000, 4095, 'x', 99999 };

int main(void)
{
    struct tiny t = { 1, 2, 3 }, u, v;
    struct tiny (*indirect)(struct tiny, int) = rotate;
    struct odd o = { "middle" };
    static struct big b;
    struct bits local = { 1, 2 }, *p = &local;
    struct longs l = { 0xfedcba9876ULL, -5 };
    union word w = { 0x01020304 };
    struct nested n = { 1, { 0x00050006 } };

    u = v = indirect(t, 1);
    printf("%d %d %d\n", u.a, v.c, rotate(t, 1).a * 10 + rotate(t, 2).a);
    printf("%d %s %s\n", (t.a ? u : t).b, shout('<', o, '>').text, o.text);
    printf("%d %d %d\n", bump(b, 4).values[1499], bump(bump(b, 1), 1).last, b.last);
    printf("%d %d %d %d %c %d\n", fixed.a, fixed.b, fixed.c, fixed.d, fixed.e, fixed.f);
    printf("%d", p->a = 15);
    printf(" %d", p->b += 70);
    printf(" %d", p->a++);
    printf(" %d", --p->d);
    printf(" %d %d %d %d\n", p->a - 1 < 0, p->b, p->c, p->f);
    l.b *= 3;
    l.a++;
    printf("%llx %d\n", (unsigned long long)l.a, (int)l.b);
    printf("%d %d %d\n", w.bytes[0], n.high, n.items[2].c);
    printf("%d %d\n", (int)sizeof(struct bits), (int)offsetof(struct nested, items[1].c));
    return 0;
}
