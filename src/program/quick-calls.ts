// `callq` pushes a return address and makes no frame, so only the routine's code tells where that address is.
import { disassemble } from "../../engine/isa/disassemble.ts";
import type { Program } from "./program.ts";

const PUSHED: Readonly<Record<string, number>> = {
  "psh.w": 4,
  "psh.l": 8,
  pshea: 4,
  "pop.w": -4,
  "pop.l": -8,
};
const ADJUSTS_SP = /^(add|sub)\.w\s+#\S+,sp$/;
/** Bounds the search in assembly that has few symbols. */
const LONGEST_HELPER = 1024;

/** If `pc` is in a routine that ends with `rtnq`, how far above sp its return address lies. */
export function quickReturnOffset(program: Program, pc: number): number | undefined {
  const routine = program.routineAt(pc);
  const text = program.sectionAt(pc);
  if (!routine || !text?.bytes || routine.end - routine.start > LONGEST_HELPER) return undefined;
  let depth = 0;
  for (let at = Math.max(routine.start, text.address); at < routine.end;) {
    const instruction = program.instructionAt(at);
    const mnemonic = instruction.opcode?.mnemonic ?? "";
    if (mnemonic === "rtn") return undefined;
    if (mnemonic === "rtnq") {
      if (at >= pc) return depth;
      depth = 0;
    } else if (at < pc) {
      const adjustment = ADJUSTS_SP.exec(disassemble(instruction, String))?.[1];
      depth += adjustment ? (adjustment === "sub" ? 1 : -1) * instruction.value : (PUSHED[mnemonic] ?? 0);
    }
    at += instruction.length;
  }
  return undefined;
}
