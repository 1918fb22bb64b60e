; System calls on open files. libc itself uses the ___ names, which a program cannot displace.

	.text
	.globl	_read
	.globl	___read
_read:
___read:
	sysc	#0,#3
	jbra.t	cerror
	rtn

	.globl	_write
	.globl	___write
_write:
___write:
	sysc	#0,#4
	jbra.t	cerror
	rtn

	.globl	_close
	.globl	___close
_close:
___close:
	sysc	#0,#6
	jbra.t	cerror
	rtn

	.globl	_lseek
	.globl	___lseek
_lseek:
___lseek:
	sysc	#0,#19
	jbra.t	cerror
	rtn

	.globl	_ioctl
	.globl	___ioctl
_ioctl:
___ioctl:
	sysc	#0,#54
	jbra.t	cerror
	rtn

	.globl	_dup
_dup:
	sysc	#0,#41
	jbra.t	cerror
	rtn

	.globl	_dup2
	.globl	___dup2
_dup2:
___dup2:
	sysc	#0,#90
	jbra.t	cerror
	rtn

	.globl	_fstat
_fstat:
	sysc	#0,#62
	jbra.t	cerror
	rtn
