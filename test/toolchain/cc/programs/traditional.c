/* K&R C, with no headers. */
char *strchr();
static count;
extern double scale();

main()
{
    register i;
    char *text = malloc(16);
    int address = text;

    strcpy(address, "old,style");
    printf("%s %d\n", strchr(text, ',') + 1, strlen(text));
    printf("%g %g %g\n", scale(300, 1.5, 70000), sqrt(16), pow(2, 10));
    for (i = 0; i < 3; i++)
        note(i);
    printf("%d %d\n", count, sum(1, 2));
    later();
    exit(0);
}

double scale(c, f, s)
short s;
char c;
float f;
{
    f += 1;
    return c * f + s;
}

note(n)
{
    if (n == 1)
        return;
    count += n + 1;
}

sum(a, b) int b; { return a + b; }

void later() { puts("later"); }
