/** Constructors of expressions. They simplify as they build, but never drop, repeat or narrow a load. */
import { foldInteger } from "./fold.ts";
import { isFloat, SIZE_OF } from "./ir.ts";
import type { BinaryOperator, Condition, Expression, Relation, ScalarType, Slot } from "./ir.ts";

const COMMUTATIVE: ReadonlySet<BinaryOperator> = new Set(["add", "mul", "and", "or", "xor"]);
const ZERO_IS_IDENTITY: ReadonlySet<BinaryOperator> = new Set(["add", "or", "xor", "shl", "shr", "sar"]);

const MIRRORED: Readonly<Record<Relation, Relation>> = {
  eq: "eq",
  lt: "gt",
  le: "ge",
  gt: "lt",
  ge: "le",
  ltu: "gtu",
  leu: "geu",
  gtu: "ltu",
  geu: "leu",
};

export function integer(type: ScalarType, value: bigint | number): Expression {
  return { kind: "integer", type, value: BigInt.asIntN(SIZE_OF[type] * 8, BigInt(value)) };
}

export function zero(type: ScalarType): Expression {
  return isFloat(type) ? { kind: "float", type, value: 0 } : integer(type, 0);
}

export function symbol(name: string): Expression {
  return { kind: "symbol", type: "i32", name };
}

export function slotAddress(slot: Slot): Expression {
  return { kind: "slot", type: "i32", slot };
}

export function load(type: ScalarType, address: Expression): Expression {
  return { kind: "load", type, address };
}

export function offsetBy(address: Expression, bytes: number): Expression {
  return bytes === 0 ? address : binary("add", address, integer("i32", bytes));
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (left.kind === "integer" && right.kind === "integer") {
    const value = foldInteger(operator, left.value, right.value, SIZE_OF[left.type] * 8);
    if (value !== undefined) return integer(left.type, value);
  } else if ((left.kind === "integer" || left.kind === "float") && COMMUTATIVE.has(operator)) {
    [left, right] = [right, left];
  }
  const simpler = right.kind === "integer" ? withConstant(operator, left, right.value) : undefined;
  return simpler ?? { kind: "binary", type: left.type, operator, left, right };
}

function withConstant(operator: BinaryOperator, left: Expression, value: bigint): Expression | undefined {
  const { type } = left;
  if (operator === "sub") return binary("add", left, integer(type, -value));
  if (value === 0n && ZERO_IS_IDENTITY.has(operator)) return left;
  if (value === -1n && operator === "and") return left;
  if (left.kind === "test" && (operator === "shl" || operator === "mul")) {
    const whenTrue = foldInteger(operator, left.whenTrue, value, 32);
    if (whenTrue) return { ...left, whenTrue };
  }
  if (left.kind === "binary" && left.operator === "add" && left.right.kind === "integer") {
    // Constant terms move outward, where they become displacements.
    const term = left.right.value;
    if (operator === "add") return binary("add", left.left, integer(type, term + value));
    if (operator === "mul") {
      return binary("add", binary("mul", left.left, integer(type, value)), integer(type, term * value));
    }
  }
  const bits = BigInt.asUintN(SIZE_OF[type] * 8, value);
  if (bits === 0n || (bits & (bits - 1n)) !== 0n) return undefined;
  const exponent = integer("i32", bits.toString(2).length - 1);
  if (operator === "mul") return binary("shl", left, exponent);
  if (operator === "udiv") return binary("shr", left, exponent);
  if (operator === "urem") return binary("and", left, integer(type, bits - 1n));
  return operator === "div" && value === 1n ? left : undefined;
}

export function convert(type: ScalarType, operand: Expression, signed: boolean): Expression {
  const from = operand.type;
  if (from === type) return operand;
  if (isFloat(from) && SIZE_OF[type] < 4) return convert(type, convert("i32", operand, true), signed);
  if (isFloat(type) && SIZE_OF[from] < 4) return convert(type, convert("i32", operand, signed), true);
  const simpler = isFloat(from) || isFloat(type) ? undefined : resize(type, operand, signed);
  return simpler ?? { kind: "convert", type, operand, signed };
}

function resize(type: ScalarType, operand: Expression, signed: boolean): Expression | undefined {
  if (operand.kind === "integer") {
    return integer(type, signed ? operand.value : BigInt.asUintN(SIZE_OF[operand.type] * 8, operand.value));
  }
  if (SIZE_OF[type] > SIZE_OF[operand.type]) return undefined;
  // Bits that are about to be dropped need not be computed.
  if (operand.kind === "convert" && !isFloat(operand.operand.type)) {
    return convert(type, operand.operand, operand.signed);
  }
  if (operand.kind === "binary" && (COMMUTATIVE.has(operand.operator) || operand.operator === "sub")) {
    return binary(operand.operator, convert(type, operand.left, true), convert(type, operand.right, true));
  }
  return undefined;
}

export function negated(condition: Condition): Condition {
  return { ...condition, negated: !condition.negated };
}

/** A constant operand ends up on the right. */
export function compare(relation: Relation, left: Expression, right: Expression): Condition {
  if (left.kind === "integer" && right.kind !== "integer") return compare(MIRRORED[relation], right, left);
  if (relation === "eq" && left.kind === "test" && right.kind === "integer" && right.value === 0n) {
    return negated(left.condition);
  }
  if (relation === "eq" && left.kind === "convert" && isExtension(left)) {
    const narrow = convert(left.operand.type, right, true);
    const isExact =
      right.kind === "convert"
        ? narrow === right.operand && right.signed === left.signed
        : right.kind === "integer" && isInteger(convert(left.type, narrow, left.signed), right.value);
    if (isExact) return compare(relation, left.operand, narrow);
  }
  return { relation, left, right, negated: false };
}

export function isNonZero(value: Expression): Condition {
  return negated(compare("eq", value, zero(value.type)));
}

export function test(condition: Condition): Expression {
  return { kind: "test", type: "i32", condition, whenTrue: 1n };
}

function isInteger(expression: Expression, value: bigint): boolean {
  return expression.kind === "integer" && expression.value === value;
}

function isExtension({ type, operand }: { type: ScalarType; operand: Expression }): boolean {
  return !isFloat(type) && !isFloat(operand.type) && SIZE_OF[type] > SIZE_OF[operand.type];
}
