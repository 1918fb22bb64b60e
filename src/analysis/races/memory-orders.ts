// The journal says only whether an atomic operation is relaxed. The rest of its order is read from the calling code.
import { absoluteAddress } from "../../../engine/isa/decode.ts";
import { disassemble } from "../../../engine/isa/disassemble.ts";
import type { Program } from "../../program/program.ts";

/** As `memory_order` numbers them. */
export const enum Order {
  Relaxed,
  Consume,
  Acquire,
  Release,
  AcquireRelease,
  Sequential,
}

export interface Orders {
  readonly success: Order;
  readonly failure: Order;
}

const MODIFICATION = /^__atomic_(fetch_[a-z]+|exchange|compare_exchange)_([1248])$/;

/** The words that compiled code has pushed when it comes to `pc`, the last first. Only constants are known. */
function pushedBefore(program: Program, start: number, pc: number): (number | undefined)[] {
  let words: (number | undefined)[] = [];
  for (let at = start; at < pc;) {
    const instruction = program.instructionAt(at);
    if (instruction.opcode === undefined) return [];
    const { mnemonic } = instruction.opcode;
    const { value } = instruction;
    const text = disassemble(instruction, String);
    if (mnemonic === "pshea") words.unshift(absoluteAddress(instruction));
    else if (mnemonic === "psh.w") words.unshift(undefined);
    else if (mnemonic === "psh.l") words.unshift(undefined, undefined);
    else if (/^add\.w #.*,a0$/.test(text)) words = words.slice(value / 4);
    else if (/^(psh|pop)|,a0$/.test(text)) words = [];
    at += instruction.length;
  }
  return words;
}

/** Undefined unless the instruction is compiled code's call for a read-modify-write. An order that varies is the strongest. */
export function ordersOfCall(program: Program, pc: number): Orders | undefined {
  const target = absoluteAddress(program.instructionAt(pc));
  const callee = target === undefined ? undefined : program.routineAt(target >>> 0);
  const [, operation, size] = MODIFICATION.exec(callee?.name ?? "") ?? [];
  const caller = program.routineAt(pc);
  if (!operation || !caller || program.scopes.languageAt(pc) !== "c") return undefined;
  // The count of words, the object, perhaps the expected value, and the operand come before the orders.
  const skipped = 2 + (operation === "compare_exchange" ? 1 : 0) + (size === "8" ? 2 : 1);
  const [success, failure] = pushedBefore(program, caller.start, pc).slice(skipped);
  return { success: success ?? Order.Sequential, failure: failure ?? Order.Sequential };
}
