/** A FORCE_PARALLEL loop becomes a routine that does one share of it. sysroot/libc/fortran/parallel.c runs that. */
import * as ir from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import { locate, SourceError } from "../../source.ts";
import type { CountedLoop, Entry, Expression, Statement, Variable } from "../check/tree.ts";
import { INTEGER } from "../check/types.ts";
import { Context } from "../lower/context.ts";
import { countRounds } from "../lower/counted-loop.ts";
import { fixExtents } from "../lower/places.ts";
import { finishRoutine } from "../lower/routines.ts";
import { word } from "../lower/scalars.ts";
import type { ArithmeticOperator } from "../syntax/tree.ts";
import { Handover } from "./handover.ts";
import { assignment, hiddenVariable, hold, wordConstant } from "./hidden.ts";
import { sharingOf } from "./sharing.ts";
import { jumpTargetsOf, labelsIn, mentionsIn, placeOf, statementsIn } from "./walk.ts";

type Loop = CountedLoop & Statement;

function arithmetic(operator: ArithmeticOperator, left: Expression, right: Expression): Expression {
  return { kind: "arithmetic", type: left.type, operator, left, right };
}

function checkLoop({ unit, storage }: Context, { control, hints, body, position }: Loop): void {
  if (control.variable.type.kind !== "integer")
    throw new SourceError(
      position,
      `a parallel loop needs an INTEGER variable, which ${control.variable.name} is not`,
    );
  const unsized = hints.privates.find((variable) => storage.fixedSizeOf(variable) === undefined);
  if (unsized)
    throw new SourceError(position, `${unsized.name} cannot be private, since its size is not a constant`);
  const labels = new Set(labelsIn(body));
  const inside = new Set(statementsIn(body).map((statement) => statement.position));
  const loop = `the parallel loop of line ${locate(position).line}`;
  for (const statement of statementsIn(unit.body)) {
    const targets = jumpTargetsOf(statement);
    if (!inside.has(statement.position)) {
      if (targets.some((label) => labels.has(label)))
        throw new SourceError(statement.position, `this jumps into ${loop}`);
    } else if (statement.kind === "return" || targets.some((label) => !labels.has(label))) {
      throw new SourceError(statement.position, `this jumps out of ${loop}`);
    }
  }
}

/** Named after the routine and the line. */
function entryFor({ module, entry, position }: Context, dummies: readonly Variable[]): Entry {
  const stem = `loop${locate(position).line}`;
  let suffix = stem;
  for (let count = 2; module.routines.some(({ name }) => name === entry.symbol + suffix); count++)
    suffix = `${stem}_${count}`;
  return { name: `${entry.name}_${suffix}`, symbol: entry.symbol + suffix, position, dummies };
}

/** Makes the routine, and gives the arguments by which it reaches the variables that it shares. */
function outline(
  outer: Context,
  entry: Entry,
  privates: ReadonlySet<Variable>,
  handover: Handover,
  loop: Loop,
): Value[] {
  const { module, unit } = outer;
  const context = new Context(module, unit, entry);
  const body = [...handover.opening, loop, ...handover.closing];
  const reached = [...unit.variables, ...mentionsIn(body)].filter((variable) => outer.storage.has(variable));
  const words = context.storage.borrow(outer.storage, new Set(reached), privates);
  context.scope = module.debug?.openScope() ?? 0;
  context.part = "prologue";
  const start = context.site;
  context.statements(handover.opening);
  context.part = undefined;
  context.statements([loop]);
  context.part = "epilogue";
  context.statements(handover.closing);
  context.emit({ kind: "return" });
  module.routines.push(finishRoutine(context, start, false));
  return words;
}

export function lowerParallelLoop(context: Context, loop: Loop): void {
  checkLoop(context, loop);
  const { control, position } = loop;
  const { variable } = control;
  const [first, last, step] = [control.first, control.last, control.step].map((bound) =>
    bound.kind === "constant" ? bound : hold(context, bound),
  );
  const [from, to, by] = [first, last, step].map((bound) => context.value(bound));
  const [total, shareCount, eachShare] = Array.from({ length: 3 }, () =>
    placeOf(hiddenVariable(INTEGER, position)),
  );
  context.store(context.address(total), countRounds(context, from, to, by));
  const valueAfter = (trips: Expression): Expression => {
    const count: Expression =
      variable.type.size === 4 ? trips : { kind: "convert", type: variable.type, operand: trips };
    return arithmetic("+", first, arithmetic("*", count, step));
  };

  const dummies = Array.from({ length: 3 }, (): Variable => ({ ...total.variable, home: { kind: "dummy" } }));
  const [share, skipped, trips] = dummies.map(placeOf);
  const sharing = sharingOf(loop, context.module.units);
  const handover = new Handover(sharing, position, share, eachShare);
  for (const array of handover.arrays) fixExtents(context, array);
  const lastTrip = arithmetic("+", skipped, arithmetic("-", trips, wordConstant(1)));
  const entry = entryFor(context, dummies);
  const words = outline(
    context,
    entry,
    new Set([...sharing.privates, ...handover.flags.values()]),
    handover,
    {
      ...loop,
      control: { variable, first: valueAfter(skipped), last: valueAfter(lastTrip), step },
      hints: { ...loop.hints, parallel: false },
      body: handover.flagged(loop.body),
    },
  );

  context.statements(handover.preparing);
  const head = [ir.symbol(entry.symbol), context.value(total), word(words.length)];
  context.store(context.address(shareCount), context.callRuntime("parallel", [...head, ...words], "i32"));
  const [zero, one] = [0, 1].map(wordConstant);
  if (handover.gathering.length > 0)
    context.countedLoop(
      { variable: eachShare.variable, first: zero, last: arithmetic("-", shareCount, one), step: one },
      () => context.statements(handover.gathering),
    );
  context.statements([assignment(placeOf(variable), valueAfter(total), position)]);
}
