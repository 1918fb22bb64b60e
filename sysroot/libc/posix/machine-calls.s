; System calls that ask about the machine.

	.text
	.globl	_getrusage
	.globl	___getrusage
_getrusage:
___getrusage:
	sysc	#0,#117
	jbra.t	cerror
	rtn

	.globl	_get_nprocs
	.globl	_get_nprocs_conf
	.globl	___get_nprocs
_get_nprocs:
_get_nprocs_conf:
___get_nprocs:
	sysc	#0,#244
	jbra.t	cerror
	rtn

	.globl	_getrandom
	.globl	___getrandom
_getrandom:
___getrandom:
	sysc	#0,#563
	jbra.t	cerror
	rtn

	.globl	_geteuid
	.globl	_getgid
	.globl	_getegid
	.globl	___getuid
_geteuid:
_getgid:
_getegid:
___getuid:
	sysc	#0,#24
	jbra.t	cerror
	rtn
