import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { unqualified, VOID } from "../types/types.ts";
import { requireInteger } from "./constants.ts";
import type { Context, NamedLabel, OpenFunction, OpenSwitch, Surroundings } from "./context.ts";
import { assignable, promote } from "./conversions.ts";
import { checkDeclaration, checkStaticAssertion } from "./declarations.ts";
import { checkCondition, checkInteger, checkValue } from "./expressions.ts";
import { converted, integerConstant } from "./fold.ts";
import { applyCast } from "./operators.ts";
import { ADDRESS } from "./stack.ts";
import { effect, stored, unnamedVariable } from "./steps.ts";
import type { Expression, Statement, StatementOf, Target } from "./tree.ts";

function sequence(body: readonly Statement[], position: Position): StatementOf<"block"> {
  return { kind: "block", position, variables: [], body };
}

/** Checks statements in the current scope, and makes them that scope's block. */
export function checkItems(context: Context, { items, position, end }: syntax.Block): StatementOf<"block"> {
  return checkScope(context, position, end, () => items.map((item) => checkStatement(context, item)));
}

function checkScope(
  context: Context,
  position: Position,
  end: Position,
  check: () => Statement[],
): StatementOf<"block"> {
  const open = context.enclosingFunction(position, "a statement");
  const outer = open.cleanup;
  const body = check();
  if (open.cleanup !== outer) body.push({ kind: "leave", position: end, cleanup: open.cleanup, outer });
  open.cleanup = outer;
  if (context.scope.labels) requirePlaced(context.scope.labels);
  const variables = [...context.scope.names.values()].flatMap((binding) =>
    binding.kind === "variable" && binding.variable.linkage === "none" ? binding.variable : [],
  );
  return { kind: "block", position, variables, types: context.scope.types, body };
}

export function checkStatementExpression(context: Context, written: syntax.Block): Expression {
  const { items, position } = written;
  context.enclosingFunction(position, "a statement expression");
  const block = context.inScope(() => checkItems(context, written));
  const body = [...block.body];
  const leave = body.at(-1)?.kind === "leave" ? body.splice(-1) : [];
  const labeled = items.at(-1)?.kind === "labeled" ? body.pop() : undefined;
  if (labeled?.kind === "block") body.push(...labeled.body);
  const last = body.pop();
  if (last?.kind !== "expression" || last.expression.type.kind === "void")
    return { kind: "statements", type: VOID, position, body: block };
  const type = unqualified(last.expression.type);
  // The value must outlast what is cleaned up.
  const result = leave.length > 0 ? unnamedVariable(type, position) : last.expression;
  if (leave.length > 0) body.push(effect(stored(result, last.expression)), ...leave);
  return { kind: "statements", type, position, body: { ...block, body }, result };
}

function checkStatement(context: Context, statement: syntax.Statement): Statement {
  const { position } = statement;
  const open = context.enclosingFunction(position, "a statement");
  switch (statement.kind) {
    case "block":
      return context.inScope(() => checkItems(context, statement));
    case "declaration":
      return sequence(checkDeclaration(context, statement), position);
    case "static-assertion":
      checkStaticAssertion(context, statement);
      return sequence([], position);
    case "empty":
      return sequence([], position);
    case "expression":
      return { kind: "expression", position, expression: checkValue(context, statement.expression) };
    case "if": {
      const arms = statement.arms.map(({ test, body }) => ({
        test: checkCondition(context, test),
        body: checkStatement(context, body),
      }));
      return {
        kind: "if",
        position,
        arms,
        otherwise: statement.otherwise && checkStatement(context, statement.otherwise),
      };
    }
    case "for":
    case "do":
      return context.inScope(() =>
        checkScope(context, position, position, () => checkLoop(context, open, statement)),
      );
    case "switch":
      return checkSwitch(context, open, statement);
    case "labeled": {
      const labels = statement.labels.map((label): Statement => ({
        kind: "label",
        position: label.position,
        target: checkLabel(context, open, label),
      }));
      return sequence([...labels, checkStatement(context, statement.body)], position);
    }
    case "goto":
      return {
        kind: "goto",
        position,
        target: namedLabel(context, statement.name, position).target,
        cleanup: open.cleanup,
      };
    case "computed-goto":
      return {
        kind: "computed-goto",
        position,
        address: applyCast(checkCondition(context, statement.address), ADDRESS, position),
      };
    case "local-labels":
      context.scope.labels ??= new Map();
      for (const name of statement.names)
        context.scope.labels.set(name, { name, target: { position }, placed: false });
      return sequence([], position);
    case "break":
    case "continue": {
      const isBreak = statement.kind === "break";
      const target = isBreak ? open.surroundings.breakTarget : open.surroundings.continueTarget;
      if (!target)
        throw new SourceError(
          position,
          `'${statement.kind}' is outside a loop${isBreak ? " or switch" : ""}`,
        );
      return { kind: "goto", position, target, cleanup: open.cleanup };
    }
    case "return":
      return {
        kind: "return",
        position,
        cleanup: open.cleanup,
        value: statement.value && checkResult(context, open, statement.value),
      };
  }
}

