/** Calls of functions and subroutines, and their arguments. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context, Entity } from "./context.ts";
import { claim, typeOf } from "./entities.ts";
import {
  checkArrayOrScalar,
  checkExpression,
  checkKind,
  checkPlace,
  fortran90,
  isWholeArray,
} from "./expressions.ts";
import { applyInquiry, isInquiry } from "./inquiries.ts";
import {
  applyIntrinsic,
  isIntrinsic,
  isLaterFunction,
  isLaterSubroutine,
  isPassable,
  isStandardIntrinsic,
  movedBits,
} from "./intrinsics.ts";
import { libraryResult, wideForm } from "./library.ts";
import { plainArgument } from "./references.ts";
import { expandStatementFunction } from "./statement-functions.ts";
import type { Action, Argument, Expression, Procedure } from "./tree.ts";
import { stringConstant } from "./types.ts";

export function routineSymbol(name: string): string {
  return `_${name}_`;
}

export function procedureOf({ name, isDummy }: Entity): Procedure {
  return isDummy
    ? { kind: "dummy", name: name.text }
    : { kind: "external", symbol: routineSymbol(name.text) };
}

export function checkFunctionCall(
  context: Context,
  name: syntax.Name,
  written: readonly syntax.Argument[],
): Expression {
  const entity = context.entity(name);
  const { text, position } = name;
  if (entity.statementFunction)
    return expandStatementFunction(context, name, entity.statementFunction, written);
  if ((entity.role === "variable" && !entity.isResult) || entity.role === "constant")
    throw new SourceError(position, `'${text}' is neither an array nor a function`);
  const isOpen = entity.role === undefined && !entity.isDummy;
  const intrinsic = entity.role === "intrinsic" || (isOpen && isIntrinsic(text));
  const result = intrinsic ? checkIntrinsicCall(context, name, written) : undefined;
  if (result) return result;
  if (isOpen && !entity.typeName && isLaterFunction(text)) refuseLaterIntrinsic(context, name);
  if (!entity.isResult) claim(context, name, "external");
  const type =
    (isUsersOwn(context, entity) ? undefined : libraryResult(text)) ?? typeOf(context, entity, position);
  if (type.size === undefined && !entity.isDummy)
    throw new SourceError(position, `the CHARACTER function '${text}' needs a length where it is called`);
  const actuals = written.map((argument) => checkArgument(context, argument, true));
  if (!entity.isDummy) context.interfaces.noteCall({ name, actuals, result: type });
  return { kind: "call", type, callee: procedureOf(entity), arguments: actuals };
}

export function checkSubroutineCall(
  context: Context,
  name: syntax.Name,
  written: readonly syntax.Argument[],
): Action {
  const { role, isDummy } = context.entity(name);
  if (role === undefined && !isDummy && isLaterSubroutine(name.text)) refuseLaterIntrinsic(context, name);
  const entity = claim(context, name, "external");
  if (name.text === "mvbits" && !isUsersOwn(context, entity)) return checkMoveBits(context, name, written);
  const values = written.filter(({ kind }) => kind !== "label");
  const actuals = values.map((argument) => checkArgument(context, argument, true));
  const alternates = written.flatMap((each) =>
    each.kind === "label" ? [context.labels.jump(each.label)] : [],
  );
  if (!entity.isDummy) context.interfaces.noteCall({ name, actuals });
  const wide = isUsersOwn(context, entity) ? undefined : wideForm(name.text, actuals);
  const callee: Procedure = wide ? { kind: "external", symbol: wide } : procedureOf(entity);
  return { kind: "call", callee, arguments: actuals, alternates };
}

function checkMoveBits(context: Context, name: syntax.Name, written: readonly syntax.Argument[]): Action {
  if (written.length !== 5)
    throw new SourceError(name.position, `MVBITS takes 5 arguments, not ${written.length}`);
  const actuals = written.map(plainArgument);
  const values = actuals.map((actual) => checkKind(context, actual, ["integer"], "an argument of MVBITS"));
  return { kind: "assignment", target: checkPlace(context, actuals[3]), value: movedBits(values) };
}

function isUsersOwn(context: Context, { name, isDummy, isDeclaredExternal }: Entity): boolean {
  return Boolean(isDummy || isDeclaredExternal) || context.interfaces.isDefined(name.text);
}

function refuseLaterIntrinsic(context: Context, { text, position }: syntax.Name): void {
  if (!context.interfaces.isDefined(text))
    throw fortran90(position, `the intrinsic ${text.toUpperCase()} (declare it EXTERNAL if it is your own)`);
}

/** Gives nothing if the call is of a routine of the user's that has the name of an intrinsic. */
function checkIntrinsicCall(
  context: Context,
  name: syntax.Name,
  written: readonly syntax.Argument[],
): Expression | undefined {
  const { text, position } = name;
  const { role, typeName } = context.entity(name);
  const isDefined = context.interfaces.isDefined(text);
  const mayBeOwn =
    role === undefined && (isDefined || (typeName !== undefined && !isStandardIntrinsic(text)));
  const actuals = written.map((argument) => checkArgument(context, argument, false));
  const values = actuals.filter((actual) => "type" in actual);
  const hasArray = text !== "len" && text !== "loc" && !isInquiry(text) && values.some(isWholeArray);
  const apply = (): Expression | string =>
    isInquiry(text) ? applyInquiry(text, values, context.floatMode) : applyIntrinsic(text, values);
  const result = values.length < actuals.length || hasArray ? "takes only values" : apply();
  if (typeof result === "string") {
    if (mayBeOwn) return undefined;
    if (hasArray) throw fortran90(position, `a whole array as the argument of ${text.toUpperCase()}`);
    throw new SourceError(position, `${text.toUpperCase()} ${result}`);
  }
  if (isDefined && role === undefined)
    context.warn(
      position,
      `this calls the intrinsic ${text.toUpperCase()}; declare it EXTERNAL to call your own`,
    );
  claim(context, name, "intrinsic");
  return result;
}

function checkArgument(context: Context, argument: syntax.Argument, isExternal: boolean): Argument {
  if (argument.kind === "by-value")
    return { kind: "by-value", operand: checkExpression(context, argument.operand) };
  if (argument.kind === "by-reference")
    return { kind: "by-reference", operand: checkArrayOrScalar(context, argument.operand) };
  if (argument.kind === "string" && argument.isHollerith && isExternal) {
    // The routine reads it as numbers, so it is filled to a whole one.
    const padded = argument.value.padEnd(Math.ceil(argument.value.length / 8) * 8);
    return { kind: "by-reference", operand: stringConstant(padded) };
  }
  const isBareName = argument.kind === "reference" && !argument.arguments && !argument.substring;
  const procedure = isBareName ? procedureNamed(context, argument.name) : undefined;
  return procedure ? { kind: "procedure", procedure } : checkArrayOrScalar(context, plainArgument(argument));
}

function procedureNamed(context: Context, name: syntax.Name): Procedure | undefined {
  if (context.bindings.has(name.text)) return undefined;
  const entity = context.entity(name);
  if (entity.role === "external") return procedureOf(entity);
  if (entity.role !== "intrinsic") return undefined;
  if (!isPassable(name.text))
    throw new SourceError(name.position, `the intrinsic ${name.text.toUpperCase()} cannot be an argument`);
  return { kind: "external", symbol: `___f77_${name.text}` };
}
