; System calls for clocks and timers.

	.text
	.globl	_gettimeofday
	.globl	___gettimeofday
_gettimeofday:
___gettimeofday:
	sysc	#0,#116
	jbra.t	cerror
	rtn

	.globl	_clock_gettime
	.globl	___clock_gettime
_clock_gettime:
___clock_gettime:
	sysc	#0,#232
	jbra.t	cerror
	rtn

	.globl	_nanosleep
	.globl	___nanosleep
_nanosleep:
___nanosleep:
	sysc	#0,#240
	jbra.t	cerror
	rtn

	.globl	_setitimer
	.globl	___setitimer
_setitimer:
___setitimer:
	sysc	#0,#83
	jbra.t	cerror
	rtn

	.globl	_getitimer
_getitimer:
	sysc	#0,#86
	jbra.t	cerror
	rtn
