; In a program with constructors or destructors, the linker sends start's call of main here.

	.text
	.globl	___before_main
___before_main:
	pshea	3			; main's own arguments
	calls	___run_constructors
	add.w	#4,sp
	ld.w	12(fp),ap
	jmp	_main
