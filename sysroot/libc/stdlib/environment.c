#include "../sync/lock.h"
#include "../unix/system.h"
#include <stdlib.h>
#include <string.h>

char *getenv(const char *name)
{
    size_t length = strlen(name);
    char **entry, *value = NULL;

    LOCK(ENVIRONMENT_LOCK);
    for (entry = __environ; value == NULL && entry != NULL && *entry != NULL; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            value = *entry + length + 1;
    UNLOCK(ENVIRONMENT_LOCK);
    return value;
}
