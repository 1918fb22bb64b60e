/** Executable statements. Every label is placed here; those that nothing jumps to are dropped afterwards. */
import { SourceError } from "../../source.ts";
import { withinNestingLimit } from "../../ir/nesting.ts";
import type * as syntax from "../syntax/tree.ts";
import { checkSubroutineCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { coerce, convert } from "./conversions.ts";
import { checkData } from "./data.ts";
import {
  checkExpression,
  checkInteger,
  checkKind,
  checkPlace,
  fortran90,
  isWholeArray,
} from "./expressions.ts";
import { checkIo } from "./io.ts";
import { checkLoop, refuseLoopVariable } from "./loops.ts";
import type { Action, Expression, Place, Statement } from "./tree.ts";
import { INTEGER, integerConstant } from "./types.ts";

export function checkBlock(context: Context, statements: readonly syntax.Statement[]): Statement[] {
  return statements.flatMap((statement) => [
    ...labelled(statement),
    ...withinNestingLimit(statement.position, () => checkStatement(context, statement)),
  ]);
}

export function labelled(statement: syntax.BlockEnd | undefined): Statement[] {
  return statement?.label
    ? [{ kind: "label", label: statement.label.number, position: statement.position }]
    : [];
}

export function checkCondition(context: Context, condition: syntax.Expression): Expression {
  return checkKind(context, condition, ["logical"], "a condition");
}

function checkStatement(context: Context, statement: syntax.Statement): Statement[] {
  switch (statement.kind) {
    case "if":
      return [...checkArms(context, statement.arms), ...labelled(statement.end)];
    case "do":
      return checkLoop(context, statement);
    case "data":
      for (const { targets, values } of statement.sets) checkData(context, targets, values);
      return [];
    case "type":
      for (const { name, values } of statement.declarators)
        if (values) checkData(context, [{ kind: "reference", name, position: name.position }], values);
      return [];
    case "entry":
      throw new SourceError(statement.position, "an ENTRY cannot stand inside a DO loop or an IF block");
    default: {
      const action = checkAction(context, statement);
      return action ? [{ ...action, position: statement.position }] : [];
    }
  }
}

function checkArms(context: Context, arms: readonly syntax.Arm[]): Statement[] {
  const checked = arms.map(({ condition, body, position }) => ({
    condition: condition && checkCondition(context, condition),
    body: checkBlock(context, body),
    position,
  }));
  return checked.reduceRight<Statement[]>(
    (otherwise, { condition, body, position }) =>
      condition ? [{ kind: "if", condition, body, otherwise, position }] : body,
    [],
  );
}

function checkAction(context: Context, statement: syntax.Statement): Action | undefined {
  const { labels } = context;
  const jump = (label: syntax.Label): number => labels.jump(label);
  switch (statement.kind) {
    case "assignment":
      return checkAssignment(context, statement.target, statement.value);
    case "assign": {
      const target = checkLabelVariable(context, statement.variable);
      const value = convert(integerConstant(labels.assign(statement.target)), target.type);
      return { kind: "assignment", target, value };
    }
    case "goto":
      return { kind: "goto", label: jump(statement.target) };
    case "computed-goto": {
      const selector = checkInteger(context, statement.selector, "the selector of a computed GOTO");
      return { kind: "computed-goto", selector, labels: statement.targets.map(jump) };
    }
    case "assigned-goto": {
      statement.targets?.forEach(jump);
      const { variable } = checkLabelVariable(context, statement.variable);
      return { kind: "assigned-goto", variable, labels: labels.assigned };
    }
    case "arithmetic-if": {
      const value = checkKind(context, statement.value, ["integer", "real"], "the value of an arithmetic IF");
      const [negative, zero, positive] = statement.targets.map(jump);
      return { kind: "arithmetic-if", value, labels: [negative, zero, positive] };
    }
    case "exit":
    case "cycle": {
      const loop = labels.loops.at(-1);
      if (!loop)
        throw new SourceError(statement.position, `${statement.kind.toUpperCase()} is outside any DO loop`);
      return { kind: "goto", label: labels.use(loop[statement.kind]) };
    }
    case "call":
      return checkSubroutineCall(context, statement.name, statement.arguments);
    case "return": {
      const { alternate } = statement;
      if (alternate && context.unit.kind !== "subroutine")
        throw new SourceError(alternate.position, "only a subroutine has alternate returns");
      return {
        kind: "return",
        alternate: alternate && checkInteger(context, alternate, "an alternate return"),
      };
    }
    case "stop":
    case "pause": {
      const what = `the code of ${statement.kind.toUpperCase()}`;
      const code = statement.code && checkKind(context, statement.code, ["integer", "character"], what);
      return { kind: statement.kind, code: code?.type.kind === "integer" ? convert(code, INTEGER) : code };
    }
    case "io":
      return checkIo(context, statement);
    default:
      return undefined;
  }
}

function checkAssignment(context: Context, written: syntax.Reference, value: syntax.Expression): Action {
  const target = checkPlace(context, written);
  if (isWholeArray(target))
    throw fortran90(
      written.position,
      `assignment to a whole array ('${written.name.text}' has no subscripts)`,
    );
  refuseLoopVariable(context, target.variable, written.name);
  return {
    kind: "assignment",
    target,
    value: coerce(context, value, checkExpression(context, value), target.type),
  };
}

function checkLabelVariable(context: Context, name: syntax.Name): Place {
  const place = checkPlace(context, { kind: "reference", name, position: name.position });
  if (place.type.kind === "integer" && place.type.size >= 4 && place.variable.dimensions.length === 0)
    return place;
  throw new SourceError(name.position, `'${name.text}' must be an INTEGER*4 scalar to hold a label`);
}
