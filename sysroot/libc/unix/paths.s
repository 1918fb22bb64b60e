; System calls that take a path.

	.text
	.globl	_open
	.globl	___open
_open:
___open:
	sysc	#0,#5
	jbra.t	cerror
	rtn

	.globl	_creat
_creat:
	sysc	#0,#8
	jbra.t	cerror
	rtn

	.globl	_unlink
	.globl	___unlink
_unlink:
___unlink:
	sysc	#0,#10
	jbra.t	cerror
	rtn

	.globl	_chdir
_chdir:
	sysc	#0,#12
	jbra.t	cerror
	rtn

	.globl	_access
	.globl	___access
_access:
___access:
	sysc	#0,#33
	jbra.t	cerror
	rtn

	.globl	_stat
_stat:
	sysc	#0,#38
	jbra.t	cerror
	rtn

	.globl	_rename
_rename:
	sysc	#0,#128
	jbra.t	cerror
	rtn

	.globl	_mkdir
_mkdir:
	sysc	#0,#136
	jbra.t	cerror
	rtn

	.globl	_rmdir
	.globl	___rmdir
_rmdir:
___rmdir:
	sysc	#0,#137
	jbra.t	cerror
	rtn
