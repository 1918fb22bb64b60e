#include "../sync/lock.h"
#include "posix.h"
#include <stdlib.h>
#include <string.h>

/* The vector that was last allocated here. Strings are never freed: a caller may still hold one. */
static char **own;

static int is_name(const char *name)
{
    return name != NULL && *name != '\0' && strchr(name, '=') == NULL;
}

static char **find(const char *name)
{
    size_t length = strcspn(name, "=");
    char **entry;

    for (entry = __environ; entry != NULL && *entry != NULL; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            return entry;
    return NULL;
}

static int add_or_replace(char *setting)
{
    char **entry = find(setting), **longer;
    size_t count = 0;

    if (entry != NULL) {
        *entry = setting;
        return 0;
    }
    while (__environ != NULL && __environ[count] != NULL)
        count++;
    if ((longer = malloc((count + 2) * sizeof *longer)) == NULL)
        return -1;
    memcpy(longer, __environ, count * sizeof *longer);
    longer[count] = setting;
    longer[count + 1] = NULL;
    if (__environ == own)
        free(own);
    __environ = own = longer;
    return 0;
}

static int enter(char *setting)
{
    int result;

    LOCK(ENVIRONMENT_LOCK);
    result = add_or_replace(setting);
    UNLOCK(ENVIRONMENT_LOCK);
    return result;
}

static int withdraw(const char *name)
{
    char **entry;

    if (!is_name(name))
        return FAIL(EINVAL);
    LOCK(ENVIRONMENT_LOCK);
    while ((entry = find(name)) != NULL)
        for (; *entry != NULL; entry++)
            entry[0] = entry[1];
    UNLOCK(ENVIRONMENT_LOCK);
    return 0;
}

int setenv(const char *name, const char *value, int replaces)
{
    char *setting;
    int result = 0;

    if (!is_name(name))
        return FAIL(EINVAL);
    LOCK(ENVIRONMENT_LOCK);
    if (replaces || find(name) == NULL) {
        setting = malloc(strlen(name) + strlen(value) + 2);
        result = setting == NULL ? -1 : enter(strcat(strcat(strcpy(setting, name), "="), value));
    }
    UNLOCK(ENVIRONMENT_LOCK);
    return result;
}

int putenv(char *setting)
{
    return strchr(setting, '=') == NULL ? withdraw(setting) : enter(setting);
}

int unsetenv(const char *name)
{
    return withdraw(name);
}

int clearenv(void)
{
    LOCK(ENVIRONMENT_LOCK);
    __environ = NULL;
    UNLOCK(ENVIRONMENT_LOCK);
    return 0;
}

char *secure_getenv(const char *name)
{
    return getenv(name);
}
