/* DAXPY and a dot product, in scalar C or by the vector unit: daxpy scalar|vector ROUNDS. */
#include <stdio.h>
#include <stdlib.h>

#define N 10000

void vector_daxpy(int n, double a, const double *x, double *y);
double vector_dot(int n, const double *x, const double *y);

static double x[N], y[N];

static void scalar_daxpy(int n, double a, const double *x, double *y)
{
    for (int i = 0; i < n; i++)
        y[i] += a * x[i];
}

static double scalar_dot(int n, const double *x, const double *y)
{
    double sum = 0;

    for (int i = 0; i < n; i++)
        sum += x[i] * y[i];
    return sum;
}

int main(int argc, char **argv)
{
    int by_vector = argv[1][0] == 'v', rounds = atoi(argv[2]);
    double total = 0;

    for (int i = 0; i < N; i++)
        x[i] = 1.0 / (i + 1);
    for (int round = 1; round <= rounds; round++) {
        (by_vector ? vector_daxpy : scalar_daxpy)(N, 1.0 / round, x, y);
        total += (by_vector ? vector_dot : scalar_dot)(N, x, y);
    }
    printf("%.17g\n", total);
    return 0;
}
