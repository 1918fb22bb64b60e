; GCC calls this at the start of main, to run constructors. C has none.

	.text
	.globl	___main
___main:
	rtn
