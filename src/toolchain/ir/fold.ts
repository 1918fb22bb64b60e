/** What the operators mean on constants. */
import type { BinaryOperator, Relation } from "./ir.ts";

/** The result, sign-extended from `bits`; undefined for a division by zero, which must happen at run time. */
export function foldInteger(
  operator: BinaryOperator,
  left: bigint,
  right: bigint,
  bits: number,
): bigint | undefined {
  const signed = (value: bigint): bigint => BigInt.asIntN(bits, value);
  const unsigned = (value: bigint): bigint => BigInt.asUintN(bits, value);
  const count = right < 0n || right > 64n ? 64n : right;
  switch (operator) {
    case "add":
      return signed(left + right);
    case "sub":
      return signed(left - right);
    case "mul":
      return signed(left * right);
    case "div":
      return right === 0n ? undefined : signed(signed(left) / signed(right));
    case "udiv":
      return right === 0n ? undefined : signed(unsigned(left) / unsigned(right));
    case "rem":
      return right === 0n ? undefined : signed(left) % signed(right);
    case "urem":
      return right === 0n ? undefined : signed(unsigned(left) % unsigned(right));
    case "and":
      return signed(left & right);
    case "or":
      return signed(left | right);
    case "xor":
      return signed(left ^ right);
    case "shl":
      return signed(left << count);
    case "shr":
      return signed(unsigned(left) >> count);
    case "sar":
      return signed(left) >> count;
  }
}

/** Compares two values as they are: the caller reads them as unsigned where the relation is. */
export function holds<T extends bigint | number>(relation: Relation, left: T, right: T): boolean {
  switch (relation) {
    case "eq":
      return left === right;
    case "lt":
    case "ltu":
      return left < right;
    case "le":
    case "leu":
      return left <= right;
    case "gt":
    case "gtu":
      return left > right;
    case "ge":
    case "geu":
      return left >= right;
  }
}
