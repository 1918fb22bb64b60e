/** Constant expressions beyond what folding has reduced to a number: addresses, and const variables. */
import { SourceError } from "../../source.ts";
import { sizeOf } from "../types/layout.ts";
import { isScalar } from "../types/types.ts";
import {
  binary,
  comparison,
  complemented,
  converted,
  integerConstant,
  negated,
  not,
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
      return part && evaluateConstant(part.value);
    }
    case "convert": {
      const operand = evaluateConstant(expression.operand);
      if (operand?.kind !== "address") return operand && asNumber(converted(operand, expression.type));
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
      const test = evaluateConstant(expression.test);
      if (!test || test.kind === "address") return undefined;
      return evaluateConstant(truthOf(test) ? expression.then : expression.otherwise);
    }
    case "compare": {
      const [left, right] = [expression.left, expression.right].map(evaluateConstant);
      if (!left || !right || left.kind === "address" || right.kind === "address") return undefined;
      return asNumber(comparison(expression.relation, left, right, expression.position));
    }
    case "not": {
      const operand = evaluateConstant(expression.operand);
      return operand && operand.kind !== "address" ? asNumber(not(operand, expression.position)) : undefined;
    }
    case "call":
      return evaluateCall(expression);
    default:
      return undefined;
  }
}

/** gcc takes the length of a literal string for a constant. */
function evaluateCall({
  callee,
  arguments: values,
  type,
  position,
}: ExpressionOf<"call">): Constant | undefined {
  const isLength =
    callee.kind === "address" &&
    callee.operand.kind === "variable" &&
    callee.operand.variable.name === "strlen";
  const text = isLength && values.length === 1 ? evaluateConstant(values[0]) : undefined;
  if (text?.kind !== "address" || text.base.kind !== "string" || type.kind !== "integer") return undefined;
  return asNumber(integerConstant(text.base.bytes.slice(text.offset).indexOf("\0"), type, position));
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
