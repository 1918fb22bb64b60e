#ifndef NUMBER_DECIMAL_H
#define NUMBER_DECIMAL_H

/* Exact decimal arithmetic, enough to convert any double in either direction. */
#include "real.h"

/* No double, and no midpoint between two, has more digits than this. */
#define DECIMAL_DIGITS 800
/* Room for what one multiplication adds. */
#define DECIMAL_SLACK 9

/* The value is 0.digits * 10^point. Digits are 0 to 9, and neither the first nor the last is 0. */
struct decimal {
    int count;
    int point;
    int truncated; /* digits other than 0 were lost off the end */
    char digits[DECIMAL_DIGITS + DECIMAL_SLACK];
};

void __decimal_from_real(struct decimal *number, const struct real *real);
/* Sets the mantissa and exponent, using `number` up. The lowest bit stands for all that follow. */
void __decimal_to_real(struct decimal *number, struct real *real);
/* Keeps `count` digits, rounding to nearest even. */
void __decimal_round(struct decimal *number, int count);

#endif
