; libc's thread-private words. Each thread finds its own at the same address; see lock.h.

	.tdata
	.align	4
	.globl	_errno, ___known_tid, ___unlocked, ___locks_held, ___after_locks, ___self
	.globl	___stream_reading, ___stream_writing, ___signals_caught
_errno:
	ds.w	0
___known_tid:
	ds.w	-1
___unlocked:
	ds.w	-1
___locks_held:
	ds.w	0
___after_locks:
	ds.w	0
___self:
	ds.w	0
___stream_reading:
	ds.w	0
___stream_writing:
	ds.w	0
___signals_caught:
	ds.w	0
