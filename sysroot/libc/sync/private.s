; libc's thread-private words. Each thread finds its own at the same address; see lock.h.

	.tbss
	.align	4
	.globl	_errno
_errno:
	bs.b	4
	.globl	___known_tid
___known_tid:
	bs.b	4
	.globl	___tid_complement
___tid_complement:
	bs.b	4
	.globl	___has_tid
___has_tid:
	bs.b	4
	.globl	___locks_held
___locks_held:
	bs.b	4
	.globl	___after_locks
___after_locks:
	bs.b	4
	.globl	___self
___self:
	bs.b	4
	.globl	___stream_reading
___stream_reading:
	bs.b	4
	.globl	___stream_writing
___stream_writing:
	bs.b	4
	.globl	___signal_wait
___signal_wait:
	bs.b	4