function checkResult(context: Context, { result }: OpenFunction, written: syntax.Expression): Expression {
  const value = checkValue(context, written);
  if (result.kind !== "void") return promote(assignable(context, value, result, "return"));
  if (value.type.kind !== "void") context.warn(value.position, "a void function returns a value");
  return converted(value, VOID);
}

function checkBody(
  context: Context,
  open: OpenFunction,
  body: syntax.Statement,
  changes: Surroundings,
): Statement {
  const outer = open.surroundings;
  open.surroundings = { ...outer, ...changes };
  const checked = checkStatement(context, body);
  open.surroundings = outer;
  return checked;
}

function checkLoop(
  context: Context,
  open: OpenFunction,
  loop: syntax.StatementOf<"for" | "do">,
): Statement[] {
  const { position } = loop;
  const start = loop.start ? [checkStatement(context, loop.start)] : [];
  const test = loop.test && checkCondition(context, loop.test);
  const step = loop.step && checkValue(context, loop.step);
  const { cleanup } = open;
  const [next, exit] = [
    { position, cleanup },
    { position, cleanup },
  ];
  const body = checkBody(context, open, loop.body, { breakTarget: exit, continueTarget: next });
  const checked: Statement = {
    kind: "loop",
    position,
    testsFirst: loop.kind === "for",
    test,
    step,
    body,
    next,
    exit,
  };
  return [...start, checked];
}

function checkSwitch(
  context: Context,
  open: OpenFunction,
  statement: syntax.StatementOf<"switch">,
): Statement {
  const { position } = statement;
  const value = promote(checkValue(context, statement.value));
  if (value.type.kind !== "integer")
    throw new SourceError(value.position, `cannot switch on ${describe(value.type)}`);
  const exit = { position, cleanup: open.cleanup };
  const found: OpenSwitch = { type: value.type, cases: [] };
  const body = checkBody(context, open, statement.body, { breakTarget: exit, switch: found });
  const cases = found.cases
    .filter(({ low, high }) => low <= high)
    .sort((one, other) => Number(one.low - other.low));
  const duplicate = cases.find(({ low }, index) => index > 0 && low <= cases[index - 1].high);
  if (duplicate) throw new SourceError(duplicate.target.position, `duplicate case value ${duplicate.low}`);
  return { kind: "switch", position, value, cases, otherwise: found.otherwise ?? exit, body, exit };
}

function namedLabel(context: Context, name: string, position: Position): NamedLabel {
  const local = context.lookUpLocalLabel(name);
  if (local) return local;
  const { labels } = context.enclosingFunction(position, "a label");
  const label = labels.get(name) ?? { name, target: { position }, placed: false };
  labels.set(name, label);
  return label;
}

export function checkLabelAddress(context: Context, name: string, position: Position): Target {
  const { target } = namedLabel(context, name, position);
  context.function?.addressedLabels.add(target);
  return target;
}

export function requirePlaced(labels: ReadonlyMap<string, NamedLabel>): void {
  for (const { name, placed, target } of labels.values()) {
    if (!placed) throw new SourceError(target.position, `the label '${name}' is not defined`);
  }
}

function checkLabel(context: Context, open: OpenFunction, label: syntax.StatementLabel): Target {
  const { position } = label;
  if (label.kind === "name") {
    const named = namedLabel(context, label.name, position);
    if (named.placed) throw new SourceError(position, `duplicate label '${label.name}'`);
    named.placed = true;
    named.target.cleanup = open.cleanup;
    return named.target;
  }
  const owner = open.surroundings.switch;
  if (!owner) throw new SourceError(position, `'${label.kind}' is outside a switch`);
  const target = { position };
  if (label.kind === "case") {
    const bound = (written: syntax.Expression): bigint => {
      const value = checkInteger(context, written, "the case value");
      return requireInteger(integerConstant(value, owner.type, position), "the case value");
    };
    const low = bound(label.low);
    owner.cases.push({ low, high: label.high ? bound(label.high) : low, target });
  } else {
    if (owner.otherwise) throw new SourceError(position, "more than one 'default' in a switch");
    owner.otherwise = target;
  }
  return target;
}
