/* Attributes, alignment, packing and linkage. */
#include <stdio.h>
#include <stdlib.h>

#define LAYOUT(type, member) \
    printf("%d %d %d\n", sizeof(type), _Alignof(type), __builtin_offsetof(type, member))
#define SCOPED __attribute__((cleanup(release)))

struct __attribute__((packed)) header {
    char tag;
    int length;
    short check;
};
struct flags {
    unsigned a : 3, b : 19;
} __attribute__((__packed__));
struct some {
    char c;
    int loose __attribute__((packed));
    _Alignas(16) char strict;
};
#pragma pack(push, 2)
struct two {
    char c;
    int i;
};
#pragma pack(pop)
typedef struct {
    char c;
    int i;
} __attribute__((aligned(64))) line;
typedef int __attribute__((aligned(1))) loose_int;
typedef unsigned byte __attribute__((mode(QI)));
enum __attribute__((packed)) small { LOW, HIGH = 200 };

line lines[2];
char page[10] __attribute__((aligned(256)));
static struct flags bits = { 5, 300000 };
static struct header header = { 1, 0x01020304, 7 };

extern int absent(void) __attribute__((weak));
#pragma weak missing
extern int missing;
__attribute__((weak)) int fallback(void) { return 4; }
int other_name(void) __attribute__((alias("fallback")));
int magnitude(int) __asm__("abs");

int undefined(void);
static inline int never_used(void) { return undefined(); }
static inline int inner(void) { static int calls; return ++calls; }
static inline int outer(void) { return inner() + inner(); }
inline int exported(void) { return 8; }
extern int exported(void);
extern inline __attribute__((gnu_inline)) int replaced(void) { return 1; }
int replaced(void) { return 2; }

static void __attribute__((constructor)) last_in(void) { puts("constructor"); }
__attribute__((constructor(101))) static void first_in(int argc) { printf("constructor 101: %d\n", argc); }
static void last_out(void) __attribute__((destructor(101)));
static void last_out(void) { puts("destructor 101"); }
__attribute__((destructor)) void first_out(void) { puts("destructor"); }
static void handler(void) { puts("atexit"); }

static void release(int *value)
{
    printf("release %d\n", *value);
    *value = -1;
}

static int scopes(void)
{
    SCOPED int a = 1;
    for (SCOPED int i = 10; i < 20; i++) {
        int b SCOPED = i * 2;
        if (i == 10)
            continue;
        if (i == 12)
            break;
    }
    {
        SCOPED int c = ({ SCOPED int d = 4; d; }) + 1;
        goto out;
    }
out:
    __attribute__((unused));
    return a;
}

int main(int argc, char **argv __attribute__((unused)))
{
    _Alignas(128) char local[3] = "ab";
    line automatic = { 1, 2 };
    int(__attribute__((unused)) * pointer)(void) = other_name;

    atexit(handler);
    LAYOUT(struct header, check);
    LAYOUT(struct some, strict);
    LAYOUT(struct two, i);
    LAYOUT(line, i);
    printf("%d %d %d %d\n", sizeof bits, _Alignof(loose_int), (byte)-1, sizeof(enum small));
    printf("%d %d %d %d\n", (int)lines & 63, (int)page & 255, (int)local & 127, (int)&automatic & 63);
    bits.b += argc;
    printf("%d %d %x %s %d\n", bits.a, bits.b, header.length, local, automatic.i);
    printf("%d %d %d %d\n", absent ? absent() : -1, &missing == NULL, pointer(), magnitude(-3));
    printf("%d %d %d\n", outer(), exported(), replaced());
    printf("%d\n", scopes());
    return 0;
}
