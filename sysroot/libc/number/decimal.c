#include "decimal.h"
#include <string.h>

/* Ten times 2^MAX_STEP still fits in an int. */
#define MAX_STEP 27
/* A whole number of this many digits fits in 64 bits and needs at least 60. */
#define WORD_DIGITS 19
/* Beyond this power of ten, or its inverse, every format has run out. */
#define MAX_POINT 400

static void tidy(struct decimal *number)
{
    while (number->count > DECIMAL_DIGITS)
        number->truncated |= number->digits[--number->count] != 0;
    while (number->count > 0 && number->digits[number->count - 1] == 0)
        number->count--;
}

static void double_up(struct decimal *number, int step)
{
    char *from = number->digits + number->count, *to = from + DECIMAL_SLACK;
    int carry = 0, grown;

    while (from > number->digits || carry != 0) {
        if (from > number->digits)
            carry += *--from << step;
        *--to = carry % 10;
        carry /= 10;
    }
    grown = number->digits + DECIMAL_SLACK - to;
    number->count += grown;
    number->point += grown;
    memmove(number->digits, to, number->count);
}

static void halve(struct decimal *number, int step)
{
    int read = 0, written = 0, rest = 0;

    while (read < number->count || (rest != 0 && written < DECIMAL_DIGITS)) {
        rest = rest * 10 + (read < number->count ? number->digits[read] : 0);
        read++;
        if (written == 0 && rest >> step == 0)
            number->point--;
        else
            number->digits[written++] = rest >> step;
        rest &= (1 << step) - 1;
    }
    number->truncated |= rest != 0;
    number->count = written;
}

/* Multiplies by 2^power. */
static void scale(struct decimal *number, int power)
{
    int step;

    for (; power != 0; power -= step) {
        step = power > MAX_STEP ? MAX_STEP : power < -MAX_STEP ? -MAX_STEP : power;
        if (step > 0)
            double_up(number, step);
        else
            halve(number, -step);
        tidy(number);
    }
}

void __decimal_from_real(struct decimal *number, const struct real *real)
{
    char reversed[WORD_DIGITS];
    long long rest = real->mantissa;
    int exponent = real->exponent, count = 0;

    for (; rest != 0 && (rest & 0xff) == 0; exponent += 8)
        rest >>= 8;
    for (; rest != 0; rest /= 10)
        reversed[count++] = (char)(rest % 10);
    number->point = count == 0 ? 1 : count;
    number->truncated = 0;
    for (number->count = 0; count > 0; number->count++)
        number->digits[number->count] = reversed[--count];
    tidy(number);
    if (number->count > 0)
        scale(number, exponent);
}

void __decimal_to_real(struct decimal *number, struct real *real)
{
    int power, i;

    tidy(number);
    real->mantissa = number->count > 0;
    real->exponent = 0;
    if (number->count == 0)
        return;
    if (number->point > MAX_POINT || number->point < -MAX_POINT) {
        real->exponent = number->point > 0 ? 4 * MAX_POINT : -4 * MAX_POINT;
        return;
    }
    /* Three bits are less than a digit, so this never overshoots. */
    while ((power = 3 * (WORD_DIGITS - number->point)) != 0) {
        scale(number, power);
        real->exponent -= power;
    }
    real->mantissa = 0;
    for (i = 0; i < WORD_DIGITS; i++)
        real->mantissa = real->mantissa * 10 + (i < number->count ? number->digits[i] : 0);
    real->mantissa |= number->truncated || number->count > WORD_DIGITS;
}

static int rounds_up(const struct decimal *number, int count)
{
    if (count < 0)
        return 0;
    if (number->digits[count] != 5)
        return number->digits[count] > 5;
    return count + 1 < number->count || (count > 0 && (number->digits[count - 1] & 1));
}

void __decimal_round(struct decimal *number, int count)
{
    if (count >= number->count)
        return;
    if (!rounds_up(number, count)) {
        number->count = count < 0 ? 0 : count;
        tidy(number);
        return;
    }
    while (count > 0 && number->digits[count - 1] == 9)
        count--;
    if (count == 0) {
        number->digits[count++] = 0;
        number->point++;
    }
    number->digits[count - 1]++;
    number->count = count;
}
