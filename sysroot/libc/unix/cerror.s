; Where a failed system call goes, with the error number in s0.

	.text
	.globl	cerror
cerror:
	st.w	s0,_errno
	ld.l	#-1,s0
	rtn
