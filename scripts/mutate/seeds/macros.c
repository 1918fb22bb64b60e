#define JOIN(a, b) a##b
#define TEXT(x) #x
#define CALL(f, ...) f(0 __VA_OPT__(,) __VA_ARGS__)
#define TWICE(x) ((x) + (x))
#if defined(JOIN) && (1 << 4) / 2 > 3 % 2 ? 'a' : -1 || __has_include(<stddef.h>)
#include <stddef.h>
#elif 0x10 - 1u
#error no
#else
#endif
#line 40 "other.c"
#pragma pack(push, 2)
struct pair { char tag; long long value : 33; int rest[2]; } pairs[4] = {[1 ... 2] = {1, 2, {3}}, [3].rest[1] = 4};
#pragma pack(pop)
_Static_assert(sizeof(struct pair) > 1, "size");
_Alignas(8) char JOIN(na, me)[16] = TEXT(a "b" 'c');
int sum(int n, ...) { int room[n + 1]; switch (n) { case 1 ... 5: return room[0]; } return TWICE(TWICE(__LINE__)); }
int main(void) { char local[8] = {1}; return CALL(sum, 1, 2.5) + offsetof(struct pair, rest[1]) + local[0]; }
#undef TWICE
