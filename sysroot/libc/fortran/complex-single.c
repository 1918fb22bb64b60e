#define PART float
#define COMPLEX c_complex
#define NAME(function) __f77_c_##function
#define MATH(function) function##f
#include "complex-forms.h"

float __f77_c_abs(float x, float y)
{
    return sqrt((double)x * x + (double)y * y);
}
