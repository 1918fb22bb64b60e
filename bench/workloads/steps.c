int total;

int fib(int n)
{
    if (n < 2)
        return n;
    return fib(n - 1) + fib(n - 2);
}

void add(int n)
{
    for (int i = 0; i < n; i++)
        total += i;
}

int main(void)
{
    add(1000000);
    add(10000000);
    for (int i = 0; i < 10000000; i++) total ^= i;
    total += fib(32);
    return 0;
}
