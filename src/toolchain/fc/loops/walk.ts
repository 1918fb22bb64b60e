/** Ways through the checked tree. */
import type { Argument, Expression, Io, IoItem, Place, Statement, Variable } from "../check/tree.ts";

export function passedExpressions(list: readonly Argument[]): Expression[] {
  return list.flatMap((each) => {
    if (each.kind === "procedure") return [];
    return "type" in each ? each : each.operand;
  });
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "constant":
      return [];
    case "place": {
      const { subscripts = [], substring } = expression;
      return [...subscripts, substring?.first ?? [], substring?.last ?? []].flat();
    }
    case "convert":
    case "negate":
    case "not":
    case "copy":
      return [expression.operand];
    case "arithmetic":
    case "compare":
    case "logic":
      return [expression.left, expression.right];
    case "concatenate":
      return expression.parts;
    case "intrinsic":
      return expression.arguments;
    case "call":
      return passedExpressions(expression.arguments);
    case "let":
      return [...expression.bindings.flatMap(({ target, value }) => [value, target]), expression.value];
  }
}

/** The expression and all that is inside it. */
export function partsOf(expression: Expression): Expression[] {
  return [expression, ...operandsOf(expression).flatMap(partsOf)];
}

export function placeOf(variable: Variable): Place {
  return { kind: "place", type: variable.type, variable };
}

export function variablesIn(expressions: readonly Expression[]): Variable[] {
  return expressions.flatMap(partsOf).flatMap((part) => (part.kind === "place" ? part.variable : []));
}

/** The unit and the format. */
export function ioControls({ unit, format }: Io): Expression[] {
  const given =
    format?.kind === "assigned" ? placeOf(format.variable) : format?.kind === "text" && format.text;
  return [unit ?? [], given || []].flat();
}

function itemExpressions(item: IoItem): Expression[] {
  if (item.kind !== "implied-loop") return [item];
  const { variable, first, last, step } = item.control;
  return [placeOf(variable), first, last, step, ...item.items.flatMap(itemExpressions)];
}

/** Those of the statement itself, and not of the statements inside it. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "assignment":
      return [statement.value, statement.target];
    case "io":
      return [
        ...ioControls(statement),
        ...statement.specifiers.values(),
        ...statement.items.flatMap(itemExpressions),
      ];
    case "do":
      return itemExpressions({ kind: "implied-loop", control: statement.control, items: [] });
    case "while":
    case "if":
      return statement.condition ? [statement.condition] : [];
    case "assigned-goto":
      return [placeOf(statement.variable)];
    case "computed-goto":
      return [statement.selector];
    case "arithmetic-if":
      return [statement.value];
    case "call":
      return passedExpressions(statement.arguments);
    case "return":
      return statement.alternate ? [statement.alternate] : [];
    case "stop":
    case "pause":
      return statement.code ? [statement.code] : [];
    case "label":
    case "goto":
    case "entry":
      return [];
  }
}

/** The statements at every depth, in order. */
export function statementsIn(body: readonly Statement[]): Statement[] {
  return body.flatMap((statement) => [
    statement,
    ...("body" in statement ? statementsIn(statement.body) : []),
    ...(statement.kind === "if" ? statementsIn(statement.otherwise) : []),
  ]);
}

/** Every expression at every depth. */
export function expressionsIn(body: readonly Statement[]): Expression[] {
  return statementsIn(body).flatMap(expressionsOf).flatMap(partsOf);
}

export function mentionsIn(body: readonly Statement[]): Variable[] {
  return variablesIn(statementsIn(body).flatMap(expressionsOf));
}

export function jumpTargetsOf(statement: Statement): readonly number[] {
  if (statement.kind === "goto") return [statement.label];
  if (statement.kind === "call") return statement.alternates;
  if (statement.kind === "io") return [statement.errorLabel ?? [], statement.endLabel ?? []].flat();
  return "labels" in statement ? statement.labels : [];
}

export function labelsIn(body: readonly Statement[]): number[] {
  return statementsIn(body).flatMap((statement) => (statement.kind === "label" ? statement.label : []));
}

const numbers = new WeakMap<object, number>();
let nextNumber = 0;

/** A number that no other object has. */
export function identityOf(object: object): number {
  if (!numbers.has(object)) numbers.set(object, nextNumber++);
  return numbers.get(object)!;
}

/** Equal for expressions that are written alike. */
export function spellingOf(expression: Expression): string {
  return JSON.stringify(expression, (key, part: unknown) => {
    if (key === "variable") return identityOf(part as Variable);
    return typeof part === "bigint" ? String(part) : part;
  });
}
