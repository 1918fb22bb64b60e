import { expect, test } from "vitest";
import { ENGINES, program, runProgram } from "../support/machine.ts";

// Each instruction that is written twice has the same bytes at two addresses.
const SOURCE = `
.globl _main
_main:	ld.w #0,s0
	jmp again	; here it only falls through
again:	add.w #1,s0
	eq.w #3,s0
	jbrs.t out
	jmp again
out:	mov pc,a1
	add.w #1,s0
	mov pc,a2
	sub.w a1,a2
	mov a2,s1
	mul.w #10,s0
	add.w s1,s0
	rtn
`;

test.each(Object.entries(ENGINES))(
  "in the %s, equal instructions keep their own addresses",
  async (_, hot) => {
    const { status } = await runProgram(program(SOURCE, "test.s"), { tuning: { hot } });
    // s0 counts to 4, and a 4-byte add and a 2-byte mov lie between the two values of the pc.
    expect(status).toBe(46);
  },
);
