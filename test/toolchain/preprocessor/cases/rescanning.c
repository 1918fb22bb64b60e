/* A macro is not expanded inside itself, and a name passed over once stays so. */
#define self self + 1
#define ping(x) pong(x)
#define pong(x) ping(x) x
#define same(x) x
self; same(self); same(same(same))(1); ping(ping(2));

/* The arguments may come from beyond the replacement. */
#define open same(
#define later same
#define left(a) a * right
#define right(a) left(a)
open 3); later(4); later + 5; left(6)(7)(8);
same
(
  9
);

/* Deferred calls are made only by a further scan. */
#define nothing()
#define defer(f) f nothing()
#define answer() 42
defer(answer)(); same(defer(answer)());

#define comma ,
#define first(a, b) a
#define apply(f, x) f(x)
apply(first, 1 comma 2); first((1, 2), 3); first(, );

#define early first(early,
early 0);

same(
#ifdef comma
    yes
#else
    no
#endif
);
