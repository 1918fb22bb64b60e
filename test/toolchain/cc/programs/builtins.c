/* gcc's built-in functions, _Generic and the other ways to ask about types. */
#include <limits.h>
#include <stdio.h>

#define KIND(x) \
    _Generic((x), int: "int", char: "char", char *: "text", const char *: "constant text", default: "other")
#define LARGER(a, b) ({ __auto_type x_ = (a); __auto_type y_ = (b); x_ > y_ ? x_ : y_; })
#define COUNT(array) (sizeof(array) / sizeof *(array))

static const long long edges[] = { 0, 1, -1, 127, -128, 255, 65536, INT_MAX, INT_MIN, UINT_MAX,
                                   3037000500, -4294967296, LLONG_MAX, LLONG_MIN };
static const int folded[] = { __builtin_clz(1), __builtin_popcountll(-1), __builtin_bswap16(0x1234),
                              __builtin_ffs(0), __builtin_ctz(64), 0 ?: 7 };

#define OVERFLOWS(A, B, R)                                                 \
    do {                                                                   \
        unsigned long long hash = 0;                                       \
        for (unsigned i = 0; i < COUNT(edges); i++)                        \
            for (unsigned j = 0; j < COUNT(edges); j++) {                  \
                A a = edges[i];                                            \
                B b = edges[j];                                            \
                R sum, difference, product;                                \
                int flags = __builtin_add_overflow(a, b, &sum)             \
                            + 2 * __builtin_sub_overflow(a, b, &difference) \
                            + 4 * __builtin_mul_overflow(a, b, &product);  \
                hash = hash * 31 + flags + sum + 8 * (difference + 3ull * product); \
            }                                                              \
        printf("%llx\n", hash);                                            \
    } while (0)

static void bits(void)
{
    for (unsigned i = 1; i < COUNT(edges); i++) {
        long long n = edges[i];
        unsigned word = n | 0x100;
        printf("%d %d %d %d %d %d ", __builtin_clzll(n), __builtin_ctzll(n), __builtin_popcountll(n),
               __builtin_ffsll(n), __builtin_parityll(n), __builtin_clrsbll(n));
        printf("%d %d %d %d %x %llx\n", __builtin_clz(word), __builtin_ctzl(word), __builtin_popcount(word),
               __builtin_ffs(n), __builtin_bswap32(n), __builtin_bswap64(n));
    }
    for (unsigned i = 0; i < COUNT(folded); i++)
        printf("%d ", folded[i]);
}

static void reals(void)
{
    double values[] = { 0, -0.0, 0x1.8p1, 1e-310, -__builtin_inf(), __builtin_nan("") };
    for (unsigned i = 0; i < COUNT(values); i++) {
        double x = values[i];
        printf("%d %d %d %d %d %d %d\n", !!__builtin_isnan(x), __builtin_isinf_sign(x), __builtin_isfinite(x),
               __builtin_isnormal(x), !!__builtin_signbit(x), __builtin_fpclassify(0, 1, 2, 3, 4, x),
               __builtin_isunordered(x, 1.0));
    }
}

int main(void)
{
    const char letter = 'a';
    char text[8];
    int calls = 0;

    bits();
    reals();
    OVERFLOWS(int, int, int);
    OVERFLOWS(unsigned, unsigned, unsigned);
    OVERFLOWS(int, unsigned, signed char);
    OVERFLOWS(unsigned, int, unsigned long long);
    OVERFLOWS(long long, long long, long long);
    OVERFLOWS(unsigned long long, long long, long long);
    OVERFLOWS(long long, unsigned long long, unsigned long long);
    printf("%s, %s, %s, %s, %s\n", KIND(1), KIND(letter), KIND(text), KIND(__func__), KIND(1.0));
    printf("%d\n", LARGER(++calls, 0));
    printf("%d\n", ++calls ?: 9);
    printf("%d %d\n", __builtin_types_compatible_p(const int, int), __builtin_types_compatible_p(int, long));
    __builtin_choose_expr(sizeof(int) == 4, calls, text) = 5;
    __builtin_prefetch(text, 0, 3);
    __builtin_memcpy(__builtin_assume_aligned(text, 1), "abc", 4);
    __asm__ __volatile__("" : "+r"(calls) : : "memory");
    __builtin_printf("%d %d\n", calls, __builtin_strcmp(text, "abc"));
    return 0;
}
