/* Every locale is "C", with UTF-8 for its characters if its name says so. */
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

static char character_locale[64] = "C";

static const char *name_in_environment(void)
{
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *name;
    int i;

    for (i = 0; i < 3; i++)
        if ((name = getenv(VARIABLES[i])) != NULL && *name != '\0')
            return name;
    return "C";
}

static int is_utf8(const char *name)
{
    const char *dot = strchr(name, '.');

    return dot != NULL && strlen(name) < sizeof character_locale &&
           (strcasecmp(dot, ".UTF-8") == 0 || strcasecmp(dot, ".utf8") == 0);
}

char *setlocale(int category, const char *name)
{
    int sets_characters = category == LC_ALL || category == LC_CTYPE;

    if (category < LC_ALL || category > LC_MESSAGES)
        return NULL;
    if (name != NULL && *name == '\0')
        name = name_in_environment();
    if (name != NULL && !is_utf8(name) && strcmp(name, "C") != 0 && strcmp(name, "POSIX") != 0)
        return NULL;
    if (name != NULL && sets_characters) {
        __utf8_locale = is_utf8(name);
        strcpy(character_locale, __utf8_locale ? name : "C");
    }
    return sets_characters ? character_locale : "C";
}

struct lconv *localeconv(void)
{
    static struct lconv conventions = {".",      "",       "",       "",       "",       "",
                                       "",       "",       "",       "",       CHAR_MAX, CHAR_MAX,
                                       CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
                                       CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX};

    return &conventions;
}
