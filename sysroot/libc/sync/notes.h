#ifndef SYNC_NOTES_H
#define SYNC_NOTES_H

/*
 * Journal events about the user's objects: an acquisition is noted just after it happens, and a
 * release just before. scripts/gate-sources.ts makes these routines.
 */
typedef void note(const volatile void *object, unsigned long argument);

note __note_mutex_lock, __note_mutex_trylock, __note_mutex_unlock;
note __note_cond_wait, __note_cond_woken, __note_cond_timeout;
note __note_cond_signal, __note_cond_broadcast;
note __note_read_lock, __note_write_lock, __note_rwlock_unlock;
note __note_spin_lock, __note_spin_unlock;
note __note_barrier_arrive, __note_barrier_leave;
note __note_sem_post, __note_sem_wait;
note __note_once_done, __note_once_passed;
note __note_thread_joined, __note_init, __note_destroy, __note_fence;
note __note_alloc, __note_free, __note_stack;

#endif
