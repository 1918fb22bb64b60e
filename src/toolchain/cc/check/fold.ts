/** Constructors of typed expressions that compute the result at once when the operands are constants. */
import { foldInteger, holds } from "../../ir/fold.ts";
import type { BinaryOperator, Relation } from "../../ir/ir.ts";
import type { Position } from "../../source.ts";
import { sizeOf } from "../types/layout.ts";
import { INT, isBool, isScalar, isSigned, type Type, originalOf } from "../types/types.ts";
import type { Expression } from "./tree.ts";

/** Wraps the value into the type's range. */
export function integerConstant(value: bigint | number, type: Type, position: Position): Expression {
  const wrap = isSigned(type) ? BigInt.asIntN : BigInt.asUintN;
  return { kind: "integer", type, position, value: wrap(sizeOf(type) * 8, BigInt(value)) };
}

export function floatConstant(value: number, type: Type, position: Position): Expression {
  return { kind: "float", type, position, value: sizeOf(type) === 4 ? Math.fround(value) : value };
}

export function truthConstant(value: boolean, position: Position): Expression {
  return integerConstant(Number(value), INT, position);
}

/** Whether a constant is non-zero; undefined for anything else. */
export function truthOf(expression: Expression): boolean | undefined {
  if (expression.kind === "integer") return expression.value !== 0n;
  return expression.kind === "float" ? expression.value !== 0 : undefined;
}

/** The result is never an lvalue. */
export function converted(operand: Expression, type: Type, position = operand.position): Expression {
  const truth = truthOf(operand);
  if (truth !== undefined && isBool(type)) return integerConstant(Number(truth), type, position);
  if (operand.kind === "integer" && isScalar(type)) {
    if (type.kind !== "floating") return integerConstant(operand.value, type, position);
    return floatConstant(Number(type.size === 4 ? roundToOdd(operand.value) : operand.value), type, position);
  }
  if (operand.kind === "float" && isScalar(type)) {
    if (type.kind === "floating") return floatConstant(operand.value, type, position);
    if (Number.isFinite(operand.value)) return integerConstant(Math.trunc(operand.value), type, position);
  }
  return { kind: "convert", type, position, operand };
}

/** Shortens to what a double holds exactly, in such a way that rounding on to a float is still correct. */
export function roundToOdd(value: bigint): bigint {
  if (value < 0n) return -roundToOdd(-value);
  return value >> 53n === 0n || (value & 0xfffn) === 0n ? value : (value & ~0xfffn) | 0x800n;
}

export function coerced(operand: Expression, type: Type): Expression {
  return originalOf(operand.type) === originalOf(type) ? operand : converted(operand, type);
}

/** An address that is a plain number, as in the traditional `offsetof`, is a constant. */
export function addressed(operand: Expression, type: Type, position: Position): Expression {
  let place = operand;
  let offset = 0;
  for (; place.kind === "member"; place = place.record) offset += place.offset;
  if (place.kind === "dereference" && place.operand.kind === "integer") {
    return integerConstant(place.operand.value + BigInt(offset), type, position);
  }
  return { kind: "address", type, position, operand };
}

const FLOAT_OPERATIONS: Partial<Record<BinaryOperator, (left: number, right: number) => number>> = {
  add: (left, right) => left + right,
  sub: (left, right) => left - right,
  mul: (left, right) => left * right,
  div: (left, right) => left / right,
};

/** The result has the left operand's type. */
export function binary(
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
  position: Position,
): Expression {
  const { type } = left;
  if (left.kind === "integer" && right.kind === "integer") {
    const value = foldInteger(operator, left.value, right.value, sizeOf(type) * 8);
    if (value !== undefined) return integerConstant(value, type, position);
  } else if (left.kind === "float" && right.kind === "float") {
    const value = FLOAT_OPERATIONS[operator]?.(left.value, right.value);
    if (value !== undefined) return floatConstant(value, type, position);
  }
  return { kind: "binary", type, position, operator, left, right };
}

export function comparison(
  relation: Relation,
  left: Expression,
  right: Expression,
  position: Position,
): Expression {
  if ((left.kind === "integer" || left.kind === "float") && right.kind === left.kind) {
    return truthConstant(holds(relation, left.value, right.value), position);
  }
  return { kind: "compare", type: INT, position, relation, left, right };
}

export function not(operand: Expression, position: Position): Expression {
  const truth = truthOf(operand);
  return truth === undefined
    ? { kind: "not", type: INT, position, operand }
    : truthConstant(!truth, position);
}

export function negated(operand: Expression, position: Position): Expression {
  const { type } = operand;
  if (operand.kind === "integer") return integerConstant(-operand.value, type, position);
  if (operand.kind === "float") return floatConstant(-operand.value, type, position);
  return { kind: "negate", type, position, operand };
}

export function complemented(operand: Expression, position: Position): Expression {
  if (operand.kind === "integer") return integerConstant(~operand.value, operand.type, position);
  return { kind: "complement", type: operand.type, position, operand };
}

export function logical(
  kind: "all" | "any",
  left: Expression,
  right: Expression,
  position: Position,
): Expression {
  const [first, second] = [truthOf(left), truthOf(right)];
  if (first === (kind === "any")) return truthConstant(first, position);
  if (first !== undefined && second !== undefined) return truthConstant(second, position);
  if (left.kind !== kind) return { kind, type: INT, position, operands: [left, right] };
  left.operands.push(right);
  return left;
}
