/* Numbers are ASCII, so a narrow copy is converted. */
#include <inttypes.h>
#include <stdlib.h>
#include <wchar.h>

struct copy {
    const wchar_t *original;
    char *start, *end;
    char small[64];
};

static int can_belong(wchar_t wide, int is_leading)
{
    return wide > ' ' ? wide < 0x7f && wide != ',' : wide > 0 && is_leading;
}

static const char *begin(struct copy *copy, const wchar_t *text)
{
    size_t length = 0;

    while (can_belong(text[length], length == 0 || text[length - 1] <= ' '))
        length++;
    if (length < sizeof copy->small || (copy->start = malloc(length + 1)) == NULL) {
        copy->start = copy->small;
        length = length < sizeof copy->small ? length : 0;
    }
    copy->original = text;
    copy->end = copy->start;
    copy->start[length] = '\0';
    while (length-- > 0)
        copy->start[length] = (char)text[length];
    return copy->start;
}

static void finish(struct copy *copy, wchar_t **end)
{
    if (end != NULL)
        *end = (wchar_t *)copy->original + (copy->end - copy->start);
    if (copy->start != copy->small)
        free(copy->start);
}

#define CONVERT(type, narrow, ...)                                                                 \
    struct copy copy;                                                                              \
    type value = narrow(begin(&copy, text), &copy.end, ##__VA_ARGS__);                             \
    finish(&copy, end);                                                                            \
    return value

double wcstod(const wchar_t *text, wchar_t **end)
{
    CONVERT(double, strtod);
}

float wcstof(const wchar_t *text, wchar_t **end)
{
    CONVERT(float, strtof);
}

long double wcstold(const wchar_t *text, wchar_t **end)
{
    CONVERT(long double, strtold);
}

long wcstol(const wchar_t *text, wchar_t **end, int base)
{
    CONVERT(long, strtol, base);
}

unsigned long wcstoul(const wchar_t *text, wchar_t **end, int base)
{
    CONVERT(unsigned long, strtoul, base);
}

long long wcstoll(const wchar_t *text, wchar_t **end, int base)
{
    CONVERT(long long, strtoll, base);
}

unsigned long long wcstoull(const wchar_t *text, wchar_t **end, int base)
{
    CONVERT(unsigned long long, strtoull, base);
}

intmax_t wcstoimax(const wchar_t *text, wchar_t **end, int base)
{
    return wcstoll(text, end, base);
}

uintmax_t wcstoumax(const wchar_t *text, wchar_t **end, int base)
{
    return wcstoull(text, end, base);
}
