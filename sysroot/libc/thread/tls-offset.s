; Compiled code adds this word to the address of each _Thread_local variable. So a program links this
; file just if it has any, and only then does the start-up code find ___tls_for_main.

	.tbss
	.align	4
	.globl	___tls_offset
___tls_offset:
	bs.b	4

	.text
	.globl	___tls_for_main
___tls_for_main:
	jbr	___move_main_tls
