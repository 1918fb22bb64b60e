import * as ir from "../../ir/expressions.ts";
import type { Expression as Value, Label } from "../../ir/ir.ts";
import type { Expression, Statement } from "../check/tree.ts";
import { lowerSpecialLoop } from "../loops/special-loop.ts";
import { callSubroutine } from "./calls.ts";
import type { Context } from "./context.ts";
import { lowerAssignment } from "./expressions.ts";
import { lowerIo } from "./io.ts";
import { ordered, scalarTypeOf, widened, word } from "./scalars.ts";

type StatementOf<Kind extends Statement["kind"]> = Statement & { kind: Kind };

/** Where an ENTRY's routine starts. No label of the source is 0. */
export const ENTRY_LABEL = 0;

export function lowerStatement(context: Context, statement: Statement): void {
  context.position = statement.position;
  switch (statement.kind) {
    case "assignment":
      return lowerAssignment(context, statement);
    case "io":
      return lowerIo(context, statement);
    case "do":
      if (lowerSpecialLoop(context, statement)) return;
      return context.countedLoop(statement.control, () => context.statements(statement.body));
    case "while":
      return lowerWhile(context, statement);
    case "label":
      return context.place(context.label(statement.label));
    case "goto":
      return context.emit({ kind: "jump", target: context.label(statement.label), isWritten: true });
    case "assigned-goto":
      return lowerAssignedGoto(context, statement);
    case "computed-goto":
      return jumpToNth(context, context.value(statement.selector), statement.labels);
    case "arithmetic-if":
      return lowerArithmeticIf(context, statement);
    case "if":
      return lowerIf(context, statement);
    case "call": {
      const taken = callSubroutine(context, statement, statement.alternates.length > 0);
      return taken && jumpToNth(context, taken, statement.alternates);
    }
    case "return":
      return lowerReturn(context, statement.alternate);
    case "stop":
    case "pause":
      return context.withScratch(() => lowerHalt(context, statement));
    case "entry":
      if (statement.entry.symbol === context.entry.symbol) context.place(context.label(ENTRY_LABEL));
  }
}

function lowerIf(context: Context, statement: StatementOf<"if">): void {
  const done = context.newLabel();
  // A chain of ELSE IFs may be longer than the stack is deep.
  let rest: readonly Statement[] = [statement];
  while (rest.length === 1 && rest[0].kind === "if") {
    const { condition, body, otherwise, position }: StatementOf<"if"> = rest[0];
    const [next, start] = [context.newLabel(), context.body.length];
    context.position = position;
    context.branchOn(condition, false, next);
    context.statements(body);
    context.jumpOnward(done, start);
    context.place(next);
    rest = otherwise;
  }
  context.statements(rest);
  context.place(done);
}

/** The test is at the bottom, so that a round takes one branch. */
function lowerWhile(context: Context, { condition, body, position }: StatementOf<"while">): void {
  const [top, bottom] = [context.newLabel(), context.newLabel()];
  if (condition) context.jump(bottom);
  const start = context.body.length;
  context.place(top);
  context.statements(body);
  context.place(bottom);
  context.position = position;
  if (condition) context.branchOn(condition, true, top);
  else context.jumpOnward(top, start);
}

function lowerArithmeticIf(context: Context, statement: StatementOf<"arithmetic-if">): void {
  const value = context.pin(context.value(statement.value));
  const zero = ir.zero(value.type);
  const [below, at, above] = statement.labels.map((label) => context.label(label));
  if (below === above) {
    context.branch(ordered("eq", value, zero), at);
  } else {
    context.branch(ordered(below === at ? "le" : "lt", value, zero), below);
    if (at !== below && at !== above) context.branch(ordered("eq", value, zero), at);
  }
  context.jump(above);
}

/** Goes on if `value` is none of the keys. */
function jumpByTable(context: Context, value: Value, targets: ReadonlyMap<number, Label>): void {
  const otherwise = context.newLabel();
  const cases = [...targets]
    .sort(([one], [other]) => one - other)
    .map(([key, target]) => ({ low: BigInt(key), high: BigInt(key), target }));
  context.emit({ kind: "switch", value: widened(value), signed: true, cases, otherwise });
  context.place(otherwise);
}

function jumpToNth(context: Context, selector: Value, labels: readonly number[]): void {
  jumpByTable(context, selector, new Map(labels.map((label, index) => [index + 1, context.label(label)])));
}

function lowerAssignedGoto(context: Context, { variable, labels }: StatementOf<"assigned-goto">): void {
  const value = ir.load(scalarTypeOf(variable.type), context.storage.addressOf(variable));
  jumpByTable(context, value, new Map(labels.map((label) => [label, context.label(label)])));
  context.callRuntime("bad_goto", []);
}

function lowerHalt(context: Context, { kind, code }: StatementOf<"stop" | "pause">): void {
  if (code && code.type.kind !== "character")
    return context.callRuntime(`${kind}_number`, [ir.convert("i32", context.value(code), true)]);
  const { address, length } = code ? context.string(code) : { address: word(0), length: word(0) };
  context.callRuntime(kind, [address, length]);
}

export function lowerReturn(context: Context, alternate: Expression | undefined): void {
  const { result } = context.entry;
  if (result?.type.kind === "complex") {
    context.emit({ kind: "return-block", from: context.storage.addressOf(result) });
  } else if (result && result.type.kind !== "character") {
    const value = ir.load(scalarTypeOf(result.type), context.storage.addressOf(result));
    context.emit({ kind: "return", value: widened(value) });
  } else if (alternate) {
    context.emit({ kind: "return", value: ir.convert("i32", context.value(alternate), true) });
  } else {
    // Loading the 0 also gives a RETURN an instruction of its own, so that stepping stops there and at END.
    const isBare = context.part === "epilogue" && !context.unit.hasAlternateReturns;
    context.emit({ kind: "return", value: isBare ? undefined : word(0) });
  }
}
