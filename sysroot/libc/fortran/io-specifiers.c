/* A statement's KEYWORD=value pairs. Keywords are in lower case, and values go by address. */
#include "io.h"
#include <string.h>
#include <strings.h>

void __f77_io_specify(const char *keyword, char *address, int size)
{
    struct specifier *specifier = &__f77_statement->specifiers[__f77_statement->specifier_count++];

    specifier->keyword = keyword;
    specifier->address = address;
    specifier->size = size;
}

const struct specifier *__f77_specifier(struct statement *io, const char *keyword)
{
    int i;

    for (i = 0; i < io->specifier_count; i++)
        if (strcmp(io->specifiers[i].keyword, keyword) == 0)
            return &io->specifiers[i];
    return NULL;
}

int __f77_integer_specifier(struct statement *io, const char *keyword, int otherwise)
{
    const struct specifier *given = __f77_specifier(io, keyword);

    return given == NULL ? otherwise : (int)__f77_load_integer(given->address, given->size);
}

static int trimmed_length(const struct specifier *given)
{
    int length = given->size;

    while (length > 0 && given->address[length - 1] == ' ')
        length--;
    return length;
}

int __f77_choice(struct statement *io, const char *keyword, const char *const *choices)
{
    const struct specifier *given = __f77_specifier(io, keyword);
    int i, length;

    if (given == NULL)
        return -1;
    length = trimmed_length(given);
    for (i = 0; choices[i] != NULL; i++)
        if ((int)strlen(choices[i]) == length &&
            strncasecmp(choices[i], given->address, length) == 0)
            return i;
    __f77_fail(io, BAD_OPTION, "%s cannot be '%.*s'", keyword, length, given->address);
    return -1;
}

char *__f77_file_name(struct statement *io)
{
    const struct specifier *given = __f77_specifier(io, "file");

    return given == NULL ? NULL : strndup(given->address, trimmed_length(given));
}
