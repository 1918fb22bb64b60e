int total;

int main(void)
{
    for (int i = 0; i < 9; i++) {
        if (i == 0)
            continue;
        if (i == 1 || i == 2) {
            continue;
        }
        if (i < 5)
            total++;
        else
            break;
        total++;
    }
    double level = 0;
    while (total > 0) {
        level += 1;
        if (level > 1.5)
            goto done;
        total--;
    }
    total = 100;
done:
    return 0;
}
