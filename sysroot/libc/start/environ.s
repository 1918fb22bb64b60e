	.bss
	.align	4
	.globl	_environ
	.globl	___environ
_environ:
___environ:
	bs.b	4
	.globl	___arguments
___arguments:
	bs.b	4
