	.text
	.globl	_gettimeofday
	.globl	___gettimeofday
_gettimeofday:
___gettimeofday:
	sysc	#0,#116
	jbra.t	cerror
	rtn

; The machine's own clock counts microseconds, as CLOCKS_PER_SEC promises.
	.globl	_clock
_clock:
	mov	toc,s0
	rtn
