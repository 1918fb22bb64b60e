#include "../unix/system.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

int vasprintf(char **text, const char *format, va_list arguments)
{
    int length = vsnprintf(NULL, 0, format, arguments);

    if (length < 0 || (*text = malloc(length + 1)) == NULL)
        return -1;
    return vsprintf(*text, format, arguments);
}

int vdprintf(int descriptor, const char *format, va_list arguments)
{
    char small[256], *text = small;
    int length = vsnprintf(small, sizeof small, format, arguments), done, written = 0;

    if (length >= (int)sizeof small && vasprintf(&text, format, arguments) < 0)
        return -1;
    for (done = 0; done < length && written >= 0; done += written)
        written = __write(descriptor, text + done, length - done);
    if (text != small)
        free(text);
    return written < 0 ? -1 : length;
}

int asprintf(char **text, const char *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vasprintf(text, format, arguments);
    va_end(arguments);
    return result;
}

int dprintf(int descriptor, const char *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vdprintf(descriptor, format, arguments);
    va_end(arguments);
    return result;
}
