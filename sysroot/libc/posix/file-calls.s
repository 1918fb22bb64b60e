; Further system calls on open files.

	.text
	.globl	_fcntl
	.globl	___fcntl
_fcntl:
___fcntl:
	sysc	#0,#92
	jbra.t	cerror
	rtn

	.globl	_pread
_pread:
	sysc	#0,#173
	jbra.t	cerror
	rtn

	.globl	_pwrite
_pwrite:
	sysc	#0,#174
	jbra.t	cerror
	rtn

	.globl	_fsync
	.globl	_fdatasync
_fsync:
_fdatasync:
	sysc	#0,#95
	jbra.t	cerror
	rtn

	.globl	_ftruncate
	.globl	___ftruncate
_ftruncate:
___ftruncate:
	sysc	#0,#130
	jbra.t	cerror
	rtn

	.globl	_flock
_flock:
	sysc	#0,#131
	jbra.t	cerror
	rtn

	.globl	_fchmod
_fchmod:
	sysc	#0,#124
	jbra.t	cerror
	rtn

	.globl	_fchdir
_fchdir:
	sysc	#0,#13
	jbra.t	cerror
	rtn

	.globl	___fstat
___fstat:
	sysc	#0,#62
	jbra.t	cerror
	rtn

	.globl	___getdirentries
___getdirentries:
	sysc	#0,#156
	jbra.t	cerror
	rtn

	.globl	_ppoll
	.globl	___ppoll
_ppoll:
___ppoll:
	sysc	#0,#252
	jbra.t	cerror
	rtn

	.globl	_shm_open
	.globl	___shm_open
_shm_open:
___shm_open:
	sysc	#0,#482
	jbra.t	cerror
	rtn

	.globl	_shm_unlink
	.globl	___shm_unlink
_shm_unlink:
___shm_unlink:
	sysc	#0,#483
	jbra.t	cerror
	rtn

	.globl	_pipe2
_pipe2:
	sysc	#0,#542
	jbra.t	cerror
	ld.w	0(ap),a1
	st.w	s0,0(a1)
	st.w	s1,4(a1)
	ld.l	#0,s0
	rtn
