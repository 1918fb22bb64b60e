import { disassemble } from "../../engine/isa/disassemble.ts";
import { AP, FP } from "../../journal/state/registers.ts";
import type { Program, Routine } from "./program.ts";

/** Instructions that take an address from the register, or use it as an operand other than around a call. */
const LEAKS = [
  { cell: FP, leak: /^(ldea|pshea) [^@,]*\(fp\)|\ba7\b/ },
  { cell: AP, leak: /^(ldea|pshea) [^@,]*\(ap\)|^(?!mov a0,a6$|ld\.w 12\(fp\),a6$).*\ba6\b/ },
];

/**
 * Which of fp and ap a compiled routine uses only to load and store. Nothing else can then reach its locals, or its
 * parameters.
 */
export function privateBases(program: Program, { start, end }: Routine): number[] {
  let bases = LEAKS;
  for (let at = start; at < end && bases.length > 0;) {
    const instruction = program.instructionAt(at);
    if (instruction.opcode === undefined) return [];
    const text = disassemble(instruction, String);
    bases = bases.filter(({ leak }) => !leak.test(text));
    at += instruction.length;
  }
  return bases.map(({ cell }) => cell);
}
