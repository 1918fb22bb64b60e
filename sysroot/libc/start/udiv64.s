; Unsigned 64-bit division, reached by callq with the divisor and then the dividend pushed.
; The quotient replaces the dividend, and every register is kept.

DIVIDEND = 40
DIVISOR = 48

	.text
	.globl	udiv64
udiv64:
	psh.w	a1
	psh.l	s0
	psh.l	s1
	psh.l	s2
	psh.l	s3
	mov	sp,a1
	ld.l	DIVIDEND(a1),s0
	ld.l	DIVISOR(a1),s1
	ld.l	#0,s2
	lt.l	s1,s2			; a divisor of 2^63 or more goes in at most once
	jbrs.t	Lcorrect
	mov	s0,s2			; halving makes the signed divide safe, and costs at most 1
	shf	#-1,s2
	div.l	s1,s2
	shf	#1,s2
	mov	s2,s3
	mul.l	s1,s3
	sub.l	s3,s0
Lcorrect:
	leu.l	s1,s0
	jbrs.f	Ldone
	ld.l	#1,s3
	add.l	s3,s2
Ldone:
	st.l	s2,DIVIDEND(a1)
	pop.l	s3
	pop.l	s2
	pop.l	s1
	pop.l	s0
	pop.w	a1
	rtnq
