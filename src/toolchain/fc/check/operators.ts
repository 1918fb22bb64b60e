/** Unary and binary operators, with the conversions of mixed-mode arithmetic. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { coerce, convert } from "./conversions.ts";
import { checkExpression, integerLiteral } from "./expressions.ts";
import { fold } from "./fold.ts";
import type { Expression, Intrinsic } from "./tree.ts";
import { commonType, describeType, INTEGER, integerValue, isNumeric, LOGICAL } from "./types.ts";

type Unary = Extract<syntax.Expression, { operand: unknown }>;
type Binary = Extract<syntax.Expression, { kind: "binary" }>;

export function checkUnary(context: Context, { kind, position, operand: written }: Unary): Expression {
  // The most negative INTEGER has no positive twin.
  if (kind === "negate" && written.kind === "integer") return integerLiteral(-written.value, position);
  const operand = checkExpression(context, written);
  const { type } = operand;
  if (kind === "parenthesized") return operand.kind === "place" ? { kind: "copy", type, operand } : operand;
  if (kind === "not" && type.kind === "logical") return fold({ kind, type, operand });
  if (kind === "not" && type.kind === "integer") return bitwise("not", operand);
  if (kind === "negate" && isNumeric(type)) return fold({ kind, type, operand });
  if (kind === "plus" && isNumeric(type)) return fold({ kind: "copy", type, operand });
  const spelling = { not: ".NOT.", negate: "-", plus: "+" }[kind];
  throw new SourceError(position, `cannot apply ${spelling} to ${describeType(type)}`);
}

export function checkBinary(context: Context, binary: Binary): Expression {
  let [left, right] = [checkExpression(context, binary.left), checkExpression(context, binary.right)];
  if (isHollerith(binary.left) && right.type.kind !== "character")
    left = coerce(context, binary.left, left, right.type);
  if (isHollerith(binary.right) && left.type.kind !== "character")
    right = coerce(context, binary.right, right, left.type);
  const { operator, position } = binary;
  const result = combine(operator, left, right);
  if (operator === "/" && left.type.kind === "integer" && integerValue(right) === 0)
    context.warn(position, "division by zero");
  if (result) return result;
  const spelling = /^[a-z]/.test(operator) ? `.${operator.toUpperCase()}.` : operator;
  const types = `${describeType(left.type)} and ${describeType(right.type)}`;
  throw new SourceError(position, `cannot apply ${spelling} to ${types}`);
}

function isHollerith(expression: syntax.Expression): boolean {
  return expression.kind === "string" && expression.isHollerith;
}

/** Gives nothing if the operator does not take these types. */
export function combine(
  operator: Binary["operator"],
  left: Expression,
  right: Expression,
): Expression | undefined {
  switch (operator) {
    case "+":
    case "-":
    case "*":
    case "/":
    case "**":
      return arithmetic(operator, left, right);
    case "//":
      return concatenation(left, right);
    case "and":
    case "or":
    case "eqv":
    case "neqv":
      return logic(operator, left, right);
    default:
      return comparison(operator, left, right);
  }
}

function balanced(left: Expression, right: Expression): { left: Expression; right: Expression } {
  const type = commonType(left.type, right.type);
  return { left: convert(left, type), right: convert(right, type) };
}

function areBoth(kind: string, left: Expression, right: Expression): boolean {
  return left.type.kind === kind && right.type.kind === kind;
}

function arithmetic(
  operator: syntax.ArithmeticOperator,
  left: Expression,
  right: Expression,
): Expression | undefined {
  if (!isNumeric(left.type) || !isNumeric(right.type)) return undefined;
  const operands =
    operator === "**" && right.type.kind === "integer" && left.type.kind !== "integer"
      ? { left, right: convert(right, commonType(right.type, INTEGER)) }
      : balanced(left, right);
  return fold({ kind: "arithmetic", type: operands.left.type, operator, ...operands });
}

function concatenation(left: Expression, right: Expression): Expression | undefined {
  if (!areBoth("character", left, right)) return undefined;
  const parts = [left, right].flatMap((part) => (part.kind === "concatenate" ? part.parts : [part]));
  const [one, other] = [left.type.size, right.type.size];
  const size = one === undefined || other === undefined ? undefined : one + other;
  return fold({ kind: "concatenate", type: { kind: "character", size }, parts });
}

function logic(
  operator: syntax.LogicalOperator,
  left: Expression,
  right: Expression,
): Expression | undefined {
  if (!areBoth("logical", left, right) && !areBoth("integer", left, right)) return undefined;
  const operands = balanced(left, right);
  const { type } = operands.left;
  if (type.kind === "logical") return fold({ kind: "logic", type, operator, ...operands });
  const name = operator === "and" ? "iand" : operator === "or" ? "ior" : "ieor";
  const bits = bitwise(name, operands.left, operands.right);
  return operator === "eqv" ? bitwise("not", bits) : bits;
}

function bitwise(name: Intrinsic, ...operands: Expression[]): Expression {
  return fold({ kind: "intrinsic", type: operands[0].type, name, arguments: operands });
}

function comparison(operator: syntax.Relation, left: Expression, right: Expression): Expression | undefined {
  const isEquality = operator === "eq" || operator === "ne";
  if (areBoth("character", left, right))
    return fold({ kind: "compare", type: LOGICAL, operator, left, right });
  if (areBoth("logical", left, right) && isEquality)
    return logic(operator === "eq" ? "eqv" : "neqv", left, right);
  if (!isNumeric(left.type) || !isNumeric(right.type)) return undefined;
  const operands = balanced(left, right);
  if (operands.left.type.kind === "complex" && !isEquality) return undefined;
  return fold({ kind: "compare", type: LOGICAL, operator, ...operands });
}
