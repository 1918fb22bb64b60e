/* A stream that the program locks is one of its own locks, and so is noted as a mutex. */
#include "../sync/notes.h"
#include "stream.h"

void flockfile(FILE *stream)
{
    if ((stream->lock.__word & HOLDER) == MY_TID)
        __nest(&stream->lock);
    else
        __take_word(&stream->lock.__word, FOR_MUTEX, stream, NULL);
    if (stream->user_levels++ == 0)
        __note_mutex_lock(stream, 0);
}

int ftrylockfile(FILE *stream)
{
    if ((stream->lock.__word & HOLDER) == MY_TID)
        __nest(&stream->lock);
    else if (__swap_if(&stream->lock.__word, 0, MY_TID) != 0)
        return -1;
    if (stream->user_levels++ == 0)
        __note_mutex_trylock(stream, 0);
    return 0;
}

void funlockfile(FILE *stream)
{
    if (--stream->user_levels == 0)
        __note_mutex_unlock(stream, 0);
    if (!__unnest(&stream->lock))
        __release_word(&stream->lock.__word);
}

static void give_up(struct __lock *lock, int levels_kept)
{
    while ((lock->__word & HOLDER) == MY_TID && lock->__depth >= levels_kept)
        __unlock(lock);
}

void __abandon_streams(void)
{
    if (__stream_writing != NULL)
        give_up(&__stream_writing->lock, __stream_writing->user_levels);
    if (__stream_reading != NULL)
        give_up(&__stream_reading->lock, __stream_reading->user_levels);
    give_up(&__libc_locks[STREAMS_LOCK], 0);
}
