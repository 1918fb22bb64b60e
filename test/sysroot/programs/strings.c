#include <ctype.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SIGN(n) (((n) > 0) - ((n) < 0))

/* Every small length at every overlap. */
static void moves(void)
{
    unsigned char bytes[64];
    unsigned sum = 0;
    int from, count, i;

    for (count = 0; count < 20; count++)
        for (from = 0; from < 24; from++) {
            for (i = 0; i < 64; i++)
                bytes[i] = (unsigned char)(i * 7);
            memmove(bytes + 12, bytes + from, count);
            bcopy(bytes + 3, bytes + from, count);
            memcpy(bytes + 44, bytes + from, count);
            sum += SIGN(memcmp(bytes + 44, bytes + 12, count));
            memset(bytes + from + 2, 0x180 + from, count / 2 + 3);
            bzero(bytes + 30, count);
            for (i = 0; i < 64; i++)
                sum = sum * 31 + bytes[i];
        }
    printf("%u\n", sum);
}

static void classes(void)
{
    static int (*const tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                                        islower, isprint, ispunct, isspace, isupper, isxdigit};
    int i, c, sum;

    for (i = 0; i < 12; i++) {
        for (sum = 0, c = EOF; c < 256; c++)
            sum += tests[i](c) ? c * c + 1 : 0;
        printf("%d ", sum);
    }
    for (sum = 0, c = EOF; c < 256; c++)
        sum += c * (3 * tolower(c) + toupper(c));
    printf("%d\n", sum);
}

int main(void)
{
    static char text[32] = "one, two;;three", path[] = "a/b/cc", high[] = "\377", copy[16];
    wchar_t wide[8];
    char *word;

    moves();
    classes();
    for (word = strtok(text, ",; "); word != NULL; word = strtok(NULL, ",; "))
        printf("<%s>", word);
    printf("%s %s %s %s %s\n", strchr(path, '/'), strrchr(path, '/'), index(path, 'b'),
           strpbrk(path, "cb"), strstr(path, "/c"));
    printf("%d %d %d %d %d\n", (int)strspn(path, "/ab"), (int)strcspn(path, "xy"),
           strstr(path, "ccc") == NULL, strchr(path, 0) == path + 6, memchr(path, 'c', 4) == NULL);
    printf("%d %d %d %d %d\n", SIGN(strcmp(path, high)), SIGN(strcmp(path, "a/b")),
           SIGN(strncmp(path, "a/c", 2)), SIGN(strcasecmp(path, "A/B/CC")),
           SIGN(strcoll(high, path)));
    memset(copy, 'x', sizeof copy);
    strncat(strcat(strncpy(copy, "ab", 4), path), path, 3);
    printf("%s %d %s %s\n", copy, (int)strlen(copy), strdup(path), strndup(path, 2));
    printf("%d ", (int)mbstowcs(wide, path, 8));
    printf("%d ", (int)wcstombs(copy, wide, sizeof copy));
    printf("%s %s %s\n", copy, setlocale(LC_ALL, NULL), localeconv()->decimal_point);
    return 0;
}
