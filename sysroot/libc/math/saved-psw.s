; The address of the psw that the calling function will restore when it returns.

	.text
	.globl	___saved_psw
___saved_psw:
	ld.w	8(fp),s0
	add.w	#4,s0
	rtn
