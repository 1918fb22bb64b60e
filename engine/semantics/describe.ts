import type { Instruction } from "../isa/decode.ts";
import type { Fault } from "../kernel/signal-names.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { COMMUNICATION } from "./communication.ts";
import { CONTROL } from "./control.ts";
import { Effects } from "./effects.ts";
import { type Description, Operands } from "./operands.ts";
import { TRANSFER } from "./transfer.ts";
import { describeVector } from "./vector.ts";

const DESCRIPTIONS: Readonly<Record<string, Description | undefined>> = {
  ...ARITHMETIC,
  ...TRANSFER,
  ...CONTROL,
  ...COMMUNICATION,
};

/** An instruction that does nothing but fault and leave the pc at `next`. */
export function faulting(fault: Fault, next: number): Effects {
  const effects = new Effects(next, []);
  effects.fault = fault;
  return effects;
}

/** The one statement of what an instruction means, on the path that `outcomes` selects. */
export function describe(instruction: Instruction, outcomes: readonly boolean[]): Effects {
  const { opcode, address, length } = instruction;
  if (opcode === undefined) return faulting("undefinedOpcode", address);
  if (opcode.class === "privileged") return faulting("privileged", address + length);
  const operands = new Operands(instruction, opcode, new Effects(address + length, outcomes));
  const description = opcode.class === "vector" ? describeVector : DESCRIPTIONS[operands.name];
  if (description === undefined) return faulting("undefinedOpcode", address);
  description(operands);
  return operands.effects;
}
