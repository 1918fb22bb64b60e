#define PART double
#define COMPLEX z_complex
#define NAME(function) __f77_z_##function
#define MATH(function) function
#include "complex-forms.h"

/* What rounding drops from x * x, found by splitting x into two halves whose products are exact. */
static double square_error(double x)
{
    double spread = x * 134217729, high = spread - (spread - x), low = x - high;

    return high * high - x * x + 2 * high * low + low * low;
}

/* One step of Newton's method on the exact residual settles the last digit. */
double __f77_z_abs(double x, double y)
{
    double a = x < 0 ? -x : x, b = y < 0 ? -y : y;
    double larger = a < b ? b : a, smaller = a < b ? a : b;
    double sum, root, residual;

    if (smaller == 0)
        return larger + 0.0;
    if (!(larger < 1e130 && smaller > 1e-130))
        return hypot(x, y);
    sum = larger * larger + smaller * smaller;
    root = sqrt(sum);
    residual = (sum - root * root) + (larger * larger - sum + smaller * smaller);
    residual += square_error(larger) + square_error(smaller) - square_error(root);
    return root + residual / (2 * root);
}
