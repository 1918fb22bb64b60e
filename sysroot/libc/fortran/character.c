#include "runtime.h"
#include <string.h>

void __f77_copy_string(char *to, int to_length, const char *from, int from_length)
{
    memmove(to, from, from_length < to_length ? from_length : to_length);
    if (from_length < to_length)
        memset(to + from_length, ' ', to_length - from_length);
}

static int compare_with_blanks(const char *text, int length)
{
    for (; length > 0; text++, length--)
        if (*text != ' ')
            return (unsigned char)*text - ' ';
    return 0;
}

/* The shorter one counts as padded with blanks. */
int __f77_compare_strings(const char *one, int one_length, const char *other, int other_length)
{
    int shared = one_length < other_length ? one_length : other_length;
    int order = memcmp(one, other, shared);

    if (order != 0)
        return order;
    if (one_length > shared)
        return compare_with_blanks(one + shared, one_length - shared);
    return -compare_with_blanks(other + shared, other_length - shared);
}

int __f77_find_string(const char *text, int length, const char *part, int part_length)
{
    int start;

    if (part_length == 0)
        return 1;
    for (start = 0; start + part_length <= length; start++)
        if (text[start] == *part && memcmp(text + start, part, part_length) == 0)
            return start + 1;
    return 0;
}

int __f77_trimmed_length(const char *text, int length)
{
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return length;
}
