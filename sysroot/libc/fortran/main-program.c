/* The linker takes this only for a program that has a MAIN__ and no main of its own. */
void MAIN__(void);

int main(void)
{
    MAIN__();
    return 0;
}
