#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STACK_TOP 0xffffd000

/* The kernel leaves argc, argv and envp just below argv's own vector, near the top of the stack. */
static const char *program_name(void)
{
    unsigned *word = (unsigned *)STACK_TOP - 2;
    const char *path, *slash;

    while (word[0] != (unsigned)(word + 2) || word[1] != word[0] + 4 * (word[-1] + 1))
        word--;
    path = word[-1] == 0 ? "" : (const char *)word[2];
    return (slash = strrchr(path, '/')) == NULL ? path : slash + 1;
}

void __assert_fail(const char *condition, const char *file, unsigned line, const char *function)
{
    fprintf(stderr, "%s: %s:%u: %s: Assertion `%s' failed.\n", program_name(), file, line, function,
            condition);
    abort();
}
