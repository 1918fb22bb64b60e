; Routines that fork calls if something else has linked them.

	.data
	.align	4
	.weak	___reset_streams, ___share_semaphore_names
	.globl	___streams_after_fork, ___names_before_fork
___streams_after_fork:
	ds.w	___reset_streams
___names_before_fork:
	ds.w	___share_semaphore_names
