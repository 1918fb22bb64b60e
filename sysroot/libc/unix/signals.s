; System calls for signals.

	.text
	.globl	_kill
	.globl	___kill
_kill:
___kill:
	sysc	#0,#37
	jbra.t	cerror
	rtn

	.globl	_sigvec
	.globl	___sigvec
_sigvec:
___sigvec:
	sysc	#0,#108
	jbra.t	cerror
	rtn

	.globl	_sigblock
	.globl	___sigblock
_sigblock:
___sigblock:
	sysc	#0,#109
	jbra.t	cerror
	rtn

	.globl	_sigsetmask
	.globl	___sigsetmask
_sigsetmask:
___sigsetmask:
	sysc	#0,#110
	jbra.t	cerror
	rtn

	.globl	_sigpause
	.globl	___sigpause
_sigpause:
___sigpause:
	sysc	#0,#111
	jbra.t	cerror
	rtn

	.globl	___tkill
___tkill:
	sysc	#0,#206
	jbra.t	cerror
	rtn

	.globl	___pending_signals
___pending_signals:
	sysc	#0,#52
	jbra.t	cerror
	rtn
