/* As in glibc, options may follow operands, which are moved behind them. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OPERAND 1

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

struct scan {
    int count;
    char **words;
    const char *letters;
    const struct option *options;
    int *index;
    int is_quiet;
};

/* What is left of a word such as -abc, and the run of operands that have been passed over. */
static char *cluster;
static int first_operand, end_of_operands;

static int is_operand(const char *word)
{
    return word[0] != '-' || word[1] == '\0';
}

/* Moves the options that have been read since those operands in front of them. */
static void gather_operands(char **words)
{
    char *option;

    for (; end_of_operands < optind; first_operand++, end_of_operands++) {
        option = words[end_of_operands];
        memmove(words + first_operand + 1, words + first_operand,
                (end_of_operands - first_operand) * sizeof *words);
        words[first_operand] = option;
    }
}

static int refuse(const struct scan *scan, int option, const char *format, const char *dashes,
                  const char *name)
{
    if (opterr && !scan->is_quiet) {
        fprintf(stderr, "%s: ", scan->words[0]);
        fprintf(stderr, format, dashes, name);
    }
    optopt = option;
    return '?';
}

static int read_letter(const struct scan *scan)
{
    char name[2] = {0, 0};
    int letter = name[0] = *cluster++;
    const char *known = letter == ':' ? NULL : strchr(scan->letters, letter);

    if (known != NULL && known[1] == ':' && *cluster != '\0') {
        optarg = cluster;
        cluster += strlen(cluster);
    }
    if (*cluster == '\0') {
        cluster = NULL;
        optind++;
    }
    if (known == NULL)
        return refuse(scan, letter, "invalid option -- '%s%s'\n", "", name);
    if (known[1] != ':' || known[2] == ':' || optarg != NULL)
        return letter;
    if (optind >= scan->count) {
        refuse(scan, letter, "option requires an argument -- '%s%s'\n", "", name);
        return scan->is_quiet ? ':' : '?';
    }
    optarg = scan->words[optind++];
    return letter;
}

/* The option with this name, or else one that it abbreviates. */
static const struct option *find(const struct option *option, const char *name, int *is_ambiguous)
{
    const struct option *found = NULL;
    size_t length = strcspn(name, "=");

    for (*is_ambiguous = 0; option->name != NULL; option++) {
        if (strncmp(option->name, name, length) != 0)
            continue;
        if (option->name[length] == '\0') {
            *is_ambiguous = 0;
            return option;
        }
        if (found == NULL)
            found = option;
        else if (found->has_arg != option->has_arg || found->flag != option->flag ||
                 found->val != option->val)
            *is_ambiguous = 1;
    }
    return found;
}

static int read_name(const struct scan *scan, const char *dashes)
{
    char *name = scan->words[optind++] + strlen(dashes), *value = strchr(name, '=');
    int is_ambiguous;
    const struct option *option = find(scan->options, name, &is_ambiguous);

    if (option == NULL)
        return refuse(scan, 0, "unrecognized option '%s%s'\n", dashes, name);
    if (is_ambiguous)
        return refuse(scan, 0, "option '%s%s' is ambiguous\n", dashes, name);
    if (value != NULL && option->has_arg == no_argument)
        return refuse(scan, option->val, "option '%s%s' doesn't allow an argument\n", dashes,
                      option->name);
    if (value != NULL) {
        optarg = value + 1;
    } else if (option->has_arg == required_argument) {
        if (optind >= scan->count) {
            refuse(scan, option->val, "option '%s%s' requires an argument\n", dashes, option->name);
            return scan->is_quiet ? ':' : '?';
        }
        optarg = scan->words[optind++];
    }
    if (scan->index != NULL)
        *scan->index = option - scan->options;
    if (option->flag == NULL)
        return option->val;
    *option->flag = option->val;
    return 0;
}

/* Goes to the next word that holds an option; false if there is none. */
static int advance(const struct scan *scan, int order)
{
    char **words = scan->words;

    if (end_of_operands > optind || first_operand == end_of_operands)
        first_operand = end_of_operands = optind;
    gather_operands(words);
    while (order == 0 && optind < scan->count && is_operand(words[optind]))
        end_of_operands = ++optind;
    if (optind < scan->count && strcmp(words[optind], "--") == 0) {
        optind++;
        gather_operands(words);
    } else if (optind < scan->count && (order == '-' || !is_operand(words[optind]))) {
        return 1;
    }
    optind = end_of_operands = first_operand;
    return 0;
}

static int next(int count, char *const words[], const char *letters, const struct option *options,
                int *index, int one_dash)
{
    int order = *letters == '+' || *letters == '-' ? *letters++ : 0, is_ambiguous;
    struct scan scan;
    char *word;

    scan.count = count;
    scan.words = (char **)words;
    scan.letters = letters;
    scan.options = options;
    scan.index = index;
    scan.is_quiet = *letters == ':';
    optarg = NULL;
    if (optind == 0) {
        optind = first_operand = end_of_operands = 1;
        cluster = NULL;
    }
    if (cluster != NULL)
        return read_letter(&scan);
    if (!advance(&scan, order == 0 && getenv("POSIXLY_CORRECT") != NULL ? '+' : order))
        return -1;
    word = words[optind];
    if (is_operand(word)) {
        optarg = words[optind++];
        return OPERAND;
    }
    if (options != NULL && word[1] == '-')
        return read_name(&scan, "--");
    if (one_dash && (strchr(letters, word[1]) == NULL ||
                     (word[2] != '\0' && find(options, word + 1, &is_ambiguous) != NULL)))
        return read_name(&scan, "-");
    cluster = word + 1;
    return read_letter(&scan);
}

int getopt(int count, char *const words[], const char *letters)
{
    return next(count, words, letters, NULL, NULL, 0);
}

int getopt_long(int count, char *const words[], const char *letters, const struct option *options,
                int *index)
{
    return next(count, words, letters, options, index, 0);
}

int getopt_long_only(int count, char *const words[], const char *letters,
                     const struct option *options, int *index)
{
    return next(count, words, letters, options, index, options != NULL);
}
