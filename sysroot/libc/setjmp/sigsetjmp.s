; These go on into setjmp and longjmp with their own frame and arguments. The system calls take
; the mask straight from the buffer.

HAS_MASK = 20
MASK = 24

	.text
	.globl	_sigsetjmp
_sigsetjmp:
	ld.w	0(ap),a1
	ld.w	4(ap),s0
	st.w	s0,HAS_MASK(a1)
	ld.w	#0,s0
	st.w	s0,MASK(a1)
	mov	ap,a2
	ldea	MASK(a1),ap
	sysc	#0,#109			; sigblock(0)
	mov	a2,ap
	st.w	s0,MASK(a1)
	jmp	__setjmp

	.globl	_siglongjmp
_siglongjmp:
	ld.w	0(ap),a1
	ld.w	HAS_MASK(a1),s0
	eq.w	#0,s0
	jbrs.t	Ljump
	mov	ap,a2
	ldea	MASK(a1),ap
	sysc	#0,#110			; sigsetmask
	mov	a2,ap
Ljump:
	jmp	__longjmp
