/** The typing rules of the operators. Operands arrive checked and, unless they must be lvalues, decayed. */
import type { BinaryOperator, Relation } from "../../ir/ir.ts";
import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete, membersOf } from "../types/layout.ts";
import { areCompatibleUnqualified, commonType } from "../types/relations.ts";
import {
  INT,
  isArithmetic,
  isScalar,
  isSigned,
  pointerTo,
  PTRDIFF_T,
  qualified,
  UNSIGNED,
  unqualified,
  VOID,
} from "../types/types.ts";
import type { PointerType, Type } from "../types/types.ts";
import type { Context } from "./context.ts";
import { isNullPointer, pointersAgree, promote, promotedTypeOf, requireScalar } from "./conversions.ts";
import { binary, coerced, comparison, converted, logical, not, truthOf } from "./fold.ts";
import { sizeExpression } from "./stack.ts";
import { unnamedVariable } from "./steps.ts";
import type { Expression } from "./tree.ts";

/** The operator on signed or floating operands, and on unsigned ones. */
const OPERATORS: Readonly<Record<syntax.ArithmeticOperator, readonly [BinaryOperator, BinaryOperator]>> = {
  "+": ["add", "add"],
  "-": ["sub", "sub"],
  "*": ["mul", "mul"],
  "/": ["div", "udiv"],
  "%": ["rem", "urem"],
  "&": ["and", "and"],
  "|": ["or", "or"],
  "^": ["xor", "xor"],
  "<<": ["shl", "shl"],
  ">>": ["sar", "shr"],
};
const RELATIONS: Readonly<Record<syntax.ComparisonOperator, readonly [Relation, Relation]>> = {
  "==": ["eq", "eq"],
  "!=": ["eq", "eq"],
  "<": ["lt", "ltu"],
  "<=": ["le", "leu"],
  ">": ["gt", "gtu"],
  ">=": ["ge", "geu"],
};

function forType<T>([signed, unsigned]: readonly [T, T], type: Type): T {
  return type.kind === "floating" || isSigned(type) ? signed : unsigned;
}

function isComparison(operator: string): operator is syntax.ComparisonOperator {
  return operator in RELATIONS;
}

function invalidOperands(
  operator: string,
  left: Expression,
  right: Expression,
  position: Position,
): SourceError {
  const types = `${describe(left.type)} and ${describe(right.type)}`;
  return new SourceError(position, `invalid operands to '${operator}': ${types}`);
}

export function applyBinary(
  context: Context,
  operator: syntax.BinaryOperator,
  left: Expression,
  right: Expression,
  position: Position,
): Expression {
  if (operator === ",") {
    const operands = left.kind === "sequence" ? left.operands : [left];
    operands.push(right);
    return { kind: "sequence", type: unqualified(right.type), position, operands };
  }
  if (operator === "&&" || operator === "||") {
    return logical(operator === "&&" ? "all" : "any", requireScalar(left), requireScalar(right), position);
  }
  if (isComparison(operator)) return applyComparison(context, operator, left, right, position);
  if (right.type.kind === "pointer") {
    if (operator === "+" && left.type.kind === "integer")
      return applyBinary(context, "+", right, left, position);
    if (operator === "-" && left.type.kind === "pointer" && pointersAgree(left.type, right.type)) {
      const bytes = binary("sub", converted(left, PTRDIFF_T), converted(right, PTRDIFF_T), position);
      return binary("div", bytes, strideOf(left.type, position), position);
    }
  }
  const plan = planArithmetic(operator, left, right, position);
  return binary(plan.operator, coerced(left, plan.workingType), plan.operand, position);
}

function strideOf({ target }: PointerType, position: Position): Expression {
  if (!isComplete(target) && target.kind !== "void" && target.kind !== "function") {
    throw new SourceError(position, `arithmetic on a pointer to the incomplete type ${describe(target)}`);
  }
  return converted(sizeExpression(target, position), PTRDIFF_T);
}

export interface ArithmeticPlan {
  readonly operator: BinaryOperator;
  /** What the left operand is converted to, and the type of the result. */
  readonly workingType: Type;
  /** The right operand, converted or scaled. */
  readonly operand: Expression;
}

