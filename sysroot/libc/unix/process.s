; System calls that any program needs.

	.text
	.globl	__exit
	.globl	__Exit
__exit:
__Exit:
	sysc	#0,#1

	.globl	_getpid
	.globl	___getpid
_getpid:
___getpid:
	sysc	#0,#20
	rtn

	.globl	_getppid
_getppid:
	sysc	#0,#20
	mov	s1,s0
	rtn

	.globl	_getuid
_getuid:
	sysc	#0,#24
	rtn

	.globl	___set_break
___set_break:
	sysc	#0,#17
	jbra.t	cerror
	rtn
