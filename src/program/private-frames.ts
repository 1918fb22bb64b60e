import { disassemble } from "../../engine/isa/disassemble.ts";
import { AP, FP } from "../../journal/state/registers.ts";
import type { Program, Routine } from "./program.ts";

/** An instruction that takes an address from the register, or copies it. */
const leakOf = (name: string): RegExp => new RegExp(`^(ldea|pshea)\\s+[^@,]*\\(${name}\\)|\\s${name}(,|$)`);
const LEAKS = [
  { cell: FP, leak: leakOf("fp") },
  { cell: AP, leak: leakOf("ap") },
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
