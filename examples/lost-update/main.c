/* Two threads each pay 100 into one account. Under some schedules, one payment is lost. */
#include <stdio.h>

int balance;

/* In deposit.s. */
void deposit_on_every_cpu(int amount);

int report(void)
{
    printf("balance %d, expected 200\n", balance);
    return balance != 200;
}

int main(void)
{
    deposit_on_every_cpu(100);
    return report();
}
