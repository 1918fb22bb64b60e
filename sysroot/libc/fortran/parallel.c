/*
 * Runs a FORCE_PARALLEL loop, whose body the compiler has made into a routine. Each thread takes one
 * share of consecutive iterations, so that a dependence of any distance crosses from one to another.
 * Between its claim and its `join` a thread does nothing that `races` would take for an order.
 */
#include "../sync/lock.h"
#include "../unix/system.h"
#include <errno.h>
#include <string.h>
#include <sys/mman.h>

/* The compiler keeps room for the results of this many. */
#define MOST_SHARES 64
#define STACK_SIZE 0x800000
#define GUARD_SIZE 0x10000

struct loop {
    void (*body)(void);
    int trips, shares;
    /* The body's arguments, after the three that tell it its share. */
    int word_count;
    const int *words;
};

int __f77_reserve_team(void);
void __f77_release_team(void);
int __f77_claim_share(void);
int __f77_team_size(void);
int __f77_processors(void);
void __f77_apply(void (*routine)(void), const int *words);
void __f77_spawn_team(char **stacks);

/* These belong to whoever has reserved the team. */
static struct loop spread;
static char *stacks[MOST_SHARES];
static int stack_count;
static volatile int working;

static void run_share(const struct loop *loop, int share)
{
    int each = loop->trips / loop->shares, more = loop->trips % loop->shares;
    int skipped = share * each + (share < more ? share : more), trips = each + (share < more);
    int list[4 + loop->word_count];

    if (share >= loop->shares)
        return;
    list[0] = 3 + loop->word_count;
    list[1] = (int)&share;
    list[2] = (int)&skipped;
    list[3] = (int)&trips;
    memcpy(list + 4, loop->words, loop->word_count * sizeof(int));
    __f77_apply(loop->body, list + 1);
}

void __f77_work_in_team(int share)
{
    __add_to(&working, 1);
    run_share(&spread, share);
    if (__add_to(&working, -1) == 1)
        __wake_word(&working, 1);
}

/* The thread that began the loop must be the last to `join`: it may be a pthread, or hold locks. */
void __f77_lead_team(void)
{
    int busy;

    run_share(&spread, 0);
    while (__f77_team_size() > 1)
        if ((busy = working) > 0)
            __wait_word(&working, busy, FOR_LIBC, &working, 0, 0);
        else
            __yield();
}

/* Gives 0 if there is no room for them. */
static int prepare_stacks(int processors)
{
    int old_errno = errno;

    for (; stack_count + 1 < processors; stack_count++) {
        char *base = __mmap(0, GUARD_SIZE + STACK_SIZE, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

        errno = old_errno;
        if (base == MAP_FAILED)
            return 0;
        __mprotect(base, GUARD_SIZE, PROT_NONE);
        stacks[stack_count + 1] = base + GUARD_SIZE + STACK_SIZE;
    }
    return 1;
}

/* Gives the number of shares. Inside another parallel loop, or beside one, the caller does it all. */
int __f77_parallel(void (*body)(void), int trips, int word_count, ...)
{
    struct loop loop = {body, trips, 1, word_count, &word_count + 1};
    int processors = __f77_processors(), share;

    if (trips <= 0)
        return 0;
    if (trips > 1 && processors > 1 && __f77_team_size() == 1 && __f77_reserve_team()) {
        if (prepare_stacks(processors)) {
            loop.shares = trips < processors ? trips : processors;
            spread = loop;
            __f77_spawn_team(stacks);
            /* The machine may have started fewer threads than it has processors. */
            while ((share = __f77_claim_share()) < loop.shares)
                run_share(&loop, share);
        }
        __f77_release_team();
    }
    if (loop.shares == 1)
        run_share(&loop, 0);
    return loop.shares;
}
