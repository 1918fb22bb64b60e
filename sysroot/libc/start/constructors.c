#include <stdlib.h>

typedef void (*hook)(int argc, char **argv, char **environment);

/* The linker makes these lists, in the order of running. */
extern const hook *const __constructors[];
extern const hook *const __destructors[];

static void run_destructors(void)
{
    for (const hook *const *next = __destructors; *next != NULL; next++)
        (**next)(0, NULL, NULL);
}

void __run_constructors(int argc, char **argv, char **environment)
{
    /* Registered first, so that they run after the program's own handlers. */
    if (__destructors[0] != NULL)
        atexit(run_destructors);
    for (const hook *const *next = __constructors; *next != NULL; next++)
        (**next)(argc, argv, environment);
}
