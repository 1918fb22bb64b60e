#ifndef MATH_FORMS_H
#define MATH_FORMS_H

#include "internal.h"

#define UNARY_FORMS(name)                                                                          \
    float name##f(float x)                                                                         \
    {                                                                                              \
        return __narrow(name(x));                                                                  \
    }                                                                                              \
    long double name##l(long double x)                                                             \
    {                                                                                              \
        return name(x);                                                                            \
    }

#define BINARY_FORMS(name, float_second, long_second)                                              \
    float name##f(float x, float_second y)                                                         \
    {                                                                                              \
        return __narrow(name(x, y));                                                               \
    }                                                                                              \
    long double name##l(long double x, long_second y)                                              \
    {                                                                                              \
        return name(x, y);                                                                         \
    }

#define INTEGER_FORMS(type, name)                                                                  \
    type name##f(float x)                                                                          \
    {                                                                                              \
        return name(x);                                                                            \
    }                                                                                              \
    type name##l(long double x)                                                                    \
    {                                                                                              \
        return name(x);                                                                            \
    }

#endif
