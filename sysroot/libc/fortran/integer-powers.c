/* Powers with an integer exponent, whose factors are taken in gfortran's order; and ISHFTC. */

#define BY_SQUARING(name, type, exponent_type)                                                     \
    static type name(type base, exponent_type exponent)                                            \
    {                                                                                              \
        unsigned exponent_type rest = exponent < 0 ? -(unsigned exponent_type)exponent : exponent; \
        type result = rest & 1 ? base : 1;                                                         \
                                                                                                   \
        while (rest >>= 1) {                                                                       \
            base *= base;                                                                          \
            if (rest & 1)                                                                          \
                result *= base;                                                                    \
        }                                                                                          \
        return result;                                                                             \
    }

/* A negative INTEGER*4 exponent inverts the power, and an INTEGER*8 one the base. */
#define REAL_POWERS(form, type)                                                                    \
    BY_SQUARING(form##_power, type, int)                                                           \
    BY_SQUARING(form##_long_power, type, long long)                                                \
    type __f77_##form##_powi(type base, int exponent)                                              \
    {                                                                                              \
        type power = form##_power(base, exponent);                                                 \
                                                                                                   \
        return exponent < 0 ? 1 / power : power;                                                   \
    }                                                                                              \
    type __f77_##form##_powl(type base, long long exponent)                                        \
    {                                                                                              \
        return form##_long_power(exponent < 0 ? 1 / base : base, exponent);                        \
    }

REAL_POWERS(r, float)
REAL_POWERS(d, double)
BY_SQUARING(whole_power, long long, long long)

long long __f77_l_powl(long long base, long long exponent)
{
    return exponent < 0 && base != 1 && base != -1 ? 0 : whole_power(base, exponent);
}

/* Turns the low `width` bits to the left. */
unsigned long long __f77_rotate(unsigned long long value, int count, int width)
{
    unsigned long long mask = width >= 64 ? -1ULL : (1ULL << width) - 1, field = value & mask;

    if (count < 0)
        count += width;
    if (count == 0 || count == width)
        return value;
    return (value & ~mask) | ((field << count | field >> (width - count)) & mask);
}
