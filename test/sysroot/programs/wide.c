#define _GNU_SOURCE
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

#define SHOW(value) printf("%s = %lld\n", #value, (long long)(value))

static void conversions(void)
{
    mbstate_t state = {0};
    wchar_t wide[8];
    char16_t high, low;
    char text[16];

    SHOW(mbstowcs(wide, "é€😀", 8));
    printf("%x %x %x\n", wide[0], wide[1], wide[2]);
    SHOW(wcstombs(text, wide, 4));
    SHOW(wcstombs(NULL, wide, 0));
    SHOW((int)mbrtowc(wide, "\xe2\x82", 2, &state));
    SHOW(mbsinit(&state) != 0);
    SHOW(mbrtowc(wide, "\xac", 1, &state));
    SHOW(wide[0]);
    SHOW(mblen("\xc0\x80", 2));
    SHOW(mblen("\xed\xa0\x80", 3));
    SHOW(mbrtoc16(&high, "😀", 4, &state));
    SHOW((int)mbrtoc16(&low, "", 1, &state));
    SHOW(c16rtomb(text, high, &state));
    SHOW(c16rtomb(text, low, &state));
    printf("%x %x %.4s\n", high, low, text);
}

static void classes(void)
{
    const wchar_t *at;

    for (at = L"a7 éßΩя中€\x301\x2003😀"; *at != 0; at++)
        printf("%x: %d %d %d %d %x %x %d\n", *at, !!iswalpha(*at), !!iswlower(*at), !!iswspace(*at),
               !!iswctype(*at, wctype("punct")), towupper(*at), towlower(*at), wcwidth(*at));
}

static void formats(void)
{
    wchar_t text[700], word[8], *rest;
    FILE *file = tmpfile();
    double real;

    printf("[%6ls][%.3ls][%-4lc]\n", L"é€", L"é€", 0x20ac);
    SHOW(swprintf(text, 700, L"→%4ls|%4.2s|%d", L"é€", "é€x", 5));
    printf("%ls\n", text);
    SHOW(swprintf(text, 3, L"%d", 123));
    SHOW(swprintf(text, 700, L"%600d", 1));
    SHOW(swscanf(L"é€ab 2.5", L"%3ls%*c%lf", word, &real));
    printf("%ls %g\n", word, real);
    SHOW(wcstol(L"  -42é", &rest, 10));
    SHOW(*rest);
    SHOW(wcstod(L"1e3", NULL));
    wcscat(wcscpy(text, L"один, "), L"два");
    SHOW(wcsstr(text, L"два") - text);
    SHOW(wcscmp(text, L"один") > 0);
    SHOW(wcscasecmp(L"ДВА", text + 6));
    printf("%ls", wcstok(text, L", ", &rest));
    printf("/%ls\n", wcstok(NULL, L", ", &rest));
    SHOW(fwprintf(file, L"€%d\nnext", 1));
    SHOW(fwide(file, 0) > 0);
    rewind(file);
    SHOW(ungetwc(fgetwc(file), file));
    printf("%ls", fgetws(text, 9, file));
}

int main(void)
{
    SHOW(MB_CUR_MAX);
    puts(setlocale(LC_ALL, "C.UTF-8"));
    SHOW(MB_CUR_MAX > 1);
    conversions();
    classes();
    formats();
    return 0;
}
