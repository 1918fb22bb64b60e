/* A dot product on the vector units of all processors. Build it with: tadb cc -o dot main.c dot.s */
#include <stdio.h>

#define COUNT 10000

double x[COUNT], y[COUNT];

/* In dot.s. */
double dot(const double *x, const double *y, int n);

int main(void)
{
    double expected = 0;
    for (int i = 0; i < COUNT; i++) {
        x[i] = i + 1;
        y[i] = 0.5 * (i + 1);
        expected += x[i] * y[i];
    }
    double result = dot(x, y, COUNT);
    printf("vector %.1f, scalar %.1f\n", result, expected);
    return result != expected;
}
