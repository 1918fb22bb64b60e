import { integer } from "../../ir/expressions.ts";
import { SourceError } from "../../source.ts";
import { truthOf } from "../check/fold.ts";
import { stored, unnamedVariable } from "../check/steps.ts";
import type { Cleanup, Expression, Statement, StatementOf } from "../check/tree.ts";
import { isSigned } from "../types/types.ts";
import { lowerBranch, lowerChoice } from "./conditions.ts";
import { lowerEffect, lowerValue } from "./expressions.ts";
import type { FunctionBuilder } from "./function-builder.ts";
import { lowerInitializer } from "./initializers.ts";

/** Each way out of a scope gets its own copy of them. */
const MOST_CLEANUPS = 100_000;

export function lowerStatement(builder: FunctionBuilder, statement: Statement): void {
  builder.position = statement.position;
  switch (statement.kind) {
    case "block": {
      const { scope } = builder;
      builder.enter(statement);
      for (const inner of statement.body) lowerStatement(builder, inner);
      builder.scope = scope;
      return;
    }
    case "expression":
      lowerEffect(builder, statement.expression);
      return;
    case "initialize":
      return lowerInitializer(builder, statement.variable, statement.initializer);
    case "if":
      return lowerIf(builder, statement);
    case "loop":
      return lowerLoop(builder, statement);
    case "switch":
      return lowerSwitch(builder, statement);
    case "label":
      return builder.place(builder.labelOf(statement.target));
    case "goto":
      lowerCleanups(builder, statement.cleanup, statement.target.cleanup);
      return builder.emit({ kind: "jump", target: builder.labelOf(statement.target), isWritten: true });
    case "computed-goto":
      return builder.emit({ kind: "jump-to", address: lowerValue(builder, statement.address) });
    case "leave":
      return lowerCleanups(builder, statement.cleanup, statement.outer);
    case "return":
      return lowerReturnWithCleanups(builder, statement);
  }
}

function chainOf(innermost: Cleanup | undefined): Cleanup[] {
  const chain: Cleanup[] = [];
  for (let cleanup = innermost; cleanup; cleanup = cleanup.outer) chain.push(cleanup);
  return chain;
}

function freesArray({ action }: Cleanup): boolean {
  return action.kind === "set-stack";
}

/** Does what is due at `from` and no longer at `to`. */
function lowerCleanups(builder: FunctionBuilder, from: Cleanup | undefined, to: Cleanup | undefined): void {
  if (from === to) return;
  const [before, after] = [new Set(chainOf(from)), new Set(chainOf(to))];
  if ([...after].some((cleanup) => freesArray(cleanup) && !before.has(cleanup))) {
    throw new SourceError(builder.position, "this jumps into the scope of a variable-length array");
  }
  const due = [...before].filter((cleanup) => !after.has(cleanup) && !cleanup.cancelled);
  if ((builder.cleanups += due.length) > MOST_CLEANUPS)
    throw new SourceError(builder.position, `the function needs more than ${MOST_CLEANUPS} cleanups`);
  for (const { action } of due) lowerEffect(builder, action);
}

function lowerReturnWithCleanups(
  builder: FunctionBuilder,
  { value, cleanup, position }: StatementOf<"return">,
): void {
  if (chainOf(cleanup).every(freesArray)) return lowerReturn(builder, value);
  const result = value && value.type.kind !== "void" ? unnamedVariable(value.type, position) : undefined;
  if (value) lowerEffect(builder, result ? stored(result, value) : value);
  lowerCleanups(builder, cleanup, undefined);
  lowerReturn(builder, result);
}

function lowerIf(builder: FunctionBuilder, { arms, otherwise }: StatementOf<"if">): void {
  const done = builder.newLabel();
  for (const { test, body } of arms) {
    const next = builder.newLabel();
    builder.position = test.position;
    const start = builder.body.length;
    lowerBranch(builder, test, false, next);
    lowerStatement(builder, body);
    builder.jumpOnward(done, start);
    builder.place(next);
  }
  if (otherwise) lowerStatement(builder, otherwise);
  builder.place(done);
}

/** The test is at the bottom, so that a round takes one branch. */
function lowerLoop(builder: FunctionBuilder, loop: StatementOf<"loop">): void {
  const { test, step } = loop;
  const [top, bottom] = [builder.newLabel(), builder.newLabel()];
  const isEndless = !test || truthOf(test) === true;
  if (loop.testsFirst && !isEndless) builder.jump(bottom);
  const start = builder.body.length;
  builder.place(top);
  lowerStatement(builder, loop.body);
  builder.place(builder.labelOf(loop.next));
  if (step) {
    builder.position = step.position;
    lowerEffect(builder, step);
  }
  builder.place(bottom);
  builder.position = (test ?? loop).position;
  if (isEndless) builder.jumpOnward(top, start);
  else lowerBranch(builder, test, true, top);
  builder.place(builder.labelOf(loop.exit));
}

function lowerSwitch(builder: FunctionBuilder, statement: StatementOf<"switch">): void {
  builder.emit({
    kind: "switch",
    value: lowerValue(builder, statement.value),
    signed: isSigned(statement.value.type),
    cases: statement.cases.map(({ low, high, target }) => ({ low, high, target: builder.labelOf(target) })),
    otherwise: builder.labelOf(statement.otherwise),
  });
  lowerStatement(builder, statement.body);
  builder.place(builder.labelOf(statement.exit));
}

export function lowerReturn(builder: FunctionBuilder, value: Expression | undefined): void {
  if (!value || value.type.kind === "void") {
    if (value) lowerEffect(builder, value);
    const isMain = builder.definition.variable.name === "main";
    builder.emit({ kind: "return", value: isMain ? integer("i32", 0) : undefined });
  } else if (value.kind === "conditional") {
    lowerChoice(builder, value.test, (truth) => lowerReturn(builder, truth ? value.then : value.otherwise));
  } else if (value.type.kind === "record") {
    builder.emit({ kind: "return-block", from: lowerValue(builder, value) });
  } else {
    builder.emit({ kind: "return", value: lowerValue(builder, value) });
  }
}
