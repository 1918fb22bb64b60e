/* Random doubles and floats must print exactly, and read back as themselves. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *integers[] = {"0",
                                 "  -17x",
                                 "+0x1fG",
                                 "0x",
                                 "0779",
                                 "z",
                                 "",
                                 "-",
                                 "2147483647",
                                 "2147483648",
                                 "-2147483648",
                                 "-2147483649",
                                 "4294967296",
                                 "-1",
                                 "9223372036854775808",
                                 "18446744073709551615",
                                 "18446744073709551616",
                                 NULL};
static const char *reals[] = {"0",
                              "1",
                              " -1.5e3x",
                              ".5",
                              "5.",
                              ".",
                              "e5",
                              "1e",
                              "1e+",
                              "0x1.8p1",
                              "0x.1",
                              "0x",
                              "0x1.00000000000008p0",
                              "0x1.000000000000080001p0",
                              "00.001e3",
                              "9007199254740993",
                              "9007199254740993.0000000000000000001",
                              "9007199254740995",
                              "1e23",
                              "1e-300",
                              "123456789012345678901234567890",
                              "0e999999999999",
                              "1e-9999",
                              NULL};

int main(void)
{
    char text[64], *end;
    const char **each;
    double x;
    int i, wrong = 0;

    for (each = integers; *each != NULL; each++) {
        errno = 0;
        printf("'%s': %ld", *each, strtol(*each, &end, 0));
        printf(" %d %d", (int)(end - *each), errno == ERANGE);
        printf(" %lu %lld %llu %ld\n", strtoul(*each, NULL, 0), strtoll(*each, NULL, 10),
               strtoull(*each, NULL, 10), strtol(*each, NULL, 36));
    }
    for (each = reals; *each != NULL; each++) {
        errno = 0;
        x = strtod(*each, &end);
        printf("'%s': %a %d %d", *each, x, (int)(end - *each), errno == ERANGE);
        printf(" %a\n", strtof(*each, NULL));
    }
    for (i = 0; i < 300; i++) {
        x = rand() * 4194304.0;
        x += rand() % 4194304;
        x = ldexp(x, rand() % 1900 - 1000);
        sprintf(text, "%.17g", x);
        wrong += atof(text) != x;
        if (i % 10 == 0)
            printf("%s %.30e %.3g\n", text, x, x);
    }
    printf("%d wrong\n", wrong);
    return 0;
}
