; double dot(const double *x, const double *y, int n)
; Every processor claims strips of 128 elements until none is left, and then adds its share to the total.

NEXT = 0x8020		; communication register: the end of the last strip claimed
TOTAL = 0x8021		; communication register: the sum so far

	.text
	.globl	_dot, _strip, _multiply, _share

_dot:
	ld.l	#0,s0
	put.l	s0,NEXT
	lck	NEXT		; inc and rcv need a full register
	put.l	s0,TOTAL
	lck	TOTAL
	spawn	Lthread,fp	; idle processors start at Lthread; this one falls into it
Lthread:
	ld.l	#0,s2		; this thread's share
	ld.w	#8,vs
_strip:
	ld.w	#128,a1
	inc.w	NEXT,a1
	sub.w	#128,a1		; the strip's first element
	ld.w	8(ap),a2
	sub.w	a1,a2		; the elements from there on
	lt.w	#0,a2
	jbra.f	_share
	mov	a2,vl		; at most 128 are taken
	shf	#3,a1
	ld.w	0(ap),a2
	ld.w	4(ap),a3
	add.w	a1,a2
	add.w	a1,a3
	ld.d	(a2),v0
	ld.d	(a3),v1
_multiply:
	mul.d	v0,v1,v2
	sum.d	v2		; into s2
	jbr	_strip
_share:
	rcv.l	TOTAL,s0	; empties the register, so that the others wait
	jbrs.f	_share
	add.d	s2,s0
	snd.l	s0,TOTAL
	join			; the last thread to arrive carries on
	get.l	TOTAL,s0
	rtn
