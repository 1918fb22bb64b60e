; The vector loops of daxpy.c, in strips of 128 elements. n must be positive.

	.text
	.globl	_vector_daxpy, _vector_dot

_vector_daxpy:
	ld.w	0(ap),a3
	ld.l	4(ap),s1
	ld.w	12(ap),a1
	ld.w	16(ap),a2
	ld.w	#8,vs
daxpy_strip:
	mov	a3,vl
	ld.l	0(a1),v0
	ld.l	0(a2),v1
	mul.d	v0,s1,v2
	add.d	v1,v2,v3
	st.l	v3,0(a2)
	add.w	#1024,a1
	add.w	#1024,a2
	sub.w	#128,a3
	lt.w	#0,a3
	jbra.t	daxpy_strip
	rtn

_vector_dot:
	ld.w	0(ap),a3
	ld.w	4(ap),a1
	ld.w	8(ap),a2
	ld.w	#8,vs
	sub.l	s0,s0
dot_strip:
	mov	a3,vl
	ld.l	0(a1),v1
	ld.l	0(a2),v2
	mul.d	v1,v2,v0
	sum.d	v0
	add.w	#1024,a1
	add.w	#1024,a2
	sub.w	#128,a3
	lt.w	#0,a3
	jbra.t	dot_strip
	rtn
