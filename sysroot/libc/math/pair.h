#ifndef MATH_PAIR_H
#define MATH_PAIR_H

/* Arithmetic in pairs of doubles, whose spare bits absorb the errors of a formula. */
#include "internal.h"

/* The value is high + low, with low too small to change high. */
struct pair {
    double high, low;
};

void __pair_set(struct pair *result, double large, double small);
void __pair_add(struct pair *sum, double x);
void __pair_multiply(struct pair *product, double high, double low);
void __pair_divide(struct pair *quotient, double high, double low);
void __pair_logarithm(struct pair *result, double x);

/* These replace their argument. */
void __pair_sqrt(struct pair *x);
void __pair_log(struct pair *x);
/* For x of at most 100 either way. */
void __pair_expm1(struct pair *x);
/* Leaves a number near 1, and gives the power of two that it lacks. */
int __pair_exponential(struct pair *x);

#endif
