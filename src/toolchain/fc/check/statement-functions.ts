/** Statement functions, which are put in line wherever they are used. */
import { counted } from "../../../../support/text.ts";
import { type Position, SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context, StatementFunction } from "./context.ts";
import { coerce } from "./conversions.ts";
import { claim, typeOf } from "./entities.ts";
import { checkExpression } from "./expressions.ts";
import { plainArgument } from "./references.ts";
import type { Assignment, Expression, Place } from "./tree.ts";

/** Functions that each use the last one twice double at every step. */
const MAX_HIDDEN_VARIABLES = 100_000;

/** Defines one, if that is what this assignment before the first executable statement does. */
export function defineStatementFunction(
  context: Context,
  target: syntax.Reference,
  value: syntax.Expression,
): boolean {
  const { name, arguments: written, substring } = target;
  if (!written || substring || context.entity(name).bounds) return false;
  const dummies = written.flatMap((each) =>
    each.kind === "reference" && !each.arguments && !each.substring ? [each.name] : [],
  );
  if (dummies.length < written.length || context.entity(name).isDummy) return false;
  if (context.entity(name).statementFunction)
    throw new SourceError(name.position, `the statement function '${name.text}' is defined twice`);
  const repeated = dummies.find(({ text }, index) => dummies.findIndex((each) => each.text === text) < index);
  if (repeated) throw new SourceError(repeated.position, `'${repeated.text}' is an argument twice`);
  claim(context, name, "statement-function").statementFunction = { dummies, value };
  return true;
}

/** Finds the errors of one that may never be used. */
export function checkStatementFunction(
  context: Context,
  name: syntax.Name,
  definition: StatementFunction,
): void {
  const { hiddenVariables, initialValues } = context;
  const before = [hiddenVariables.length, initialValues.length];
  const places = definition.dummies.map((dummy) => hiddenPlace(context, dummy, dummy.position));
  checkBody(context, name, definition, places);
  [hiddenVariables.length, initialValues.length] = before;
}

export function expandStatementFunction(
  context: Context,
  name: syntax.Name,
  definition: StatementFunction,
  written: readonly syntax.Argument[],
): Expression {
  const { dummies } = definition;
  if (written.length !== dummies.length) {
    const wanted = counted(dummies.length, "argument");
    throw new SourceError(name.position, `'${name.text}' takes ${wanted}, not ${written.length}`);
  }
  if (context.hiddenVariables.length > MAX_HIDDEN_VARIABLES)
    throw new SourceError(name.position, "statement functions are used too often here to be put in line");
  const bindings = written.map(plainArgument).map((actual, index): Assignment => {
    const target = hiddenPlace(context, dummies[index], name.position);
    return {
      kind: "assignment",
      target,
      value: coerce(context, actual, checkExpression(context, actual), target.type),
    };
  });
  const places = bindings.map(({ target }) => target);
  const value = checkBody(context, name, definition, places);
  if (value.type.kind !== "character") return { kind: "let", type: value.type, bindings, value };
  // Assignment cuts or fills the text to the function's length.
  const target = hiddenPlace(context, name, name.position);
  bindings.push({ kind: "assignment", target, value });
  return { kind: "let", type: target.type, bindings, value: target };
}

function hiddenPlace(context: Context, name: syntax.Name, position: Position): Place {
  const type = typeOf(context, context.entity(name), name.position);
  if (type.size === undefined)
    throw new SourceError(name.position, `'${name.text}' cannot have the length (*) in a statement function`);
  return { kind: "place", type, variable: context.hiddenVariable(name.text, type, position) };
}

function checkBody(
  context: Context,
  name: syntax.Name,
  { dummies, value }: StatementFunction,
  places: readonly Place[],
): Expression {
  const entity = context.entity(name);
  const type = typeOf(context, entity);
  if (entity.isPending)
    throw new SourceError(name.position, `the statement function '${name.text}' uses itself`);
  entity.isPending = true;
  const bindings = new Map(dummies.map(({ text }, index) => [text, places[index]]));
  const checked = context.withBindings(bindings, () => checkExpression(context, value));
  entity.isPending = false;
  return coerce(context, value, checked, type);
}
