#define _POSIX_C_SOURCE 200809L
#include "stream.h"
#include <stdlib.h>

static int read_until(char **line, size_t *size, int delimiter, FILE *stream)
{
    size_t length = 0;
    char *larger;
    int c;

    if (*line == NULL)
        *size = 0;
    do {
        if (length + 2 > *size) {
            if ((larger = realloc(*line, 2 * length + 120)) == NULL)
                return -1;
            *line = larger;
            *size = 2 * length + 120;
        }
        if ((c = TAKE_BYTE(stream)) != EOF)
            (*line)[length++] = (char)c;
    } while (c != EOF && c != (unsigned char)delimiter);
    (*line)[length] = '\0';
    return length == 0 ? -1 : (int)length;
}

int getdelim(char **line, size_t *size, int delimiter, FILE *stream)
{
    int result;

    LOCK_STREAM(stream);
    result = read_until(line, size, delimiter, stream);
    UNLOCK_STREAM(stream);
    return result;
}

int getline(char **line, size_t *size, FILE *stream)
{
    return getdelim(line, size, '\n', stream);
}
