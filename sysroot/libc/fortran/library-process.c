/* The customary routines for a program's surroundings. Like all of libc's, each yields to a user's.
 */
#include "runtime.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern char **__arguments;

static int count_arguments(void)
{
    int count = 0;

    while (__arguments[count] != NULL)
        count++;
    return count;
}

static void store(char *to, int length, const char *text)
{
    __f77_copy_string(to, length, text, text == NULL ? 0 : strlen(text));
}

/* For the caller to free. */
static char *c_string(const char *text, int length)
{
    return strndup(text, __f77_trimmed_length(text, length));
}

int iargc_(void)
{
    return count_arguments() - 1;
}

void getarg_(const int *number, char *value, int length)
{
    store(value, length, *number >= 0 && *number < count_arguments() ? __arguments[*number] : NULL);
}

void getenv_(const char *name, char *value, int name_length, int length)
{
    char *key = c_string(name, name_length);

    store(value, length, key == NULL ? NULL : getenv(key));
    free(key);
}

int getpid_(void)
{
    return getpid();
}

int lnblnk_(const char *text, int length)
{
    return __f77_trimmed_length(text, length);
}

/* Every unit is flushed, whichever is named. */
void flush_(void)
{
    fflush(NULL);
}

void exit_(const int *status)
{
    exit(ARGUMENT_COUNT(status) > 0 ? *status : 0);
}

void abort_(void)
{
    fflush(NULL);
    abort();
}
