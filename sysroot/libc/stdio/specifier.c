#include "specifier.h"
#include <limits.h>

int __parse_count(const char **format)
{
    int count = 0;

    for (; **format >= '0' && **format <= '9'; ++*format)
        count = count < INT_MAX / 10 ? count * 10 + (**format - '0') : INT_MAX;
    return count;
}

int __parse_position(const char **format)
{
    const char *after = *format;
    int position = __parse_count(&after);

    if (*after != '$')
        return 0;
    *format = after + 1;
    return position;
}

int __parse_size(const char **format, int *is_long)
{
    int letter = *(*format)++;

    *is_long = letter == 'l' || letter == 'L';
    switch (letter) {
    case 'h':
    case 'l':
        if (**format != letter)
            return letter == 'h' ? sizeof(short) : sizeof(long);
        ++*format;
        return letter == 'h' ? sizeof(char) : sizeof(long long);
    case 'L':
    case 'j':
    case 'q':
        return sizeof(long long);
    case 't':
    case 'z':
        return sizeof(int);
    default:
        --*format;
        return sizeof(int);
    }
}

void __store_integer(void *target, int size, long long value)
{
    if (size == sizeof(char))
        *(char *)target = (char)value;
    else if (size == sizeof(short))
        *(short *)target = (short)value;
    else if (size == sizeof(int))
        *(int *)target = (int)value;
    else
        *(long long *)target = value;
}
