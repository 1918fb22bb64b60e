// FORTRAN's operators. Types choose an operation once, and it can then be applied again and again.
import { UserError } from "../../../../support/errors.ts";
import type { Type } from "../../../program/types.ts";
import type { ArithmeticOperator, LogicalOperator, Relation } from "../../../toolchain/fc/syntax/tree.ts";
import { ON_FLOATS, ON_INTEGERS } from "../c/operators.ts";
import * as complex from "./complex.ts";
import { converterTo, type Scalar } from "./scalars.ts";
import { characterType, commonType, isNumeric, LOGICAL, sortOf, typeName } from "./types.ts";

export interface Operation {
  readonly type: Type;
  apply(...operands: Scalar[]): Scalar;
}

export type BinaryOperator = ArithmeticOperator | Relation | LogicalOperator | "//";

const RELATIONS: Readonly<Record<Relation, (a: Scalar, b: Scalar) => boolean>> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

const CONNECTIVES: Readonly<Record<LogicalOperator, (a: Scalar, b: Scalar) => Scalar>> = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  eqv: (a, b) => a === b,
  neqv: (a, b) => a !== b,
};

const ON_COMPLEX = {
  "+": complex.add,
  "-": complex.subtract,
  "*": complex.multiply,
  "/": complex.divide,
  "**": complex.power,
} as const;

export function nonzero(divisor: bigint): bigint {
  if (divisor === 0n) throw new UserError("division by zero");
  return divisor;
}

function integerPower(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return integerPower(1n / nonzero(base), -exponent);
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = BigInt.asIntN(64, base * base))
    if (exponent & 1n) result = BigInt.asIntN(64, result * base);
  return result;
}

function arithmetic(operator: ArithmeticOperator, type: Type): Operation {
  const fit = converterTo(type);
  const on = <Operand extends Scalar>(operate: (a: Operand, b: Operand) => Scalar): Operation => ({
    type,
    apply: (a, b) => fit(operate(fit(a) as Operand, fit(b) as Operand)),
  });
  if (sortOf(type) === "complex") return on(ON_COMPLEX[operator]);
  if (sortOf(type) === "real") return on(operator === "**" ? Math.pow : ON_FLOATS[operator]!);
  if (operator === "/") return on((a: bigint, b: bigint) => a / nonzero(b));
  return on(operator === "**" ? integerPower : ON_INTEGERS[operator]!);
}

function comparison(relation: Relation, left: Type, right: Type): Operation["apply"] | undefined {
  const holds = RELATIONS[relation];
  if (sortOf(left) === "character" && sortOf(right) === "character")
    return (a: string, b: string) => holds(a.padEnd(b.length), b.padEnd(a.length));
  const isEquality = relation === "eq" || relation === "ne";
  if (sortOf(left) === "logical" && sortOf(right) === "logical") return isEquality ? holds : undefined;
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  const type = commonType(left, right);
  const fit = converterTo(type);
  if (type.kind === "integer") return holds;
  if (type.kind === "float") return (a, b) => holds(fit(a), fit(b));
  if (!isEquality) return undefined;
  return (a, b) => {
    const [one, other] = [fit(a), fit(b)] as complex.Complex[];
    return holds(one[0] === other[0] && one[1] === other[1], true);
  };
}

function refusal(operator: string, types: readonly Type[]): UserError {
  const written = /\w/.test(operator) ? `.${operator}.` : operator;
  return new UserError(`cannot apply ${written} to ${types.map(typeName).join(" and ")}`);
}

export function binary(operator: BinaryOperator, left: Type, right: Type): Operation {
  const sort = sortOf(left) === sortOf(right) ? sortOf(left) : undefined;
  if (operator in RELATIONS) {
    const apply = comparison(operator as Relation, left, right);
    if (apply) return { type: LOGICAL, apply };
  } else if (operator in CONNECTIVES) {
    if (sort === "logical") return { type: LOGICAL, apply: CONNECTIVES[operator as LogicalOperator] };
  } else if (operator === "//") {
    if (sort === "character") return { type: characterType(0), apply: (a: string, b: string) => a + b };
  } else if (isNumeric(left) && isNumeric(right))
    return arithmetic(operator as ArithmeticOperator, commonType(left, right));
  throw refusal(operator, [left, right]);
}

export function unary(operator: "negate" | "plus" | "not", type: Type): Operation {
  if (operator === "not" && sortOf(type) === "logical") return { type, apply: (operand) => !operand };
  if (operator === "not" || !isNumeric(type))
    throw refusal({ negate: "-", plus: "+", not: "not" }[operator], [type]);
  const fit = converterTo(type);
  if (operator === "plus") return { type, apply: fit };
  return {
    type,
    apply: (operand: bigint | number | complex.Complex) =>
      fit(typeof operand === "object" ? [-operand[0], -operand[1]] : -operand),
  };
}
