; A mutex of any kind, when nobody else wants it. All else is in mutex.c.

SWAP_IF = 0x1232
NOTE_LOCK = 0x2000
NOTE_UNLOCK = 0x2002

	.text
	.globl	_pthread_mutex_lock
_pthread_mutex_lock:
	ld.w	0(ap),a1
	ld.w	___known_tid,s0
	ld.w	___has_tid,s1
	not	s1,s1
	sysc	#0,#SWAP_IF
	jbra.f	___mutex_lock_slowly
	sysc	#0,#NOTE_LOCK
	rtn				; s0 is the old word, 0

	.globl	_pthread_mutex_unlock
_pthread_mutex_unlock:
	ld.w	0(ap),a1
	ld.w	___tid_complement,s1
	not	s1,s1
	ld.w	0(a1),s0
	eq.w	s0,s1
	jbrs.f	___mutex_unlock_slowly
	sysc	#0,#NOTE_UNLOCK
	ld.w	#0,s0
	sysc	#0,#SWAP_IF
	jbra.f	___mutex_hand_over
	ld.w	#0,s0
	rtn
