; System calls for threads, and where a new one starts.

	.text
	.globl	___thread_start
___thread_start:
	sysc	#0,#200
	jbra.f	Ldone
	ld.w	#-1,s0
Ldone:
	rtn

	.globl	___thread_exit
___thread_exit:
	sysc	#0,#201

	.globl	___thread_kill
___thread_kill:
	sysc	#0,#206
	rtn

	.globl	___thread_cancel
___thread_cancel:
	sysc	#0,#207
	rtn

; a1 is the record. fp is 0, so a backtrace ends at the start routine as it does at main.
ROUTINE = 20
ARGUMENT = 24

	.globl	___thread_entry
___thread_entry:
	st.w	a1,___self
	pshea	0
	calls	___begin_thread
	ld.w	___self,a1
	ld.w	ARGUMENT(a1),s0
	psh.w	s0
	mov	sp,ap
	pshea	1
	ld.w	ROUTINE(a1),a1
	calls	(a1)
	psh.w	s0
	mov	sp,ap
	pshea	1
	calls	_pthread_exit

	.data
	.align	4
	.weak	___tls_for_main
	.globl	___uses_tls
___uses_tls:
	ds.w	___tls_for_main
