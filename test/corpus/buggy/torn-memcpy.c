/*
 * One thread copies a record out while another copies a new one in.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <string.h>

static char record[64];
static size_t length = sizeof record;

static void *update(void *unused)
{
    char fresh[sizeof record];
    memset(fresh, 'x', sizeof fresh);
    memcpy(record, fresh, length); /* race: A */
    return NULL;
}

static void *snapshot(void *unused)
{
    char copy[sizeof record];
    memcpy(copy, record, length); /* race: B */
    assert(copy[0] == copy[sizeof copy - 1]);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, update, NULL);
    pthread_create(&threads[1], NULL, snapshot, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}
