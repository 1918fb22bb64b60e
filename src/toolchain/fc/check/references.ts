/** What a name stands for in an expression: a variable, an element, a substring, a constant or a call. */
import { counted } from "../../../../support/text.ts";
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { checkFunctionCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { storedBytes } from "./conversions.ts";
import { constantOf, variableOf } from "./entities.ts";
import { checkInteger, fortran90, isWholeArray } from "./expressions.ts";
import type { Expression, Place, Variable } from "./tree.ts";
import { describeType, integerConstant, integerValue, stringConstant } from "./types.ts";

export function checkReference(context: Context, reference: syntax.Reference): Expression {
  const whole = checkWithoutSubstring(context, reference);
  return reference.substring ? checkSubstring(context, reference, whole) : whole;
}

function checkWithoutSubstring(context: Context, { name, arguments: written }: syntax.Reference): Expression {
  const bound = context.bindings.get(name.text);
  if (bound && !written) return bound;
  const entity = context.entity(name);
  if (entity.definition && !written) return constantOf(context, entity, entity.definition);
  if (written && !entity.bounds) return checkFunctionCall(context, name, written);
  const variable = variableOf(context, name);
  const subscripts = written && checkSubscripts(context, name, variable, written);
  return { kind: "place", type: variable.type, variable, subscripts };
}

export function plainArgument(argument: syntax.Argument): syntax.Expression {
  switch (argument.kind) {
    case "label":
      throw new SourceError(argument.position, "only a CALL can have an alternate return");
    case "by-value":
    case "by-reference":
      throw new SourceError(argument.position, "only an external routine takes %VAL or %REF");
    default:
      return argument;
  }
}

function checkSubscripts(
  context: Context,
  name: syntax.Name,
  { dimensions }: Variable,
  written: readonly syntax.Argument[],
): Expression[] {
  if (written.length !== dimensions.length) {
    const wanted = counted(dimensions.length, "subscript");
    throw new SourceError(name.position, `'${name.text}' takes ${wanted}, not ${written.length}`);
  }
  return written.map((subscript) => checkInteger(context, plainArgument(subscript), "a subscript"));
}

export function checkSubstring(context: Context, reference: syntax.Reference, whole: Expression): Expression {
  const { name, substring } = reference;
  const { type } = whole;
  if (isWholeArray(whole)) throw fortran90(name.position, "an array section");
  if (type.kind !== "character")
    throw new SourceError(name.position, `'${name.text}' is ${describeType(type)}, so it has no substrings`);
  const [first, last] = [substring?.first, substring?.last].map(
    (bound) => bound && checkInteger(context, bound, "a substring's bound"),
  );
  const [from, to] = [first ? integerValue(first) : 1, last ? integerValue(last) : type.size];
  const isFixed = from !== undefined && to !== undefined;
  if (isFixed && from <= to && (from < 1 || to > (type.size ?? to)))
    context.warn(name.position, `the substring (${from}:${to}) reaches outside '${name.text}'`);
  if (whole.kind === "constant") {
    const text = String(whole.value);
    if (isFixed) return stringConstant(text.slice(from - 1, Math.max(to, 0)));
    whole = storedBytes(context, reference, text, type);
  }
  if (whole.kind !== "place") throw new SourceError(name.position, "a function's result has no substrings");
  const size = isFixed
    ? Math.max(to - from + 1, 0)
    : isSameValue(first ?? integerConstant(1), last)
      ? 1
      : undefined;
  return { ...whole, type: { kind: "character", size }, substring: { first, last } } satisfies Place;
}

/** Knowing that `s(i:i)` is one character saves a call to the runtime. */
function isSameValue(one: Expression, other: Expression | undefined): boolean {
  if (one.kind === "constant" && other?.kind === "constant") return one.value === other.value;
  if (one.kind === "place" && other?.kind === "place")
    return one.variable === other.variable && !one.subscripts;
  if (one.kind !== "arithmetic" || other?.kind !== "arithmetic") return false;
  return (
    one.operator === other.operator &&
    isSameValue(one.left, other.left) &&
    isSameValue(one.right, other.right)
  );
}
