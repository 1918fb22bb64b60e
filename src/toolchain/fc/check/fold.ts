/** Works out operations on constants. One without a finite result is left for run time, where it may trap. */
import type { ArithmeticOperator, LogicalOperator, Relation } from "../syntax/tree.ts";
import { foldIntrinsic } from "./fold-intrinsics.ts";
import { complexQuotient, integerPower, type Pair, roundTo } from "./rounding.ts";
import type { ConstantValue, Expression, Type } from "./tree.ts";
import { constant, partType } from "./types.ts";

export function fold(expression: Expression): Expression {
  const operands = operandsOf(expression);
  if (!operands?.every((operand) => operand.kind === "constant")) return expression;
  const exact = evaluate(
    expression,
    operands.map(({ value }) => value),
  );
  const value = exact === undefined ? undefined : fitted(exact, expression.type);
  return value === undefined ? expression : constant(expression.type, value);
}

function operandsOf(expression: Expression): readonly Expression[] | undefined {
  if ("operand" in expression) return [expression.operand];
  if ("left" in expression) return [expression.left, expression.right];
  if (expression.kind === "concatenate") return expression.parts;
  return expression.kind === "intrinsic" ? expression.arguments : undefined;
}

function evaluate(expression: Expression, values: readonly ConstantValue[]): ConstantValue | undefined {
  const [one, other] = values;
  switch (expression.kind) {
    case "convert":
      return converted(one, expression.type);
    case "negate":
      return typeof one === "object" ? [-one[0], -one[1]] : -(one as number | bigint);
    case "not":
      return !one;
    case "copy":
      return one;
    case "concatenate":
      return values.join("");
    case "logic":
      return LOGIC[expression.operator](one === true, other === true);
    case "compare":
      return RELATIONS[expression.operator](order(one, other));
    case "arithmetic":
      return arithmetic(expression.operator, one, other, expression.type);
    case "intrinsic":
      return foldIntrinsic(expression.name, values, expression.type);
    default:
      return undefined;
  }
}

function fitted(value: ConstantValue, type: Type): ConstantValue | undefined {
  if (typeof value === "bigint") return BigInt.asIntN(8 * (type.size ?? 8), value);
  if (typeof value === "string" || typeof value === "boolean") return value;
  const parts = [value].flat().map((part) => roundTo(partType(type).size, part));
  if (!parts.every(Number.isFinite)) return undefined;
  return typeof value === "number" ? parts[0] : [parts[0], parts[1]];
}

function converted(value: ConstantValue, type: Type): ConstantValue {
  if (type.kind === "complex") return typeof value === "object" ? value : [Number(value), 0];
  const scalar = typeof value === "object" ? value[0] : value;
  if (type.kind === "real") return Number(scalar);
  if (type.kind === "integer") return BigInt(typeof scalar === "number" ? Math.trunc(scalar) : scalar);
  return Boolean(scalar);
}

const LOGIC: Record<LogicalOperator, (one: boolean, other: boolean) => boolean> = {
  and: (one, other) => one && other,
  or: (one, other) => one || other,
  eqv: (one, other) => one === other,
  neqv: (one, other) => one !== other,
};

const RELATIONS: Record<Relation, (order: number) => boolean> = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
};

function order(one: ConstantValue, other: ConstantValue): number {
  if (typeof one === "object" && typeof other === "object")
    return order(one[0], other[0]) || order(one[1], other[1]);
  if (typeof one === "string" && typeof other === "string")
    [one, other] = [one.padEnd(other.length), other.padEnd(one.length)];
  return one < other ? -1 : one > other ? 1 : 0;
}

function arithmetic(
  operator: ArithmeticOperator,
  one: ConstantValue,
  other: ConstantValue,
  type: Type,
): ConstantValue | undefined {
  if (typeof one === "bigint") return integerArithmetic(operator, one, other as bigint);
  if (typeof one === "number") return realArithmetic(operator, one, Number(other), type.size ?? 8);
  if (typeof other === "bigint") return complexPower(one as Pair, other);
  return complexArithmetic(operator, one as Pair, other as Pair);
}

function integerArithmetic(operator: ArithmeticOperator, one: bigint, other: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return one + other;
    case "-":
      return one - other;
    case "*":
      return one * other;
    case "/":
      return other === 0n ? undefined : one / other;
    case "**":
      if (other >= 0n) return repeated(one, other, 1n, (left, right) => BigInt.asIntN(64, left * right));
      return one === 0n ? undefined : (1n / one) ** (2n - (other & 1n));
  }
}

function realArithmetic(operator: ArithmeticOperator, one: number, other: number, size: number): number {
  switch (operator) {
    case "+":
      return one + other;
    case "-":
      return one - other;
    case "*":
      return one * other;
    case "/":
      return one / other;
    case "**":
      return Number.isInteger(other) ? integerPower(one, other, size) : one ** other;
  }
}

function complexArithmetic(operator: ArithmeticOperator, [a, b]: Pair, [c, d]: Pair): Pair | undefined {
  switch (operator) {
    case "+":
      return [a + c, b + d];
    case "-":
      return [a - c, b - d];
    case "*":
      return product([a, b], [c, d]);
    case "/":
      return complexQuotient([a, b], [c, d]);
    case "**":
      return undefined;
  }
}

function product([a, b]: Pair, [c, d]: Pair): Pair {
  return [a * c - b * d, a * d + b * c];
}

function complexPower(base: Pair, exponent: bigint): Pair | undefined {
  const power = repeated<Pair>(base, exponent < 0n ? -exponent : exponent, [1, 0], product);
  if (!power.every(Number.isFinite)) return undefined;
  return exponent < 0n ? complexQuotient([1, 0], power) : power;
}

function repeated<T>(base: T, exponent: bigint, unit: T, times: (one: T, other: T) => T): T {
  let result = unit;
  for (; exponent > 0n; exponent >>= 1n, base = times(base, base)) {
    if (exponent & 1n) result = times(result, base);
  }
  return result;
}
