/** Types, and constants of them. */
import type { ConstantValue, Expression, NumericType, Type, Variable } from "./tree.ts";

export type Constant = Extract<Expression, { kind: "constant" }>;

export const INTEGER: NumericType = { kind: "integer", size: 4 };
export const LONG: NumericType = { kind: "integer", size: 8 };
export const REAL: NumericType = { kind: "real", size: 4 };
export const DOUBLE: NumericType = { kind: "real", size: 8 };
export const COMPLEX: NumericType = { kind: "complex", size: 8 };
export const DOUBLE_COMPLEX: NumericType = { kind: "complex", size: 16 };
export const LOGICAL: Type = { kind: "logical", size: 4 };

export function isNumeric(type: Type): type is NumericType {
  return type.kind === "integer" || type.kind === "real" || type.kind === "complex";
}

export function isSameType(one: Type, other: Type): boolean {
  return one.kind === other.kind && one.size === other.size;
}

/** The type of a COMPLEX's parts; any other type is its own. */
export function partType(type: Type): Type {
  if (type.kind !== "complex") return type;
  return type.size === 8 ? REAL : DOUBLE;
}

/** The type in which mixed-mode arithmetic is done. */
export function commonType(one: Type, other: Type): Type {
  if (one.kind === other.kind) return (one.size ?? 0) >= (other.size ?? 0) ? one : other;
  if (one.kind === "integer") return other;
  if (other.kind === "integer") return one;
  return partType(one).size === 8 || partType(other).size === 8 ? DOUBLE_COMPLEX : COMPLEX;
}

export function alignmentOf(type: Type): number {
  return type.kind === "character" ? 1 : Math.min(type.size, 4);
}

export function describeType(type: Type): string {
  const base = type.kind.toUpperCase();
  const isPlain = type.kind === "character" || type.size === (type.kind === "complex" ? 8 : 4);
  if (isPlain) return base;
  return isSameType(type, DOUBLE) ? "DOUBLE PRECISION" : `${base}*${type.size}`;
}

export function constant(type: Type, value: ConstantValue): Constant {
  return { kind: "constant", type, value };
}

export function integerConstant(value: number): Constant {
  return constant(INTEGER, BigInt(value));
}

export function stringConstant(value: string): Constant {
  return constant({ kind: "character", size: value.length }, value);
}

export function integerValue(expression: Expression | undefined): number | undefined {
  return expression?.kind === "constant" && typeof expression.value === "bigint"
    ? Number(expression.value)
    : undefined;
}

/** The bounds of a variable that has memory of its own, which are constants. */
export function fixedBounds(variable: Variable): { lower: number; extent: number }[] {
  return variable.dimensions.map((dimension) => {
    const lower = integerValue(dimension.lower) ?? 1;
    return { lower, extent: Math.max(0, (integerValue(dimension.upper) ?? lower) - lower + 1) };
  });
}

export function elementCount(variable: Variable): number {
  return fixedBounds(variable).reduce((count, { extent }) => count * extent, 1);
}

export function byteSize(variable: Variable): number {
  return elementCount(variable) * (variable.type.size ?? 0);
}
