/** Constant expressions beyond what folding has reduced to a number: addresses, and const variables. */
import { SourceError } from "../../source.ts";
import { sizeOf } from "../types/layout.ts";
import { isBool, isScalar } from "../types/types.ts";
import {
  binary,
  comparison,
  complemented,
  converted,
  floatConstant,
  integerConstant,
  negated,
  truthConstant,
  truthOf,
} from "./fold.ts";
import type { Expression, ExpressionOf } from "./tree.ts";

export interface AddressConstant {
  readonly kind: "address";
  readonly base: ExpressionOf<"variable" | "string" | "label-address">;
  /** For the distance between two labels, the one that is subtracted. */
  readonly origin?: ExpressionOf<"label-address">;
  readonly offset: number;
}

export type Constant = ExpressionOf<"integer" | "float"> | AddressConstant;

/** Those whose result does not depend on who computes it. */
const EXACT_FUNCTIONS: ReadonlyMap<string, (value: number) => number> = new Map(
  Object.entries({ sqrt: Math.sqrt, fabs: Math.abs, floor: Math.floor, ceil: Math.ceil, trunc: Math.trunc }),
);

export function requireInteger(expression: Expression, what: string): bigint {
  const constant = expression.type.kind === "integer" ? evaluateConstant(expression) : undefined;
  if (constant?.kind !== "integer")
    throw new SourceError(expression.position, `${what} is not an integer constant`);
  return constant.value;
}

export function evaluateConstant(expression: Expression): Constant | undefined {
  switch (expression.kind) {
    case "integer":
    case "float":
      return expression;
    case "label-address":
      return { kind: "address", base: expression, offset: 0 };
    case "address":
      return addressOf(expression.operand, expression);
    case "variable": {
      // GNU C reads through a const object whose value it has seen.
      const { type, initializer } = expression.variable;
      const part = type.const && !type.volatile && isScalar(type) ? initializer?.at(0) : undefined;
      return part && evaluateInitial(part.value);
    }
    case "convert": {
      const operand = evaluateConstant(expression.operand);
      if (operand?.kind !== "address") return operand && asNumber(converted(operand, expression.type));
      if (isBool(expression.type))
        return truthOfConstant(operand)
          ? asNumber(integerConstant(1, expression.type, expression.position))
          : undefined;
      return expression.type.kind !== "floating" && sizeOf(expression.type) === 4 ? operand : undefined;
    }
    case "negate":
    case "complement": {
      const operand = evaluateConstant(expression.operand);
      if (!operand || operand.kind === "address") return undefined;
      return asNumber((expression.kind === "negate" ? negated : complemented)(operand, expression.position));
    }
    case "binary":
      return evaluateBinary(expression);
    case "conditional": {
      const truth = truthOfConstant(evaluateConstant(expression.test));
      return truth === undefined
        ? undefined
        : evaluateConstant(truth ? expression.then : expression.otherwise);
    }
    case "compare": {
      const [left, right] = [expression.left, expression.right].map(evaluateConstant);
      if (!left || !right) return undefined;
      if (left.kind !== "address" && right.kind !== "address")
        return asNumber(comparison(expression.relation, left, right, expression.position));
      const truths = [left, right].map(truthOfConstant);
      const differ = expression.relation === "eq" && truths.includes(true) && truths.includes(false);
      return differ ? asNumber(truthConstant(false, expression.position)) : undefined;
    }
    case "not": {
      const truth = truthOfConstant(evaluateConstant(expression.operand));
      return truth === undefined ? undefined : asNumber(truthConstant(!truth, expression.position));
    }
    case "all":
    case "any":
      return evaluateLogical(expression);
    case "dereference":
      return evaluateCharacter(expression);
    case "call":
      return evaluateCall(expression);
    default:
      return undefined;
  }
}

const initialValues = new WeakMap<Expression, Constant | undefined>();

/** Once only: a const object may be made of earlier ones many times over, or of itself. */
function evaluateInitial(value: Expression): Constant | undefined {
  if (!initialValues.has(value)) initialValues.set(value, undefined).set(value, evaluateConstant(value));
  return initialValues.get(value);
}

/** Only a weak symbol's address may be null. */
function truthOfConstant(constant: Constant | undefined): boolean | undefined {
  if (constant?.kind !== "address") return constant && truthOf(constant);
  return constant.origin || (constant.base.kind === "variable" && constant.base.variable.weak)
    ? undefined
    : true;
}

