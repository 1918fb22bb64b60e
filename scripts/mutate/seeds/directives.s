COUNT = 0x8020
ROOM = (4 << 2) + 'a' % 7 - ~1 & 255 | 010 ^ 6 / 2
	.fpmode ieee
	.globl _bump,_table
	.weak _maybe
	.comm _shared,16,8
	.text 2
_bump:	ld.w #ROOM,a1
	inc.w COUNT,a1
	jbra.f _bump
	ld.s #-1.5e3,s0
	ld.w @_table+4(a1),s1
	jbr L1
	.align 8
L1:	rtn
	.data 1
_table:	ds.w 3(_bump+2),L1-_bump,.-_table,_maybe
	ds.b "text\n\101\x41",0
	ds.h 2(-1)
	ds.l 0x123456789
	ds.d 2.5,1
	.tdata
	ds.s 1e10
	.tbss
	bs.w 4
	.bss
	bs.b ROOM*2
