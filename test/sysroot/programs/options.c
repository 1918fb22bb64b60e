#define _GNU_SOURCE
#include <arpa/inet.h>
#include <byteswap.h>
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

static int flag;
static const struct option options[] = {{"size", required_argument, NULL, 's'},
                                        {"silent", no_argument, &flag, 7},
                                        {"colour", optional_argument, NULL, 'c'},
                                        {NULL, 0, NULL, 0}};

static void parse(const char *letters, const char *line)
{
    char *words[16] = {"prog"};
    int count = 1, option;

    printf("%s | %s\n", letters, line);
    for (words[1] = strtok(strdup(line), " "); words[count] != NULL;)
        words[++count] = strtok(NULL, " ");
    optind = 0;
    while ((option = getopt_long(count, words, letters, options, NULL)) != -1)
        printf(" %d %s %d\n", option, optarg ? optarg : "-", option == '?' ? optopt : flag);
    while (optind < count)
        printf(" <%s>", words[optind++]);
    puts("");
}

static void environment(void)
{
    char setting[] = "TWO=2";

    clearenv();
    setenv("ONE", "1", 0);
    setenv("ONE", "kept out", 0);
    putenv(setting);
    setenv("THREE", "3", 1);
    setenv("THREE", "33", 1);
    setting[4] = 'b';
    printf("%s %s %d\n", getenv("ONE"), getenv("TWO"), setenv("A=B", "", 1));
    unsetenv("ONE");
    printf("%s %s %d\n", environ[0], environ[1], environ[2] == NULL);
}

int main(void)
{
    unsigned long long a = 0, b = 0;
    time_t moment = 1000000000;
    struct tm date;
    char text[26];

    setvbuf(stdout, NULL, _IONBF, 0);
    dup2(1, 2);
    parse("abo:p::", "x -ab y -ofile -o next -p z -pq - -- -a w");
    parse("abo:", "-z x -o");
    parse(":abo:", "-z x -o");
    parse("+a", "-a x -a");
    parse("-a", "-a x -a -- y");
    parse("a", "--size=1 x --siz 2 --sil --col --colour=red --none --silent=1 --size");
    environment();
    printf("%s%ld\n", ctime_r(&moment, text), (long)timegm(gmtime_r(&moment, &date)));
    a = htonl(0x01020304) == htobe32(0x01020304);
    printf("%llu %x %llx\n", a, bswap_16(0x1234), (unsigned long long)bswap_64(0x0102030405060708));
    getentropy(&a, sizeof a);
    getrandom(&b, sizeof b, 0);
    printf("%d %d\n", a != b, sysconf(_SC_PAGESIZE) == getpagesize());
    return 0;
}
