; Callers save every register, so setjmp need only keep its own frame; longjmp puts that frame back
; and returns through it.

	.text
	.globl	_setjmp
	.globl	__setjmp
_setjmp:
__setjmp:
	ld.w	0(ap),a1
	ld.l	0(fp),s0
	st.l	s0,0(a1)
	ld.l	8(fp),s0
	st.l	s0,8(a1)
	st.w	fp,16(a1)
	ld.l	#0,s0
	rtn

	.globl	_longjmp
	.globl	__longjmp
_longjmp:
__longjmp:
	ld.w	0(ap),a1
	ld.w	4(ap),s0
	eq.w	#0,s0
	jbrs.f	Lreturn
	ld.w	#1,s0
Lreturn:
	ld.l	0(a1),s1
	ld.l	8(a1),s2
	ld.w	16(a1),a2
	mov	a2,sp
	st.l	s1,0(a2)
	st.l	s2,8(a2)
	mov	a2,fp
	rtn
