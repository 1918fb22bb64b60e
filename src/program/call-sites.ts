import type { Program } from "./program.ts";

/** In bytes, the likeliest first. */
const CALL_LENGTHS = [6, 4, 2];

/** The address of the call instruction that returns to an address. */
export function callBefore(program: Program, returnAddress: number): number | undefined {
  return CALL_LENGTHS.map((length) => returnAddress - length).find((pc) => {
    const { opcode, length } = program.instructionAt(pc);
    return pc + length === returnAddress && opcode?.mnemonic.startsWith("call");
  });
}
