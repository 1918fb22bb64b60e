; The machine's own functions, which know nothing of errno.

	.text
	.globl	___machine_sqrt
___machine_sqrt:
	ld.d	0(ap),s0
	sqrt.d	s0
	rtn

	.globl	___machine_exp
___machine_exp:
	ld.d	0(ap),s0
	exp.d	s0
	rtn

	.globl	___machine_log
___machine_log:
	ld.d	0(ap),s0
	ln.d	s0
	rtn

	.globl	___machine_sin
___machine_sin:
	ld.d	0(ap),s0
	sin.d	s0
	rtn

	.globl	___machine_cos
___machine_cos:
	ld.d	0(ap),s0
	cos.d	s0
	rtn

	.globl	___machine_atan
___machine_atan:
	ld.d	0(ap),s0
	atan.d	s0
	rtn

	.globl	___machine_trunc
___machine_trunc:
	ld.d	0(ap),s0
	frint.d	s0,s0
	rtn