function evaluateLogical({
  kind,
  operands,
  position,
}: Expression & { operands: readonly Expression[] }): Constant | undefined {
  for (const operand of operands) {
    const truth = truthOfConstant(evaluateConstant(operand));
    if (truth === undefined) return undefined;
    if (truth === (kind === "any")) return asNumber(truthConstant(truth, position));
  }
  return asNumber(truthConstant(kind === "all", position));
}

/** The rest of the literal string that a constant points into. */
function textAt(pointer: Constant | undefined): string | undefined {
  if (pointer?.kind !== "address" || pointer.base.kind !== "string" || pointer.offset < 0) return undefined;
  return pointer.base.bytes.slice(pointer.offset) || undefined;
}

function evaluateCharacter({
  operand,
  type,
  position,
}: Expression & { operand: Expression }): Constant | undefined {
  const text = type.kind === "integer" && type.size === 1 ? textAt(evaluateConstant(operand)) : undefined;
  return text === undefined ? undefined : asNumber(integerConstant(text.charCodeAt(0), type, position));
}

/** gcc takes some calls of the library for constants. */
function evaluateCall({
  callee,
  arguments: values,
  type,
  position,
}: ExpressionOf<"call">): Constant | undefined {
  const called =
    callee.kind === "address" && callee.operand.kind === "variable" ? callee.operand.variable : undefined;
  if (called?.status !== "declared" || called.linkage !== "external" || values.length !== 1) return undefined;
  const { name = "" } = called;
  const value = evaluateConstant(values[0]);
  if (value?.kind === "float" && type.kind === "floating") {
    const compute = EXACT_FUNCTIONS.get(name.replace(/f$/, ""));
    return compute && asNumber(floatConstant(compute(value.value), type, position));
  }
  if (type.kind !== "integer") return undefined;
  if (value?.kind === "integer" && /^l{0,2}abs$/.test(name))
    return asNumber(integerConstant(value.value < 0n ? -value.value : value.value, type, position));
  const text = name === "strlen" ? textAt(value) : undefined;
  return text === undefined ? undefined : asNumber(integerConstant(text.indexOf("\0"), type, position));
}

function asNumber(expression: Expression): Constant | undefined {
  return expression.kind === "integer" || expression.kind === "float" ? expression : undefined;
}

function evaluateBinary(expression: ExpressionOf<"binary">): Constant | undefined {
  const { operator, type, position } = expression;
  const left = evaluateConstant(expression.left);
  const right = left && evaluateConstant(expression.right);
  if (!left || !right) return undefined;
  if (left.kind !== "address") {
    if (right.kind !== "address") return asNumber(binary(operator, left, right, position));
    return operator === "add" ? displace(right, Number(left.value)) : undefined;
  }
  if (right.kind === "address") {
    if (operator === "sub" && left.base.kind === "label-address" && right.base.kind === "label-address") {
      return { ...left, origin: right.base, offset: left.offset - right.offset };
    }
    const isDistance = operator === "sub" && haveSameBase(left, right);
    return isDistance ? asNumber(integerConstant(left.offset - right.offset, type, position)) : undefined;
  }
  if (operator === "div" && right.value === 1n) return left;
  if (operator === "add") return displace(left, Number(right.value));
  return operator === "sub" ? displace(left, -Number(right.value)) : undefined;
}

function haveSameBase({ base: one }: AddressConstant, { base: other }: AddressConstant): boolean {
  return one.kind === "variable" && other.kind === "variable" && one.variable === other.variable;
}

function displace(constant: Constant, bytes: number): Constant | undefined {
  if (constant.kind === "address") return { ...constant, offset: (constant.offset + bytes) | 0 };
  return asNumber(integerConstant(Number(constant.value) + bytes, constant.type, constant.position));
}

function addressOf(place: Expression, pointer: Expression): Constant | undefined {
  switch (place.kind) {
    case "string":
      return { kind: "address", base: place, offset: 0 };
    case "variable":
      return place.variable.duration === "static" ? { kind: "address", base: place, offset: 0 } : undefined;
    case "dereference":
      return evaluateConstant(converted(place.operand, pointer.type));
    case "member": {
      const record = addressOf(place.record, pointer);
      return record && displace(record, place.offset);
    }
    default:
      return undefined;
  }
}
