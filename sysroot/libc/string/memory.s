; Copying and filling, eight bytes at a time: the machine allows any alignment. No byte outside the
; given range is touched, so watchpoints and race reports stay exact.

	.text
	.globl	_bcopy
_bcopy:
	ld.w	0(ap),a2
	ld.w	4(ap),a1
	jbr	Lmove

	.globl	_memmove
_memmove:
	ld.w	0(ap),a1
	ld.w	4(ap),a2
Lmove:
	ld.w	8(ap),a3
	mov	a1,s0
	mov	a1,a4
	sub.w	a2,a4
	ltu.w	a4,a3			; does the target start inside the source?
	jbra.f	Lforward
	add.w	a3,a1
	add.w	a3,a2
	jbr	Lback_words_test
Lback_words:
	sub.w	#8,a1
	sub.w	#8,a2
	sub.w	#8,a3
	ld.l	0(a2),s1
	st.l	s1,0(a1)
Lback_words_test:
	ltu.w	#7,a3
	jbra.t	Lback_words
	jbr	Lback_bytes_test
Lback_bytes:
	sub.w	#1,a1
	sub.w	#1,a2
	ld.b	0(a2),s1
	st.b	s1,0(a1)
Lback_bytes_test:
	add.w	#-1,a3			; carries unless a3 was 0
	jbra.t	Lback_bytes
	rtn

	.globl	_memcpy
_memcpy:
	ld.w	0(ap),a1
	ld.w	4(ap),a2
	ld.w	8(ap),a3
	mov	a1,s0
	jbr	Lforward
Lwords:
	ld.l	0(a2),s1
	st.l	s1,0(a1)
	add.w	#8,a1
	add.w	#8,a2
Lforward:
	add.w	#-8,a3			; carries if eight bytes were left
	jbra.t	Lwords
	add.w	#8,a3
	jbr	Lbytes_test
Lbytes:
	ld.b	0(a2),s1
	st.b	s1,0(a1)
	add.w	#1,a1
	add.w	#1,a2
Lbytes_test:
	add.w	#-1,a3
	jbra.t	Lbytes
	rtn

	.globl	_bzero
_bzero:
	ld.l	#0,s1
	ld.w	4(ap),a3
	jbr	Lfill

	.globl	_memset
_memset:
	ld.l	#0,s1
	ld.b	7(ap),s1
	ld.w	#0x01010101,s2
	ld.u	#0x01010101,s2
	mul.l	s2,s1
	ld.w	8(ap),a3
Lfill:
	ld.w	0(ap),a1
	mov	a1,s0
	jbr	Lfill_words_test
Lfill_words:
	st.l	s1,0(a1)
	add.w	#8,a1
Lfill_words_test:
	add.w	#-8,a3
	jbra.t	Lfill_words
	add.w	#8,a3
	jbr	Lfill_bytes_test
Lfill_bytes:
	st.b	s1,0(a1)
	add.w	#1,a1
Lfill_bytes_test:
	add.w	#-1,a3
	jbra.t	Lfill_bytes
	rtn
