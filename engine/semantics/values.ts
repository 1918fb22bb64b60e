import type { FloatOperation, FloatSize } from "../float/arithmetic.ts";

/**
 * The values of the intermediate form in which each instruction's meaning is written. A value has 32 bits,
 * or 64 if it is `wide`. The constructors simplify as they go, which is what lets a template see that a
 * result is only a constant or a copy.
 */
export type Value =
  | { readonly op: "constant"; readonly wide: false; readonly value: number }
  | { readonly op: "cell"; readonly wide: false; readonly cell: number }
  /** 1 if this bit of the psw is set, else 0. */
  | { readonly op: "flag"; readonly wide: false; readonly mask: number }
  | { readonly op: "load"; readonly wide: false; readonly load: number; readonly word: number }
  | { readonly op: "comm"; readonly wide: false; readonly word: number }
  | { readonly op: BinaryOp; readonly wide: boolean; readonly a: Value; readonly b: Value }
  | { readonly op: "low" | "high" | "ctz" | "clz" | "popcnt"; readonly wide: false; readonly a: Value }
  | { readonly op: "pair"; readonly wide: true; readonly high: Value; readonly low: Value }
  | {
      readonly op: "select";
      readonly wide: boolean;
      readonly test: Value;
      readonly a: Value;
      readonly b: Value;
    }
  | FloatValue
  /** The psw bits that a float operation raises. */
  | { readonly op: "floatErrors"; readonly wide: false; readonly a: FloatValue };

export interface FloatValue {
  readonly op: "float";
  readonly wide: boolean;
  readonly operation: FloatOperation;
  readonly size: FloatSize;
  readonly a: Value;
  readonly b: Value;
}

/** Shift counts are less than the width. `div` is signed, and never given what it cannot divide. */
const NARROW_OPERATIONS = {
  add: (a: number, b: number): number => (a + b) | 0,
  sub: (a: number, b: number): number => (a - b) | 0,
  mul: (a: number, b: number): number => Math.imul(a, b),
  div: (a: number, b: number): number => (a / b) | 0,
  and: (a: number, b: number): number => a & b,
  or: (a: number, b: number): number => a | b,
  xor: (a: number, b: number): number => a ^ b,
  shl: (a: number, b: number): number => a << b,
  shr: (a: number, b: number): number => (a >>> b) | 0,
  sar: (a: number, b: number): number => a >> b,
  eq: (a: number, b: number): number => (a === b ? 1 : 0),
  lt: (a: number, b: number): number => (a < b ? 1 : 0),
  le: (a: number, b: number): number => (a <= b ? 1 : 0),
  ltu: (a: number, b: number): number => (a >>> 0 < b >>> 0 ? 1 : 0),
  leu: (a: number, b: number): number => (a >>> 0 <= b >>> 0 ? 1 : 0),
};

export type BinaryOp = keyof typeof NARROW_OPERATIONS;

const COMPARISONS: readonly BinaryOp[] = ["eq", "lt", "le", "ltu", "leu"];
const IDENTITY_ZERO: readonly BinaryOp[] = ["add", "or", "xor", "shl", "shr", "sar"];
const COMMUTATIVE: readonly BinaryOp[] = ["add", "mul", "and", "or", "xor"];

export const constant = (value: number): Value => ({ op: "constant", wide: false, value: value | 0 });
export const ZERO = constant(0);
export const ONE = constant(1);

const CELLS: Value[] = [];
export const cell = (index: number): Value => (CELLS[index] ??= { op: "cell", wide: false, cell: index });
export const flag = (mask: number): Value => ({ op: "flag", wide: false, mask });

export function pair(highWord: Value, lowWord: Value): Value {
  const isSplit = highWord.op === "high" && lowWord.op === "low" && highWord.a === lowWord.a;
  return isSplit ? lowWord.a : { op: "pair", wide: true, high: highWord, low: lowWord };
}

export const low = (a: Value): Value =>
  !a.wide ? a : a.op === "pair" ? a.low : { op: "low", wide: false, a };
export const high = (a: Value): Value => (a.op === "pair" ? a.high : { op: "high", wide: false, a });
export const widen = (a: Value): Value => (a.wide ? a : pair(binary("sar", a, 31), a));

/** A number stands for a constant as wide as the other operand. */
export function binary(op: BinaryOp, a: Value, operand: Value | number): Value {
  const b = typeof operand !== "number" ? operand : a.wide ? widen(constant(operand)) : constant(operand);
  if (a.wide) return wideBinary(op, a, b);
  if (a.op === "constant" && b.op === "constant") return constant(NARROW_OPERATIONS[op](a.value, b.value));
  if (a.op === "constant" && COMMUTATIVE.includes(op)) return binary(op, b, a);
  if (a === b && (op === "sub" || op === "xor")) return ZERO;
  if (a === b && (op === "and" || op === "or")) return a;
  if (b.op === "constant") {
    if (op === "sub") return binary("add", a, -b.value);
    if (b.value === 0 && IDENTITY_ZERO.includes(op)) return a;
    if (op === "add" && a.op === "add" && a.b.op === "constant")
      return binary("add", a.a, a.b.value + b.value);
  }
  return { op, wide: false, a, b };
}

function wideBinary(op: BinaryOp, a: Value, b: Value): Value {
  if (op === "and" || op === "or" || op === "xor")
    return pair(binary(op, high(a), high(b)), binary(op, low(a), low(b)));
  const count = low(b);
  if ((op === "shl" || op === "shr") && count.op === "constant") return shiftWords(op, a, count.value & 63);
  return { op, wide: !COMPARISONS.includes(op), a, b };
}

function shiftWords(op: "shl" | "shr", a: Value, count: number): Value {
  if (count === 0) return a;
  const [from, into] = op === "shl" ? [low(a), high(a)] : [high(a), low(a)];
  const carried = count < 32 ? binary(op === "shl" ? "shr" : "shl", from, 32 - count) : undefined;
  const vacated = carried ? binary(op, from, count) : ZERO;
  const filled = carried ? binary("or", binary(op, into, count), carried) : binary(op, from, count - 32);
  return op === "shl" ? pair(filled, vacated) : pair(vacated, filled);
}

export function select(test: Value, a: Value, b: Value): Value {
  if (test.op === "constant") return test.value !== 0 ? a : b;
  return { op: "select", wide: a.wide, test, a, b };
}

export const plus = (a: Value, b: Value | number): Value => binary("add", a, b);
export const isZero = (a: Value): Value => binary("eq", a, 0);

/** Of an integer of `size` bytes. */
export function signExtend(a: Value, size: number): Value {
  return size >= 4 ? a : binary("sar", binary("shl", a, 32 - 8 * size), 32 - 8 * size);
}

export function operandsOf(value: Value): readonly Value[] {
  if (value.op === "pair") return [value.high, value.low];
  if (value.op === "select") return [value.test, value.a, value.b];
  return "b" in value ? [value.a, value.b] : "a" in value ? [value.a] : [];
}

/** Splits an address into a base and a constant offset from it. */
export function splitOffset(address: Value): { base: Value; offset: number } {
  if (address.op === "add" && address.b.op === "constant")
    return { base: address.a, offset: address.b.value };
  return { base: address, offset: 0 };
}
