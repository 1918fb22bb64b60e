; Further system calls that take a path.

	.text
	.globl	_link
_link:
	sysc	#0,#9
	jbra.t	cerror
	rtn

	.globl	_chmod
_chmod:
	sysc	#0,#15
	jbra.t	cerror
	rtn

	.globl	___stat
___stat:
	sysc	#0,#38
	jbra.t	cerror
	rtn

	.globl	_lstat
_lstat:
	sysc	#0,#40
	jbra.t	cerror
	rtn

	.globl	_symlink
_symlink:
	sysc	#0,#57
	jbra.t	cerror
	rtn

	.globl	_readlink
_readlink:
	sysc	#0,#58
	jbra.t	cerror
	rtn

	.globl	_umask
_umask:
	sysc	#0,#60
	jbra.t	cerror
	rtn

	.globl	___mkdir
___mkdir:
	sysc	#0,#136
	jbra.t	cerror
	rtn

	.globl	___realpath
___realpath:
	sysc	#0,#253
	jbra.t	cerror
	rtn

	.globl	_faccessat
_faccessat:
	sysc	#0,#489
	jbra.t	cerror
	rtn

	.globl	_fstatat
_fstatat:
	sysc	#0,#493
	jbra.t	cerror
	rtn

	.globl	_mkdirat
_mkdirat:
	sysc	#0,#496
	jbra.t	cerror
	rtn

	.globl	_openat
_openat:
	sysc	#0,#499
	jbra.t	cerror
	rtn

	.globl	_readlinkat
_readlinkat:
	sysc	#0,#500
	jbra.t	cerror
	rtn

	.globl	_renameat
_renameat:
	sysc	#0,#501
	jbra.t	cerror
	rtn

	.globl	_unlinkat
_unlinkat:
	sysc	#0,#503
	jbra.t	cerror
	rtn

	.globl	_utimensat
	.globl	___utimensat
_utimensat:
___utimensat:
	sysc	#0,#547
	jbra.t	cerror
	rtn
