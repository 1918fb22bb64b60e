#include <stdio.h>

int main(void)
{
    char a[32] = "", b[32] = "", c = '?';
    int i = 0, j = 0, n = 0, result;
    unsigned u = 0;
    short h = 0;
    long long wide = 0;
    float f = 0;
    double d = 0;
    FILE *file = tmpfile();

    result = sscanf(" 12 -0x1f 017 ff", "%d%i %hi%x", &i, &j, &h, &u);
    printf("%d: %d %d %d %u\n", result, i, j, h, u);
    result = sscanf("1234567 -9876543210123", "%3d%*2d%d%lld%n", &i, &j, &wide, &n);
    printf("%d: %d %d %lld %d\n", result, i, j, wide, n);
    result = sscanf("0.1 -2.5e-3x", "%f%lf%c", &f, &d, &c);
    printf("%d: %.9g %.17g %c\n", result, f, d, c);
    result = sscanf("key]-x = some value;rest", "%[]a-z-] = %[^;]", a, b);
    printf("%d: %s|%s\n", result, a, b);
    result = sscanf("abcdefgh 50 %", "%3s%2c%*s%d%%%n", a, b, &i, &n);
    printf("%d: %s %s %d %d\n", result, a, b, i, n);
    printf("%d %d %d %d %d\n", sscanf("", "%d", &i), sscanf("  ", "%s", a), sscanf("x", "%d", &i),
           sscanf("1,2", "%d;%d", &i, &j), sscanf("1", "%d%d", &i, &j));

    fputs("3 4.5 five\n6 7e1 eight\nnine", file);
    rewind(file);
    while (fscanf(file, "%d %lf %s", &i, &d, a) == 3)
        printf("%d %g %s\n", i, d, a);
    printf("%c\n", getc(file));
    result = fscanf(file, "%s", a);
    printf("%d %s %d\n", result, a, fscanf(file, "%s", b));
    return 0;
}
