; void deposit_on_every_cpu(int amount)
; Each processor adds the amount to `balance`, and nothing keeps them apart.

	.text
	.globl	_deposit_on_every_cpu, _deposit, _load, _store

_deposit_on_every_cpu:
	spawn	_deposit,fp	; idle processors start at _deposit; this one falls into it
_deposit:
	ld.w	0(ap),s1
_load:
	ld.w	_balance,s0
	add.w	s1,s0
_store:
	st.w	s0,_balance
	join			; the last thread to arrive carries on
	rtn