/** What `left OPERATOR right` and `left OPERATOR= right` have in common. */
export function planArithmetic(
  operator: syntax.ArithmeticOperator,
  left: Expression,
  right: Expression,
  position: Position,
): ArithmeticPlan {
  const plan = (workingType: Type, operand: Expression): ArithmeticPlan => ({
    operator: forType(OPERATORS[operator], workingType),
    workingType,
    operand,
  });
  const [one, other] = [promotedTypeOf(left), promotedTypeOf(right)];
  if (one.kind === "pointer" && other.kind === "integer" && (operator === "+" || operator === "-")) {
    return plan(one, binary("mul", coerced(right, PTRDIFF_T), strideOf(one, position), position));
  }
  const areIntegers = one.kind === "integer" && other.kind === "integer";
  if (!isArithmetic(one) || !isArithmetic(other) || !(areIntegers || "+-*/".includes(operator))) {
    throw invalidOperands(operator, left, right, position);
  }
  if (operator === "<<" || operator === ">>") return plan(one, coerced(right, INT));
  const type = commonType(one, other);
  return plan(type, coerced(right, type));
}

function arithmeticTypeOf(left: Expression, right: Expression): Type | undefined {
  const [one, other] = [promotedTypeOf(left), promotedTypeOf(right)];
  return isArithmetic(one) && isArithmetic(other) ? commonType(one, other) : undefined;
}

/** The type in which a pointer meets another pointer or an integer; undefined for any other pair. */
function pointerTypeOf(
  context: Context,
  left: Expression,
  right: Expression,
  position: Position,
): Type | undefined {
  const [one, other] = [left.type, right.type];
  if (one.kind !== "pointer")
    return other.kind === "pointer" ? pointerTypeOf(context, right, left, position) : undefined;
  if (isNullPointer(right)) return unqualified(one);
  if (other.kind === "integer") {
    context.warn(position, "a pointer is mixed with an integer without a cast");
    return unqualified(one);
  }
  if (other.kind !== "pointer") return undefined;
  if (isNullPointer(left)) return unqualified(other);
  if (!pointersAgree(one, other)) {
    context.warn(
      position,
      `the pointer types ${describe(one)} and ${describe(other)} are mixed without a cast`,
    );
    return pointerTo(VOID);
  }
  const [main, rest] = other.target.kind === "void" ? [other, one] : [one, other];
  return pointerTo(qualified(main.target, rest.target));
}

function applyComparison(
  context: Context,
  operator: syntax.ComparisonOperator,
  left: Expression,
  right: Expression,
  position: Position,
): Expression {
  const type = arithmeticTypeOf(left, right) ?? (pointerTypeOf(context, left, right, position) && UNSIGNED);
  if (!type) throw invalidOperands(operator, left, right, position);
  const test = comparison(
    forType(RELATIONS[operator], type),
    coerced(left, type),
    coerced(right, type),
    position,
  );
  return operator === "!=" ? not(test, position) : test;
}

export function applyConditional(
  context: Context,
  test: Expression,
  first: Expression,
  second: Expression,
  position: Position,
): Expression {
  const type =
    first.type.kind === "void" || second.type.kind === "void"
      ? VOID
      : first.type.kind === "record" && areCompatibleUnqualified(first.type, second.type)
        ? unqualified(first.type)
        : (arithmeticTypeOf(first, second) ?? pointerTypeOf(context, first, second, position));
  if (!type) throw invalidOperands("?:", first, second, position);
  const truth = truthOf(requireScalar(test));
  if (truth !== undefined) return converted(truth ? first : second, type);
  return {
    kind: "conditional",
    type,
    position,
    test,
    then: coerced(first, type),
    otherwise: coerced(second, type),
  };
}

/** A union whose member of the value's own type, if it has one, holds the value. */
export function asUnion(value: Expression, type: Type): Expression | undefined {
  if (type.kind !== "record" || type.definition.keyword !== "union") return undefined;
  if (!membersOf(type).some((member) => areCompatibleUnqualified(member.type, value.type))) return undefined;
  const { position } = value;
  const { variable } = unnamedVariable(type, position);
  return {
    kind: "compound-literal",
    type,
    position,
    variable,
    initializer: [{ offset: 0, type: value.type, value }],
  };
}

export function applyCast(operand: Expression, type: Type, position: Position): Expression {
  const union = asUnion(operand, type);
  if (union) return union;
  const source = operand.type;
  const kinds = [source.kind, type.kind];
  const isAllowed =
    type.kind === "void" ||
    (type.kind === "record" && areCompatibleUnqualified(type, source)) ||
    (isScalar(type) && isScalar(source) && !(kinds.includes("pointer") && kinds.includes("floating")));
  if (!isAllowed) throw new SourceError(position, `cannot cast ${describe(source)} to ${describe(type)}`);
  return converted(operand, unqualified(type), position);
}

/** The promoted operand of unary `+`, `-` or `~`. */
export function arithmeticOperand(operator: string, operand: Expression, position: Position): Expression {
  const { type } = operand;
  if (operator === "~" ? type.kind === "integer" : isArithmetic(type)) return promote(operand);
  throw new SourceError(position, `invalid operand to unary '${operator}': ${describe(type)}`);
}
