/** CONVEX instructions whose registers may not have been chosen yet. */
import type { Site } from "../ir/ir.ts";

/** Address registers hold 32 bits; scalar registers hold 64, and all floats. */
export type Bank = "a" | "s";

export interface Register {
  readonly kind: "register";
  readonly bank: Bank;
  /** A machine register named by the calling convention, which the allocator leaves alone. */
  readonly fixed: boolean;
  /** Still needed by later code, so that it must be copied before it is changed. */
  shared: boolean;
  name: string;
}

export interface Memory {
  readonly kind: "memory";
  readonly symbol?: string;
  readonly offset: number;
  readonly base?: Register;
  readonly indirect?: boolean;
}

/** Strings are immediates and labels, as they are written. */
export type Operand = Register | Memory | string;

/**
 * What an instruction does to its last operand; it only reads the others. A `call` destroys every
 * register. A `note` prints nothing, and keeps its operands alive up to that point.
 */
export type Role = "reads" | "defines" | "updates" | "move" | "call" | "label" | "note";

export interface Instruction {
  readonly role: Role;
  /** For a label, its name. */
  readonly mnemonic: string;
  readonly operands: Operand[];
  readonly position: Site;
  /** As in a branch of the intermediate form. */
  via?: Site;
}

function fixed(bank: Bank, name: string): Register {
  return { kind: "register", bank, fixed: true, shared: true, name };
}

export const SP = fixed("a", "sp");
export const AP = fixed("a", "ap");
export const FP = fixed("a", "fp");
export const A1 = fixed("a", "a1");
export const A2 = fixed("a", "a2");
export const S0 = fixed("s", "s0");

export function newRegister(bank: Bank): Register {
  return { kind: "register", bank, fixed: false, shared: false, name: "" };
}

export function at(base: Register, offset = 0): Memory {
  return { kind: "memory", base, offset };
}

export function displaced(memory: Memory, bytes: number): Memory {
  return { ...memory, offset: (memory.offset + bytes) | 0 };
}

/** The register that an operand names, as itself or as a base. */
export function registerIn(operand: Operand): Register | undefined {
  if (typeof operand === "string") return undefined;
  return operand.kind === "register" ? operand : operand.base;
}

export function formatAddress(symbol: string | undefined, offset: number): string {
  if (symbol === undefined) return String(offset);
  return offset === 0 ? symbol : `${symbol}${offset > 0 ? "+" : ""}${offset}`;
}

export function formatOperand(operand: Operand): string {
  if (typeof operand === "string") return operand;
  if (operand.kind === "register") return operand.name;
  const base = operand.base ? `(${operand.base.name})` : "";
  return `${operand.indirect ? "@" : ""}${formatAddress(operand.symbol, operand.offset)}${base}`;
}
