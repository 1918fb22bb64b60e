import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { alignmentOf, hasVariableSize, isComplete } from "../types/layout.ts";
import { areCompatible, areCompatibleUnqualified } from "../types/relations.ts";
import { CHAR, INT, pointerTo, SIZE_T, unqualified, type Type } from "../types/types.ts";
import { nextArgument } from "./builtins/variadic.ts";
import { checkCall } from "./calls.ts";
import { requireInteger } from "./constants.ts";
import type { Context } from "./context.ts";
import { decayed, requireScalar } from "./conversions.ts";
import { checkCompoundLiteral } from "./declarations.ts";
import { resolveTypeName } from "./declarators.ts";
import { complemented, converted, integerConstant, negated, not, truthConstant } from "./fold.ts";
import { checkCharacter, checkNumber, checkString, stringConstant } from "./literals.ts";
import { applyBinary, applyCast, applyConditional, arithmeticOperand } from "./operators.ts";
import { addressOf, assign, dereference, selectMember, update } from "./places.ts";
import { ADDRESS, sizeExpression } from "./stack.ts";
import { checkLabelAddress, checkStatementExpression } from "./statements.ts";
import { pointerToPlace, Steps } from "./steps.ts";
import { alignmentOfVariable, type Expression } from "./tree.ts";

const FUNCTION_NAMES: ReadonlySet<string> = new Set(["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"]);

export function checkValue(context: Context, expression: syntax.Expression): Expression {
  return decayed(checkExpression(context, expression));
}

export function checkCondition(context: Context, expression: syntax.Expression): Expression {
  return requireScalar(checkValue(context, expression));
}

/** `what` names the value in the message if it is no integer constant. */
export function checkInteger(context: Context, expression: syntax.Expression, what: string): bigint {
  return requireInteger(checkValue(context, expression), what);
}

/** Arrays and functions stay what they are. */
export function checkExpression(context: Context, expression: syntax.Expression): Expression {
  const { position } = expression;
  switch (expression.kind) {
    case "name":
      return checkName(context, expression.name, position);
    case "number":
      return checkNumber(expression.token);
    case "character":
      return checkCharacter(expression.token);
    case "string":
      return checkString(expression.tokens);
    case "unary":
      return applyUnary(expression.operator, checkExpression(context, expression.operand), position);
    case "step": {
      const target = checkExpression(context, expression.operand);
      return update(
        expression.operator,
        target,
        integerConstant(1, INT, position),
        expression.postfix,
        position,
      );
    }
    case "binary":
      return checkBinaryChain(context, expression);
    case "assign": {
      const { operator } = expression;
      const target = checkExpression(context, expression.target);
      const value = checkValue(context, expression.value);
      return operator
        ? update(operator, target, value, false, position)
        : assign(context, target, value, position);
    }
    case "conditional": {
      const steps = new Steps(position);
      const value = checkValue(context, expression.test);
      const test = expression.then ? value : steps.hold(value);
      const then = expression.then ? checkValue(context, expression.then) : test;
      return steps.yield(
        applyConditional(context, test, then, checkValue(context, expression.otherwise), position),
      );
    }
    case "generic":
      return checkGeneric(context, expression);
    case "types-compatible": {
      const [one, other] = [expression.one, expression.other].map((each) => resolveTypeName(context, each));
      return truthConstant(areCompatibleUnqualified(one, other), position);
    }
    case "cast":
      return withLengths(context, position, () => {
        const type = resolveTypeName(context, expression.typeName);
        return applyCast(checkValue(context, expression.operand), type, position);
      });
    case "sizeof":
    case "alignof":
      return withLengths(context, position, () => measure(context, expression));
    case "label-address":
      return {
        kind: "label-address",
        type: ADDRESS,
        position,
        target: checkLabelAddress(context, expression.name, position),
      };
    case "call":
      return checkCall(context, expression);
    case "index":
      return subscript(
        context,
        checkValue(context, expression.array),
        checkValue(context, expression.index),
        position,
      );
    case "member": {
      const operand = checkExpression(context, expression.record);
      const record = expression.arrow ? dereference(decayed(operand), position) : operand;
      return selectMember(record, expression.name, position);
    }
    case "compound-literal":
      return withLengths(context, position, () => checkCompoundLiteral(context, expression));
    case "statements":
      return checkStatementExpression(context, expression.block);
    case "va-arg": {
      const list = checkExpression(context, expression.list);
      return withLengths(context, position, () =>
        nextArgument(list, resolveTypeName(context, expression.typeName), position),
      );
    }
    case "offsetof":
      return checkOffsetof(context, expression);
  }
}

/** The lengths of the arrays that an expression's types bring in are computed before it. */
function withLengths(context: Context, position: Position, check: () => Expression): Expression {
  const { lengths } = context.scope;
  const earlier = lengths.length;
  const result = check();
  const steps = new Steps(position);
  for (const statement of lengths.splice(earlier)) steps.add(statement);
  return result.kind === "integer" && result.type.kind === "integer" ? result : steps.yield(result);
}

