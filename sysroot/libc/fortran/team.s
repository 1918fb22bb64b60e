; The machine's side of a parallel loop: see parallel.c.

NEXT_SHARE = 0x801f	; communication register: full while a loop is spread, and counts its shares

	.text
; Gives 0 if another loop has the register.
	.globl	___f77_reserve_team
___f77_reserve_team:
	ld.w	#0,s0
	ld.w	#0,a1
	snd.w	a1,NEXT_SHARE
	jbra.f	Lrefused
	ld.w	#1,s0
Lrefused:
	rtn

	.globl	___f77_release_team
___f77_release_team:
	rcv.w	NEXT_SHARE,a1
	rtn

	.globl	___f77_claim_share
___f77_claim_share:
	ld.w	#1,a1
	inc.w	NEXT_SHARE,a1
	mov	a1,s0
	rtn

	.globl	___f77_team_size
___f77_team_size:
	sysc	#0,#208
	rtn

	.globl	___f77_processors
___f77_processors:
	sysc	#0,#208
	mov	s1,s0
	rtn

; (routine, words): calls the routine with a list of arguments, whose count lies before it.
	.globl	___f77_apply
___f77_apply:
	ld.w	0(ap),a1
	ld.w	4(ap),ap
	calls	(a1)
	rtn

; (stacks): puts idle processors to work. They keep this frame as their outermost, so it lasts until they end.
	.globl	___f77_spawn_team
___f77_spawn_team:
	spawn	Lworker,sp
	jbra.f	Llead
	cfork
Llead:
	mov	sp,ap
	pshea	0
	calls	___f77_lead_team
	join			; the others have ended, so this thread goes on
	rtn
Lworker:
	ld.w	#1,a1
	inc.w	NEXT_SHARE,a1
	mov	a1,a2
	shf	#2,a2
	ld.w	0(ap),a3
	add.w	a3,a2
	ld.w	(a2),sp
	psh.w	a1
	mov	sp,ap
	pshea	1
	calls	___f77_work_in_team
	join
