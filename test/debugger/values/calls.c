#include <errno.h>
#include <pthread.h>

struct point { int x, y; };
static int level = 1;
_Thread_local int mine = 10;

static int sum(int rows, int columns, int table[rows][columns])
{
    typedef int line[columns];
    int copy[rows][columns];
    for (int i = 0; i < rows * columns; i++)
        copy[i / columns][i % columns] = 2 * table[i / columns][i % columns];
    //? copy ;; sizeof copy ;; copy[1] ;; *table ;; sizeof *table ;; main::origin ;; main::level ;; ::level
    return copy[0][0] + sizeof(line);
}

static int descend(int n, char tag, float scale, struct point at, const char *why)
{
    static int calls;
    int level = n * 10;
    calls++;
    if (n > 0)
        return descend(n - 1, tag + 1, scale / 2, at, why) + 1;
    //? where ;; locals ;; level ;; 'calls.c'::level ;; at ;; up ;; level ;; locals ;; descend::level ;; up ;; n ;; print n = 9
    //? level + n
    return level;
}

static void *worker(void *argument)
{
    mine += *(int *)argument;
    errno = 33;
    //? mine ;; *&mine ;; errno ;; *(int *)argument ;; descend::calls
    return 0;
}

int main(void)
{
    struct point origin = {3, 4};
    int table[2][3] = {{1, 2, 3}, {4, 5, 6}};
    int level = 2;
    pthread_t thread;
    sum(2, 3, table);
    descend(2, 'a', 1.5f, origin, "why");
    pthread_create(&thread, 0, worker, &level);
    pthread_join(thread, 0);
    errno = 4;
    {
        short level = 3;
        //? level ;; sizeof level ;; mine ;; errno ;; table
        origin.x = level;
    }
    //? level ;; origin
    return 0;
}
