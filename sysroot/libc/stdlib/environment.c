#include "../unix/system.h"
#include <stdlib.h>
#include <string.h>

char *getenv(const char *name)
{
    size_t length = strlen(name);
    char **entry;

    for (entry = __environ; entry != NULL && *entry != NULL; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            return *entry + length + 1;
    return NULL;
}
