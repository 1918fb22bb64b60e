import type { Instruction } from "./decode.ts";
import { PAIR_SHIFTS } from "./opcodes.ts";

type AddressNamer = (address: number) => string;

const BASE_NAMES: readonly string[] = ["", "a1", "a2", "a3", "a4", "a5", "ap", "fp"];

function showAddress({ indirect, j, value }: Instruction, nameAddress: AddressNamer): string {
  return (indirect ? "@" : "") + (j === 0 ? nameAddress(value >>> 0) : `${value}(${BASE_NAMES[j]})`);
}

function showOperand(operand: string, instruction: Instruction, nameAddress: AddressNamer): string {
  switch (operand) {
    case "#n":
      return `#${instruction.value}`;
    case "#N":
      // adb shows a 16-bit immediate unsigned, although the machine sign-extends it.
      return `#${instruction.long ? instruction.value : instruction.value & 0xffff}`;
    case "ea":
    case "ceff":
      return showAddress(instruction, nameAddress);
    case "rel":
      return nameAddress(instruction.value);
  }
  if (!/^[ASV][ijk]$/.test(operand)) return operand;
  return operand[0].toLowerCase() + instruction[operand[1] as "i" | "j" | "k"];
}

/** The instruction as adb prints it; `???` if it is none. */
export function disassemble(instruction: Instruction, nameAddress: AddressNamer): string {
  const { opcode, value } = instruction;
  if (opcode === undefined) return "???";
  if (opcode.operandList.length === 0) return opcode.mnemonic;
  const shift: number | undefined = PAIR_SHIFTS[opcode.operands];
  if (shift !== undefined) return `${opcode.mnemonic} #${value >>> shift},#${value & ((1 << shift) - 1)}`;
  const operands = opcode.operandList.map((operand) => showOperand(operand, instruction, nameAddress));
  return `${opcode.mnemonic} ${operands.join(",")}`;
}
