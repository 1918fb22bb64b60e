#ifndef NUMBER_REAL_H
#define NUMBER_REAL_H

/* Floating-point numbers as integers. Only real.c knows the IEEE and native formats. */

enum real_kind { REAL_FINITE, REAL_INFINITE, REAL_NAN };

/* A finite value is mantissa * 2^exponent. The native reserved operand counts as a NaN. */
struct real {
    enum real_kind kind;
    int negative;
    int exponent;
    unsigned long long mantissa;
};

#define REAL_LEADING_BIT (1ULL << 52)

/* The mantissa comes out as 0, or with REAL_LEADING_BIT as its highest. */
void __unpack_double(double value, struct real *real);

/* These round to nearest even, and set ERANGE if the value overflows or loses bits to underflow. */
double __pack_double(const struct real *real);
float __pack_float(const struct real *real);

#endif
