; The entry point. ap points at argc, argv and envp. Nothing is called before main, so that the
; stack below it is still all zeros.

IEEE_MODE = 0x2000

	.text
	.weak	___tls_for_main
	.globl	start
start:
	mov	psw,a1			; in IEEE mode, turn off FE, two bits above the mode bit
	mov	a1,a2
	and	#IEEE_MODE,a2
	shf	#2,a2
	xor	a2,a1			; a process starts with it on
	mov	a1,psw
	ld.w	8(ap),s0
	st.w	s0,___environ
	ldea	___tls_for_main,a1	; 0 unless the program has _Thread_local variables
	eq.w	#0,a1
	jbra.t	Lno_tls
	calls	(a1)
	ld.w	8(ap),s0
Lno_tls:
	psh.w	s0
	ld.w	4(ap),s0
	st.w	s0,___arguments
	psh.w	s0
	ld.w	0(ap),s0
	psh.w	s0
	mov	sp,ap
	pshea	3
	calls	_main
	add.w	#16,sp
	psh.w	s0
	mov	sp,ap
	pshea	1
	calls	_exit
