/* STOP and PAUSE, which answer as gfortran's do. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What the program has written comes first. */
static void announce(const char *verb, const char *text, int length)
{
    fflush(stdout);
    fprintf(stderr, "%s %.*s\n", verb, length, text);
}

static void announce_number(const char *verb, int code)
{
    char text[12];

    announce(verb, text, sprintf(text, "%d", code));
}

void __f77_stop(const char *text, int length)
{
    if (text != NULL)
        announce("STOP", text, length);
    exit(0);
}

void __f77_stop_number(int code)
{
    announce_number("STOP", code);
    exit(code);
}

static void wait_for_go(void)
{
    char answer[4];

    fputs("To resume execution, type go.  Other input will terminate the job.\n", stderr);
    if (fgets(answer, sizeof answer, stdin) == NULL || strcmp(answer, "go\n") != 0)
        exit(0);
    fputs("RESUMED\n", stderr);
}

void __f77_pause(const char *text, int length)
{
    announce("PAUSE", text == NULL ? "" : text, length);
    wait_for_go();
}

void __f77_pause_number(int code)
{
    announce_number("PAUSE", code);
    wait_for_go();
}

void __f77_bad_goto(void)
{
    fflush(stdout);
    fputs("FORTRAN run-time error: the variable of an assigned GO TO holds none of its labels\n",
          stderr);
    exit(2);
}
