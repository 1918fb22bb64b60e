; System calls for mappings.

	.text
	.globl	_mmap
	.globl	___mmap
_mmap:
___mmap:
	sysc	#0,#71
	jbra.t	cerror
	rtn

	.globl	_munmap
	.globl	___munmap
_munmap:
___munmap:
	sysc	#0,#73
	jbra.t	cerror
	rtn

	.globl	_mprotect
	.globl	___mprotect
_mprotect:
___mprotect:
	sysc	#0,#74
	jbra.t	cerror
	rtn

	.globl	_mremap
_mremap:
	sysc	#0,#70
	jbra.t	cerror
	rtn

	.globl	_msync
_msync:
	sysc	#0,#65
	jbra.t	cerror
	rtn

	.globl	_madvise
_madvise:
	sysc	#0,#75
	jbra.t	cerror
	rtn
