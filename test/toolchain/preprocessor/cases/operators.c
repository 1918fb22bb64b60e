#define quote(x) #x
#define expand_quote(x) quote(x)
#define join(a, b) a##b
#define join3(a, b, c) a ## b ## c
#define empty
#define pair(a, b) [a b]
#define one 1
quote(  a   +  /* gone */ b ) quote("q\n" '\'' \n) quote() quote(one) expand_quote(one)
expand_quote(a empty b) expand_quote(a empty+empty b) expand_quote(pair(,x)) expand_quote(pair( x , ))
expand_quote(-one-one) quote(two
lines) quote(<: :>)
join(o, ne) join(one, one) join(, one) join(one, ) join(,) join(<<, =) join(1e, +) join(L, "wide") join(., 5)
join3(1, , 3) join3(, , 3) join3(, 2, ) join3(,,) join(a b, c d)
#define hashes # ## #
expand_quote(a hashes b)
#define wide(x) L## #x
wide(text)
#define minus -
-minus minus- +empty+ 1.e+one 0xe+one

#define list(...) {__VA_ARGS__} #__VA_ARGS__
#define log(format, ...) print(format, ##__VA_ARGS__)
#define named(first, rest...) first(rest)
#define maybe(a, ...) f(a __VA_OPT__(, 0, __VA_ARGS__)) a##__VA_OPT__(b)
list() list(1) list(1, (2, 3),4) log(a) log(a, ) log(a, one, 2) named(f) named(f, 1, 2)
maybe(x) maybe(x, empty) maybe(x, y, z)
__COUNTER__ __COUNTER__ join(n, __COUNTER__)
