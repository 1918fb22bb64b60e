/* Floating arithmetic, comparisons with NaN, and conversions at their edges. */
#include <stdio.h>

static double reals[] = { 0.0, -0.0, 1.5, -2.75, 1e10, 0x1.8p-3, 1.0 / 3, 1.0 / 0.0 };
static unsigned long long wide[] = { 0, 16777217, 0x8000008000000001ULL, 0xffffffffffffffffULL };

static float halve(float x) { return x / 2; }

int main(void)
{
    double nan = reals[0] / reals[0];
    float sum = 0;
    int i, n = 7;
    for (i = 0; i < 8; i++) {
        double x = reals[i];
        float f = x;
        printf("%g %g %.9g %.17g %d %d", -x, x + 1, halve(f) + 0.1f, f + 0.1, !x, x ? 1 : 2);
        printf(" %d%d%d%d%d%d", x < 1.5, x <= 1.5, x > 1.5, x >= 1.5, x == 1.5, f != 1.5f);
        printf(" %d%d%d%d%d%d\n", x < nan, x <= nan, x > nan, !(x >= nan), x == nan, x != nan);
    }
    for (i = 0; i < 4; i++)
        printf("%.1f %.1f %.1f\n", (double)wide[i], (float)wide[i], (double)(unsigned)wide[i]);
    printf("%.1f\n", (float)0x8000008000000001ULL);
    printf("%llu %u %d\n", (unsigned long long)(reals[4] * 1.5e9), (unsigned)(reals[4] * 0.4), (char)reals[3]);
    printf("%d %g\n", (unsigned char)(reals[2] * 150), (double)(unsigned char)wide[3]);
    n *= 1.5;
    sum++;
    sum += n;
    printf("%d %g %d\n", n, sum--, nan ? 1 : 0);
    return 0;
}
