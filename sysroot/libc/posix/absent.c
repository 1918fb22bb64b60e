/* Programs often link these and never call them, so they fail only when they are called. */
#include "posix.h"
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *loader_error;

static int refuse(const char *message)
{
    __write(2, message, strlen(message));
    return FAIL(ENOSYS);
}

/* Answering 0 to a null command is how ISO C says that there is no shell. */
int system(const char *command)
{
    return command == NULL ? 0 : refuse("system is not supported: there is no shell\n");
}

FILE *popen(const char *command, const char *mode)
{
    refuse("popen is not supported: there is no shell\n");
    return NULL;
}

int pclose(FILE *stream)
{
    return FAIL(ECHILD);
}

void *dlopen(const char *path, int flags)
{
    /* Said aloud too, since a program that does not check would only crash later. */
    refuse("dlopen is not supported: programs are linked statically\n");
    loader_error = "dlopen is not supported: programs are linked statically";
    return NULL;
}

void *dlsym(void *library, const char *name)
{
    loader_error = "dlsym is not supported: programs are linked statically";
    return NULL;
}

int dlclose(void *library)
{
    loader_error = "dlclose is not supported: programs are linked statically";
    return -1;
}

char *dlerror(void)
{
    char *error = loader_error;

    loader_error = NULL;
    return error;
}
