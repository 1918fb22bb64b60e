/* Beyond ASCII, characters have classes only in a UTF-8 locale. */
#include "unicode-cases.h"
#include "unicode-letters.h"
#include "unicode-marks.h"
#include "unicode-pictures.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

#define COUNT(table) (sizeof table / sizeof table[0])
#define IS_IN(table, c) is_within(table, COUNT(table), c)

/* Each table of a class lists the codes at which membership flips. */
static const int BLANKS[] = {0x1680, 0x1681, 0x2000, 0x2007, 0x2008,
                             0x200b, 0x205f, 0x2060, 0x3000, 0x3001};
static const int CONTROLS[] = {0x80, 0xa0, 0x2028, 0x202a};
static const int CHARACTERS[] = {0x80, 0xd800, 0xe000, 0xfffe, 0x10000, 0x10fffe};
static const int EAST_ASIAN_WIDE[] = {0x1100, 0x1160, 0x2329, 0x232b, 0x2e80,  0x303f, 0x3040,
                                      0xa4d0, 0xac00, 0xd7a4, 0xf900, 0xfb00,  0xfe30, 0xfe70,
                                      0xff01, 0xff61, 0xffe0, 0xffe7, 0x20000, 0x3fffe};

static int is_within(const int *edges, size_t high, wint_t c)
{
    size_t low = 0, middle;

    while (__utf8_locale && low < high) {
        middle = (low + high) / 2;
        if (c >= (wint_t)edges[middle])
            low = middle + 1;
        else
            high = middle;
    }
    return low % 2;
}

/* A run is its first code, its last, its stride, and what the first becomes. */
static wint_t map(const int *run, size_t count, wint_t c)
{
    for (; __utf8_locale && count > 0 && c >= (wint_t)run[0]; run += 4, count -= 4)
        if (c <= (wint_t)run[1] && (c - run[0]) % run[2] == 0)
            return c - run[0] + run[3];
    return c;
}

wint_t towlower(wint_t c)
{
    return c < 0x80 ? tolower(c) : map(TO_LOWER, COUNT(TO_LOWER), c);
}

wint_t towupper(wint_t c)
{
    return c < 0x80 ? toupper(c) : map(TO_UPPER, COUNT(TO_UPPER), c);
}

int iswalnum(wint_t c)
{
    return c < 0x80 ? isalnum(c) : iswalpha(c);
}

int iswalpha(wint_t c)
{
    return c < 0x80 ? isalpha(c) : IS_IN(LETTERS, c);
}

int iswblank(wint_t c)
{
    return c < 0x80 ? isblank(c) : IS_IN(BLANKS, c);
}

int iswcntrl(wint_t c)
{
    return c < 0x80 ? iscntrl(c) : IS_IN(CONTROLS, c);
}

int iswdigit(wint_t c)
{
    return c < 0x80 && isdigit(c);
}

int iswgraph(wint_t c)
{
    return c < 0x80 ? isgraph(c) : iswprint(c) && !iswspace(c);
}

int iswlower(wint_t c)
{
    return c < 0x80 ? islower(c) : towupper(c) != c || (c == 0xdf && __utf8_locale);
}

int iswprint(wint_t c)
{
    return c < 0x80 ? isprint(c) : IS_IN(CHARACTERS, c) && !iswcntrl(c);
}

int iswpunct(wint_t c)
{
    return c < 0x80 ? ispunct(c) : iswgraph(c) && !iswalpha(c);
}

int iswspace(wint_t c)
{
    return c < 0x80 ? isspace(c) : iswblank(c) || (c > 0xa0 && iswcntrl(c));
}

int iswupper(wint_t c)
{
    return c < 0x80 ? isupper(c) : towlower(c) != c;
}

int iswxdigit(wint_t c)
{
    return c < 0x80 && isxdigit(c);
}

static const struct {
    const char *name;
    int (*test)(wint_t);
} CLASSES[] = {
    {"alnum", iswalnum}, {"alpha", iswalpha}, {"blank", iswblank}, {"cntrl", iswcntrl},
    {"digit", iswdigit}, {"graph", iswgraph}, {"lower", iswlower}, {"print", iswprint},
    {"punct", iswpunct}, {"space", iswspace}, {"upper", iswupper}, {"xdigit", iswxdigit},
};

wctype_t wctype(const char *name)
{
    wctype_t number = COUNT(CLASSES);

    while (number > 0 && strcmp(name, CLASSES[number - 1].name) != 0)
        number--;
    return number;
}

int iswctype(wint_t c, wctype_t number)
{
    return number != 0 && CLASSES[number - 1].test(c);
}

wctrans_t wctrans(const char *name)
{
    return strcmp(name, "tolower") == 0 ? 1 : strcmp(name, "toupper") == 0 ? 2 : 0;
}

wint_t towctrans(wint_t c, wctrans_t number)
{
    return number == 1 ? towlower(c) : number == 2 ? towupper(c) : c;
}

int wcsncasecmp(const wchar_t *a, const wchar_t *b, size_t count)
{
    for (; count > 0; count--, a++, b++)
        if (*a == 0 || towlower(*a) != towlower(*b))
            return towlower(*a) - towlower(*b);
    return 0;
}

int wcscasecmp(const wchar_t *a, const wchar_t *b)
{
    return wcsncasecmp(a, b, -1);
}

int wcwidth(wchar_t c)
{
    if (!iswprint(c))
        return c == 0 ? 0 : -1;
    if (c < 0x300)
        return 1;
    return IS_IN(MARKS, c) ? 0 : IS_IN(EAST_ASIAN_WIDE, c) || IS_IN(PICTURES, c) ? 2 : 1;
}

int wcswidth(const wchar_t *text, size_t count)
{
    int total = 0, width;

    for (; count > 0 && *text != 0; count--, total += width)
        if ((width = wcwidth(*text++)) < 0)
            return -1;
    return total;
}
