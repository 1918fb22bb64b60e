; Atomic operations on libc's own words, sleeping on them, and the quick paths of its own locks.

SWAP = 0x1222
SWAP_IF = 0x1232
ADD_TO = 0x1242
ADD_TO_PAIR = 0x1243

	.text
	.globl	___lock
___lock:
	ld.w	___locks_held,a2
	add.w	#1,a2
	st.w	a2,___locks_held
	ld.w	0(ap),a1
	ld.w	___known_tid,s0
	ld.w	___has_tid,s1
	not	s1,s1
	sysc	#0,#SWAP_IF
	jbra.f	___lock_slowly
	rtn

	.globl	___unlock, ___leave_lock
___unlock:
	ld.w	0(ap),a1
	ld.w	___known_tid,s1
	ld.w	#0,s0
	sysc	#0,#SWAP_IF
	jbra.f	___unlock_slowly
___leave_lock:
	ld.w	___locks_held,a2
	sub.w	#1,a2
	st.w	a2,___locks_held
	ld.w	___after_locks,a1
	eq.w	#0,a1
	jbra.f	Lput_off
Ldone:
	rtn
Lput_off:
	eq.w	#0,a2
	jbra.f	Ldone
	jmp	0(a1)

	.globl	___swap_if
___swap_if:
	ld.w	0(ap),a1
	ld.w	4(ap),s1
	ld.w	8(ap),s0
	sysc	#0,#SWAP_IF
	rtn

	.globl	___swap
___swap:
	ld.w	0(ap),a1
	ld.w	4(ap),s0
	sysc	#0,#SWAP
	rtn

	.globl	___add_to
___add_to:
	ld.w	0(ap),a1
	ld.w	4(ap),s0
	sysc	#0,#ADD_TO
	rtn

	.globl	___add_to_pair
___add_to_pair:
	ld.w	0(ap),a1
	ld.l	4(ap),s0
	sysc	#0,#ADD_TO_PAIR
	rtn

	.globl	___thread_id
___thread_id:
	sysc	#0,#202
	rtn

	.globl	___wait_word
___wait_word:
	sysc	#0,#203
	rtn

	.globl	___wake_word
___wake_word:
	sysc	#0,#204
	rtn

	.globl	___yield
___yield:
	sysc	#0,#205
	ld.w	#0,s0
	rtn
