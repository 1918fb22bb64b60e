/** LOGICAL expressions. Any value but 0 is true, and .TRUE. is 1. */
import * as ir from "../../ir/expressions.ts";
import type { Condition, Expression as Value, Label } from "../../ir/ir.ts";
import type { Expression } from "../check/tree.ts";
import { lowerComplex } from "./complex.ts";
import type { Context } from "./context.ts";
import type { ExpressionOf } from "./expressions.ts";
import { ordered } from "./scalars.ts";
import { comparedStrings } from "./strings.ts";

/** An `i32` that is 0 or 1. */
export function lowerTruth(context: Context, test: Expression): Value {
  if (test.kind !== "logic" || test.operator === "eqv") return ir.test(lowerCondition(context, test));
  const operator = test.operator === "neqv" ? "xor" : test.operator;
  return ir.binary(operator, lowerTruth(context, test.left), lowerTruth(context, test.right));
}

function lowerCondition(context: Context, test: Expression): Condition {
  switch (test.kind) {
    case "copy":
      return lowerCondition(context, test.operand);
    case "not":
      return ir.negated(lowerCondition(context, test.operand));
    case "compare":
      return lowerComparison(context, test);
    case "logic":
      if (test.operator !== "eqv") return ir.isNonZero(lowerTruth(context, test));
      return ir.compare("eq", lowerTruth(context, test.left), lowerTruth(context, test.right));
    default:
      return ir.isNonZero(context.value(test));
  }
}

function lowerComparison(context: Context, { operator, left, right }: ExpressionOf<"compare">): Condition {
  const [one, other] = comparedValues(context, left, right);
  return operator === "ne" ? ir.negated(ordered("eq", one, other)) : ordered(operator, one, other);
}

/** Two numbers that compare as the operands do. */
function comparedValues(context: Context, left: Expression, right: Expression): [Value, Value] {
  if (left.type.kind === "character") return context.withScratch(() => comparedStrings(context, left, right));
  if (left.type.kind !== "complex") return [context.value(left), context.value(right)];
  const [one, other] = [lowerComplex(context, left), lowerComplex(context, right)];
  const differs = (part: "real" | "imaginary"): Value =>
    ir.test(ir.negated(ir.compare("eq", one[part], other[part])));
  return [ir.binary("or", differs("real"), differs("imaginary")), ir.zero("i32")];
}

export function lowerBranch(context: Context, test: Expression, when: boolean, target: Label): void {
  if (test.kind === "constant") {
    if (Boolean(test.value) === when) context.jump(target);
  } else if (test.kind === "not" || test.kind === "copy") {
    lowerBranch(context, test.operand, test.kind === "not" ? !when : when, target);
  } else if (test.kind === "logic" && ["and", "or"].includes(test.operator) && !callsFunction(test.right)) {
    // Programs may count on a function being called whatever the other operand is, as gfortran does.
    const deciding = test.operator === "or";
    const onward = context.newLabel();
    lowerBranch(context, test.left, deciding, deciding === when ? target : onward);
    lowerBranch(context, test.right, when, target);
    context.place(onward);
  } else {
    const condition = lowerCondition(context, test);
    context.branch(when ? condition : ir.negated(condition), target);
  }
}

function callsFunction(expression: Expression | undefined): boolean {
  switch (expression?.kind) {
    case undefined:
    case "constant":
      return false;
    case "call":
      return true;
    case "place": {
      const { subscripts = [], substring } = expression;
      return [...subscripts, substring?.first, substring?.last].some(callsFunction);
    }
    case "arithmetic":
    case "compare":
    case "logic":
      return callsFunction(expression.left) || callsFunction(expression.right);
    case "concatenate":
      return expression.parts.some(callsFunction);
    case "intrinsic":
      return expression.arguments.some(callsFunction);
    case "let":
      return [...expression.bindings, expression].some(({ value }) => callsFunction(value));
    default:
      return callsFunction(expression?.operand);
  }
}
