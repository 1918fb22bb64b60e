; The atomics whose names the compiler keeps for itself, so that C cannot define them.

NOTE_FENCE = 0x2015

	.text
	.globl	___atomic_thread_fence
___atomic_thread_fence:
	ld.w	#0,a1
	ld.w	0(ap),a2
	eq.w	#0,a2
	jbra.t	Lrelaxed
	sysc	#0,#NOTE_FENCE
Lrelaxed:
	rtn

	.globl	___atomic_load, ___atomic_store, ___atomic_exchange, ___atomic_compare_exchange
___atomic_load:
	jbr	___load_object
___atomic_store:
	jbr	___store_object
___atomic_exchange:
	jbr	___exchange_object
___atomic_compare_exchange:
	jbr	___compare_exchange_object

	.globl	___load_byte, ___store_byte
___load_byte:
	jbr	___atomic_load_1
___store_byte:
	jbr	___atomic_store_1
