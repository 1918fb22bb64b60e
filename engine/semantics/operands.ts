import { addressCell, scalarCell } from "../../journal/state/registers.ts";
import type { Instruction } from "../isa/decode.ts";
import type { Opcode } from "../isa/opcodes.ts";
import { ADDRESS_FLAGS, type Effects, type FlagSet, SCALAR_FLAGS } from "./effects.ts";
import { cell, constant, pair, plus, type Value, widen, ZERO } from "./values.ts";

export const SUFFIX_SIZES: Readonly<Record<string, number>> = { b: 1, h: 2, w: 4, l: 8, s: 4, d: 8 };

export function register(first: number, size: number): Value {
  return size === 8 ? pair(cell(first + 1), cell(first)) : cell(first);
}

/** One instruction as its description sees it: named operands, and the effects to fill in. */
export class Operands {
  readonly instruction: Instruction;
  readonly effects: Effects;
  /** As the table writes them, such as `#N` and `Sk`. */
  readonly forms: readonly string[];
  /** The mnemonic, split at its dots. */
  readonly name: string;
  readonly suffix: string;
  /** In bytes: what the suffix says, else the whole of register k. */
  readonly size: number;
  readonly isFloat: boolean;
  /** The first cell of the A or S register in field k. */
  readonly target: number;
  readonly flags: FlagSet;

  constructor(instruction: Instruction, opcode: Opcode, effects: Effects) {
    this.instruction = instruction;
    this.effects = effects;
    this.forms = opcode.operands.split(",");
    [this.name, this.suffix = ""] = opcode.mnemonic.split(".");
    const isScalar = this.forms.includes("Sk");
    this.size = SUFFIX_SIZES[this.suffix] ?? (isScalar ? 8 : 4);
    this.isFloat = this.suffix === "s" || this.suffix === "d";
    this.target = isScalar ? scalarCell(instruction.k) : addressCell(instruction.k);
    this.flags = isScalar ? SCALAR_FLAGS : ADDRESS_FLAGS;
  }

  get fallThrough(): number {
    this.effects.knowsAddress = true;
    return (this.instruction.address + this.instruction.length) >>> 0;
  }

  get isImmediate(): boolean {
    return this.forms[0].startsWith("#");
  }

  /** The first operand: an immediate, or the register in field j. Bits above `size` may be anything. */
  source(size: number = this.size): Value {
    const { j, value } = this.instruction;
    if (this.isImmediate) return size === 8 ? widen(constant(value)) : constant(value);
    return register(this.forms[0] === "Sj" ? scalarCell(j) : addressCell(j), size);
  }

  /** Register k before the instruction. */
  old(size: number = this.size): Value {
    return register(this.target, size);
  }

  result(value: Value, size: number = this.size): void {
    this.effects.write(this.target, size, value);
  }

  report(carry: Value | undefined, overflow?: Value): void {
    this.effects.status = { flags: this.flags, carry, overflow };
  }

  /** Call it once: an indirect address is a load. */
  effectiveAddress(): Value {
    const { j, value, indirect } = this.instruction;
    const address = plus(j === 0 ? ZERO : cell(addressCell(j)), value);
    return indirect ? this.effects.load(address, 4) : address;
  }
}

export type Description = (operands: Operands) => void;
