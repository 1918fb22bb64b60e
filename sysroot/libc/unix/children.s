; System calls for making children, talking to them and waiting for them.

	.text
	.globl	_fork
	.globl	_vfork
_fork:
_vfork:
	pshea	0
	calls	___before_fork
	sysc	#0,#2
	jbra.t	Lfailed
	eq.w	#0,s1
	jbrs.t	Lresume
	ld.l	#0,s0
Lresume:
	psh.w	s0
	mov	sp,ap
	pshea	1
	calls	___after_fork
	ld.w	0(ap),s0
	cvtw.l	s0,s0
	rtn
Lfailed:
	st.w	s0,_errno
	ld.l	#-1,s0
	jbr	Lresume

	.globl	_execve
_execve:
	sysc	#0,#59
	jbr	cerror

	.globl	_pipe
_pipe:
	sysc	#0,#42
	jbra.t	cerror
	ld.w	0(ap),a1
	st.w	s0,0(a1)
	st.w	s1,4(a1)
	ld.l	#0,s0
	rtn

	.globl	_wait
_wait:
	sysc	#0,#84
	jbra.t	cerror
	ld.w	0(ap),a1
	jbr	Lstatus

; __wait4(pid, options, status): the kernel reads the first two.
	.globl	___wait4
___wait4:
	sysc	#0,#7
	jbra.t	cerror
	eq.w	#0,s0
	jbrs.t	Ldone
	ld.w	8(ap),a1
Lstatus:
	eq.w	#0,a1
	jbra.t	Ldone
	st.w	s1,0(a1)
Ldone:
	rtn
