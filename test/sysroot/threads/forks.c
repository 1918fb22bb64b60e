#include "common.h"
#include <fcntl.h>

static struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    pthread_barrier_t barrier;
    int turn;
} *shared;

static char order[16];
static _Atomic int is_over;

#define HANDLER(letter)                                                                            \
    static void note_##letter(void)                                                                \
    {                                                                                              \
        strcat(order, #letter);                                                                    \
    }

HANDLER(a)
HANDLER(b)
HANDLER(p)
HANDLER(c)

static void *churn(void *file)
{
    do {
        free(malloc(rand() % 100));
        fprintf(file, "%d", 1);
    } while (!is_over);
    return NULL;
}

static void take_turns(int side)
{
    pthread_barrier_wait(&shared->barrier);
    for (int i = 0; i < 30; i++) {
        pthread_mutex_lock(&shared->lock);
        while (shared->turn % 2 != side)
            pthread_cond_wait(&shared->changed, &shared->lock);
        shared->turn++;
        pthread_cond_signal(&shared->changed);
        pthread_mutex_unlock(&shared->lock);
    }
}

static void share_objects(void)
{
    pthread_mutexattr_t mutex;
    pthread_condattr_t condition;
    pthread_barrierattr_t barrier;

    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pthread_mutexattr_init(&mutex);
    pthread_mutexattr_setpshared(&mutex, PTHREAD_PROCESS_SHARED);
    pthread_mutex_init(&shared->lock, &mutex);
    pthread_condattr_init(&condition);
    pthread_condattr_setpshared(&condition, PTHREAD_PROCESS_SHARED);
    pthread_cond_init(&shared->changed, &condition);
    pthread_barrierattr_init(&barrier);
    pthread_barrierattr_setpshared(&barrier, PTHREAD_PROCESS_SHARED);
    pthread_barrier_init(&shared->barrier, &barrier, 2);
}

int main(void)
{
    FILE *file = fopen("/dev/null", "w");
    pthread_t thread = start(churn, file);
    int status, sum = 0, is_child;
    sem_t *named;

    for (int i = 0; i < 6; i++) {
        if (fork() == 0) {
            is_over = 1;
            finish(start(churn, file));
            _exit(i);
        }
        wait(&status);
        sum += WEXITSTATUS(status);
    }
    is_over = 1;
    finish(thread);

    share_objects();
    pthread_atfork(note_a, note_p, note_c);
    pthread_atfork(note_b, note_a, NULL);
    is_child = fork() == 0;
    named = sem_open("/tadb-forks", O_CREAT, 0600, 0);
    take_turns(is_child);
    if (is_child) {
        puts(order);
        fflush(stdout);
        return sem_post(named);
    }
    sem_wait(named);
    printf("%s %d %d\n", order, sum, shared->turn);
    TRY_ERRNO(sem_open("/tadb-forks", O_CREAT | O_EXCL, 0600, 0) == SEM_FAILED ? -1 : 0);
    TRY_ERRNO(sem_close(named));
    TRY_ERRNO(sem_unlink("/tadb-forks"));
    TRY_ERRNO(sem_unlink("/tadb-forks"));
    return 0;
}
