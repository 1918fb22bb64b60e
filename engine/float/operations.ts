import { PSW } from "../isa/psw.ts";
import type { FloatSize } from "./format.ts";

export type Comparison = "eq" | "lt" | "le";
export type BinaryOperation = "add" | "sub" | "mul" | "div";
export type UnaryOperation = "neg" | "sqrt" | "sin" | "cos" | "exp" | "ln" | "atan" | "frint" | "resize";
export type FloatOperation = Comparison | BinaryOperation | UnaryOperation | "fromLong" | "toWord" | "toLong";

export interface FloatResult {
  /** Unsigned. */
  bits: bigint;
  /** The psw bits that the operation raises. */
  errors: number;
}

/** FIN with each function's error code. */
export const INTRINSIC_ERRORS = {
  sqrt: PSW.FIN | 0,
  exp: PSW.FIN | 1,
  ln: PSW.FIN | 2,
  sin: PSW.FIN | 3,
  cos: PSW.FIN | 4,
} as const;

export function otherSize(size: FloatSize): FloatSize {
  return size === 4 ? 8 : 4;
}

export function compareNumbers(operation: Comparison, x: number, y: number): FloatResult {
  const holds = operation === "eq" ? x === y : operation === "lt" ? x < y : x <= y;
  return { bits: holds ? 1n : 0n, errors: Number.isNaN(x) || Number.isNaN(y) ? PSW.RO : 0 };
}
