import { UserError } from "../../../../support/errors.ts";
import { plain, sizeOf, type Type } from "../../../program/types.ts";
import type { ArithmeticOperator, ComparisonOperator } from "../../../toolchain/cc/syntax/tree.ts";
import { completed, floatOf, fromFloat, fromInteger, integerOf, type Value } from "../value.ts";
import type { View } from "../view.ts";
import { commonType, convert, decayed, promotedType } from "./conversions.ts";
import { INT, isArithmetic, isInteger, typeName, UNSIGNED } from "./types.ts";

export type Operator = ArithmeticOperator | ComparisonOperator;
type Operations<Operand, Result> = Partial<Record<Operator, (a: Operand, b: Operand) => Result>>;

export const COMPARISONS: Operations<bigint | number, boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export const ON_INTEGERS: Operations<bigint, bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

export const ON_FLOATS: Operations<number, number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

export function truth(view: View, holds: boolean): Value {
  return fromInteger(view, INT, BigInt(holds));
}

export function unary(view: View, operator: "+" | "-" | "~", operand: Value): Value {
  if (!(operator === "~" ? isInteger : isArithmetic)(operand.type))
    throw new UserError(`cannot apply ${operator} to ${typeName(operand.type)}`);
  const type = promotedType(operand);
  if (operator === "+") return convert(operand, type);
  if (type.kind === "float") return fromFloat(view, type, -floatOf(operand));
  return fromInteger(view, type, operator === "-" ? -integerOf(operand) : ~integerOf(operand));
}

export function binary(view: View, operator: Operator, left: Value, right: Value): Value {
  const result =
    isArithmetic(left.type) && isArithmetic(right.type)
      ? onNumbers(view, operator, left, right)
      : onPointers(view, operator, decayed(left), decayed(right));
  if (result) return result;
  throw new UserError(`cannot apply ${operator} to ${typeName(left.type)} and ${typeName(right.type)}`);
}

function onNumbers(view: View, operator: Operator, left: Value, right: Value): Value | undefined {
  const isShift = operator === "<<" || operator === ">>";
  const compare = COMPARISONS[operator];
  const common = commonType(left, right);
  if (common.kind === "float") {
    const [a, b] = [left, right].map((operand) => floatOf(convert(operand, common)));
    if (compare) return truth(view, compare(a, b));
    // The native format has no infinity.
    if (operator === "/" && b === 0 && !view.isIeee && !view.isDry) throw new UserError("division by zero");
    const operate = ON_FLOATS[operator];
    return operate && fromFloat(view, common, operate(a, b));
  }
  const type = isShift ? promotedType(left) : common;
  const a = integerOf(convert(left, type));
  const b = integerOf(isShift ? right : convert(right, type));
  if (compare) return truth(view, compare(a, b));
  if (view.isDry) return fromInteger(view, type, 0n);
  if ((operator === "/" || operator === "%") && b === 0n) throw new UserError("division by zero");
  if (isShift && (b < 0n || b >= 8 * type.size))
    throw new UserError(`cannot shift ${type.name} by ${b} bits`);
  return fromInteger(view, type, ON_INTEGERS[operator]!(a, b));
}

/** As in GNU C, void and functions have a size of 1. */
export function sizeOfType(view: View, type: Type): number {
  const { kind } = plain(type);
  const size = kind === "void" || kind === "function" ? 1 : sizeOf(completed(view, type));
  if (size === undefined) throw new UserError(`the size of ${typeName(type)} is unknown`);
  return size;
}

function onPointers(view: View, operator: Operator, left: Value, right: Value): Value | undefined {
  const [one, other] = [plain(left.type), plain(right.type)];
  if ([one, other].some((type) => type.kind !== "pointer" && !isInteger(type))) return undefined;
  const compare = COMPARISONS[operator];
  if (compare)
    return truth(view, compare(integerOf(convert(left, UNSIGNED)), integerOf(convert(right, UNSIGNED))));
  if (one.kind !== "pointer") return operator === "+" ? onPointers(view, operator, right, left) : undefined;
  if (operator !== "+" && operator !== "-") return undefined;
  const stride = BigInt(sizeOfType(view, one.target));
  const [a, b] = [integerOf(left), integerOf(right)];
  if (other.kind !== "pointer") return fromInteger(view, left.type, a + (operator === "+" ? b : -b) * stride);
  if (operator === "+" || stride === 0n || stride !== BigInt(sizeOfType(view, other.target)))
    return undefined;
  return fromInteger(view, INT, BigInt.asIntN(32, a - b) / stride);
}