function checkGeneric(
  context: Context,
  { control, choices, position }: syntax.ExpressionOf<"generic">,
): Expression {
  const type = unqualified(checkValue(context, control).type);
  const matches = choices.filter(
    ({ typeName }) => typeName && areCompatible(type, resolveTypeName(context, typeName)),
  );
  const chosen = matches.at(0) ?? choices.find(({ typeName }) => !typeName);
  if (!chosen || matches.length > 1) {
    throw new SourceError(
      position,
      `'_Generic' has ${chosen ? "more than one" : "no"} choice for ${describe(type)}`,
    );
  }
  return checkExpression(context, chosen.value);
}

function checkName(context: Context, name: string, position: Position): Expression {
  const binding = context.lookUp(name);
  if (binding?.kind === "constant") return integerConstant(binding.value, binding.type, position);
  if (binding?.kind === "variable") {
    return { kind: "variable", type: binding.variable.type, position, variable: binding.variable };
  }
  if (FUNCTION_NAMES.has(name)) {
    return stringConstant(
      [...Buffer.from(context.function?.name ?? "", "latin1")],
      { ...CHAR, const: true },
      position,
    );
  }
  throw new SourceError(position, `'${name}' is not declared`);
}

function applyUnary(operator: syntax.UnaryOperator, place: Expression, position: Position): Expression {
  if (operator === "&") return addressOf(place, position);
  const value = decayed(place);
  if (operator === "*") return dereference(value, position);
  if (operator === "!") return not(requireScalar(value), position);
  const operand = arithmeticOperand(operator, value, position);
  if (operator === "+") return converted(operand, operand.type);
  return operator === "-" ? negated(operand, position) : complemented(operand, position);
}

/** Goes down the left side in a loop, so that the length of `a + b + c + ...` costs no stack. */
function checkBinaryChain(context: Context, last: syntax.ExpressionOf<"binary">): Expression {
  const links: syntax.ExpressionOf<"binary">[] = [];
  let first: syntax.Expression = last;
  for (; first.kind === "binary"; first = first.left) links.push(first);
  let result = checkValue(context, first);
  for (const { operator, right, position } of links.reverse()) {
    result = applyBinary(context, operator, result, checkValue(context, right), position);
  }
  return result;
}

function subscript(context: Context, array: Expression, index: Expression, position: Position): Expression {
  const [pointer, offset] = index.type.kind === "pointer" ? [index, array] : [array, index];
  if (pointer.type.kind !== "pointer") {
    throw new SourceError(position, `${describe(array.type)} is not an array or a pointer`);
  }
  if (offset.type.kind !== "integer")
    throw new SourceError(offset.position, "a subscript must be an integer");
  return dereference(applyBinary(context, "+", pointer, offset, position), position);
}

/** The operand of `sizeof`, `_Alignof` or `typeof`, which is not evaluated. */
export function typeOfOperand(context: Context, operand: syntax.Expression | syntax.TypeName): Type {
  if (operand.kind === "type-name") return resolveTypeName(context, operand);
  return typeOf(checkExpression(context, operand));
}

function typeOf(checked: Expression): Type {
  if (checked.kind === "member" && checked.bitField) {
    throw new SourceError(checked.position, "a bit-field has no size or type of its own");
  }
  return checked.type;
}

function measure(
  context: Context,
  { kind, operand, position }: syntax.ExpressionOf<"sizeof" | "alignof">,
): Expression {
  const checked = operand.kind === "type-name" ? undefined : checkExpression(context, operand);
  const type = checked ? typeOf(checked) : typeOfOperand(context, operand);
  if ((type.kind === "record" || type.kind === "array") && !isComplete(type)) {
    throw new SourceError(position, `'${kind}' is applied to the incomplete type ${describe(type)}`);
  }
  if (kind === "alignof") {
    return integerConstant(
      checked?.kind === "variable" ? alignmentOfVariable(checked.variable) : alignmentOf(type),
      SIZE_T,
      position,
    );
  }
  const size = sizeExpression(type, position);
  return checked && hasVariableSize(type)
    ? applyBinary(context, ",", pointerToPlace(checked), size, position)
    : size;
}

function checkOffsetof(
  context: Context,
  { typeName, path, position }: syntax.ExpressionOf<"offsetof">,
): Expression {
  let place = dereference(
    integerConstant(0, pointerTo(resolveTypeName(context, typeName)), position),
    position,
  );
  for (const step of path) {
    place =
      step.kind === "member"
        ? selectMember(place, step.name, step.position)
        : subscript(context, decayed(place), checkValue(context, step.index), step.position);
  }
  return converted(addressOf(place, position), SIZE_T);
}
