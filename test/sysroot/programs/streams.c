#define _POSIX_C_SOURCE 200809L
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHOW(value) printf("%s = %ld\n", #value, (long)(value))

static void lines_and_positions(void)
{
    char line[8], *whole = NULL;
    size_t size = 0;
    fpos_t mark;
    FILE *file = fopen("notes", "w");

    SHOW(fprintf(file, "first\nsecond and longer\nlast"));
    SHOW(ftell(file));
    SHOW(fgetc(file));
    SHOW(ferror(file));
    SHOW(fclose(file));
    file = fopen("notes", "r+");
    SHOW(ungetc('<', file));
    while (fgets(line, sizeof line, file) != NULL)
        printf("[%s]", line);
    SHOW(feof(file));
    SHOW(ungetc(0xff, file));
    SHOW(feof(file));
    SHOW(getc(file));
    SHOW(fseek(file, 6, SEEK_SET));
    SHOW(fgetpos(file, &mark));
    SHOW(getc(file));
    SHOW(ftell(file));
    SHOW(fseek(file, 1, SEEK_CUR));
    SHOW(fputc('C', file));
    SHOW(fsetpos(file, &mark));
    SHOW(getline(&whole, &size, file));
    fputs(whole, stdout);
    file = freopen("notes", "a+", file);
    fputs("!", file);
    SHOW(ftell(file));
    SHOW(fseek(file, -3, SEEK_END));
    SHOW(fread(line, 2, 4, file));
    SHOW(line[1]);
    fclose(file);
    SHOW(rename("notes", "moved"));
    SHOW(fopen("notes", "r") == NULL && errno == ENOENT);
    SHOW(fopen("moved", "wx") == NULL && errno == EEXIST);
    SHOW(remove("moved"));
    SHOW(remove("moved"));
    puts(strerror(errno));
}

static void bulk(int mode, char *buffer, size_t size)
{
    static char out[9000], in[sizeof out];
    FILE *file = tmpfile();
    size_t at, piece;

    setvbuf(file, buffer, mode, size);
    for (at = 0; at < sizeof out; at++)
        out[at] = (char)rand();
    for (at = 0, piece = 1; at + piece < sizeof out; at += piece, piece *= 3)
        fwrite(out + at, 1, piece, file);
    while (at < sizeof out)
        putc(out[at++], file);
    rewind(file);
    SHOW(fread(in, 1, sizeof in, file));
    SHOW(memcmp(in, out, sizeof in));
    SHOW(getc(file));
    fclose(file);
}

static void first_registered(void)
{
    printf("runs last, with no newline");
}

static void last_registered(void)
{
    puts("runs first");
}

int main(void)
{
    char buffer[100];

    lines_and_positions();
    bulk(_IOFBF, NULL, 0);
    bulk(_IOFBF, buffer, sizeof buffer);
    bulk(_IOLBF, buffer, 3);
    bulk(_IONBF, NULL, 0);
    atexit(first_registered);
    atexit(last_registered);
    exit(0);
}
