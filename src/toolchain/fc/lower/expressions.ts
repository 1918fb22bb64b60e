/** Expressions whose value is one INTEGER, REAL or LOGICAL. */
import * as ir from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import type { Assignment, Expression } from "../check/tree.ts";
import { callFunction } from "./calls.ts";
import { lowerComplex, storeComplex } from "./complex.ts";
import { lowerTruth } from "./conditions.ts";
import type { Context } from "./context.ts";
import { lowerIntrinsic } from "./intrinsics.ts";
import { elementAddress } from "./places.ts";
import { lowerPower } from "./powers.ts";
import { negative, scalarTypeOf, widened } from "./scalars.ts";
import { assignString } from "./strings.ts";

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { kind: Kind };

const OPERATORS = { "+": "add", "-": "sub", "*": "mul" } as const;

export function lowerValue(context: Context, expression: Expression): Value {
  const type = scalarTypeOf(expression.type);
  switch (expression.kind) {
    case "place":
      return ir.load(type, elementAddress(context, expression));
    case "constant": {
      const { value } = expression;
      if (typeof value === "number") return { kind: "float", type, value };
      if (typeof value === "bigint" || typeof value === "boolean") return ir.integer(type, BigInt(value));
      break;
    }
    case "convert": {
      const { operand } = expression;
      const isComplex = operand.type.kind === "complex";
      return ir.convert(type, isComplex ? lowerComplex(context, operand).real : context.value(operand), true);
    }
    case "copy":
      return context.value(expression.operand);
    case "negate":
      return negative(context.value(expression.operand));
    case "arithmetic": {
      const { operator } = expression;
      const [left, right] = [context.value(expression.left), context.value(expression.right)];
      if (operator === "**") return lowerPower(context, left, right);
      if (operator === "/") return ir.convert(type, ir.binary("div", widened(left), widened(right)), true);
      return ir.binary(OPERATORS[operator], left, right);
    }
    case "not":
    case "compare":
    case "logic":
      return ir.convert(type, lowerTruth(context, expression), true);
    case "intrinsic":
      return ir.convert(
        type,
        context.withScratch(() => lowerIntrinsic(context, expression)),
        true,
      );
    case "call":
      return callFunction(context, expression);
    case "let":
      return context.value(bind(context, expression));
    case "concatenate":
      break;
  }
  throw new Error(`a ${expression.type.kind} value is used as a number`);
}

/** Assigns a statement function's arguments, and returns its body. */
export function bind(context: Context, { bindings, value }: ExpressionOf<"let">): Expression {
  for (const binding of bindings) lowerAssignment(context, binding);
  return value;
}

export function lowerAssignment(context: Context, { target, value }: Assignment): void {
  if (target.type.kind === "character") {
    context.withScratch(() => assignString(context, target, value));
  } else if (target.type.kind === "complex") {
    const parts = lowerComplex(context, value);
    storeComplex(context, elementAddress(context, target), parts);
  } else {
    const result = context.value(value);
    context.store(elementAddress(context, target), result);
  }
}
