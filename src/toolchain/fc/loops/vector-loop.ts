/** An inner loop, in strips for the vector unit. */
import * as ir from "../../ir/expressions.ts";
import { STRIP_LENGTH } from "../../ir/vectors.ts";
import type { CountedLoop, Expression, LoopControl } from "../check/tree.ts";
import type { Context } from "../lower/context.ts";
import { countRounds } from "../lower/counted-loop.ts";
import { unless, word } from "../lower/scalars.ts";
import { DependenceTest } from "./dependence.ts";
import { flowOf } from "./flow.ts";
import { hold } from "./hidden.ts";
import { Polynomial, valueAfter } from "./polynomial.ts";
import { Subscripts } from "./subscripts.ts";
import { VectorBody } from "./vector-body.ts";
import { carriedScalars, checkShape } from "./vector-scalars.ts";
import { partsOf, placeOf } from "./walk.ts";

/** The same control, but one that may be evaluated again. */
function withoutCalls(context: Context, control: LoopControl): LoopControl {
  const { variable, first, last, step } = control;
  if (![first, last, step].flatMap(partsOf).some(({ kind }) => kind === "call")) return control;
  const held = (bound: Expression): Expression => (bound.kind === "constant" ? bound : hold(context, bound));
  return { variable, first: held(first), last: held(last), step: held(step) };
}

/** Returns whether a test at run time may choose a scalar copy instead. Throws a `Refusal`, leaving code behind. */
export function lowerVectorLoop(context: Context, loop: CountedLoop): boolean {
  checkShape(loop);
  const { body } = loop;
  const { storage, position } = context;
  const flow = flowOf(body);
  const subscripts = new Subscripts(context, [loop.control.variable, ...flow.written]);
  const { inductions, reductions } = carriedScalars(loop, flow, subscripts);
  const [again, scalar, finish, end] = Array.from({ length: 4 }, context.newLabel);

  const control = withoutCalls(context, loop.control);
  const index = { start: subscripts.atStart(control.first), step: subscripts.atStart(control.step) };
  const trips = countRounds(context, index.start.value, context.value(control.last), index.step.value);
  context.branch(ir.compare("eq", trips, word(0)), finish);
  subscripts.known.set(control.variable, index);
  for (const [variable, increments] of inductions) {
    const step = increments.reduce((sum, each) => sum.plus(subscripts.atStart(each)), Polynomial.of(0));
    subscripts.known.set(variable, { start: subscripts.atStart(placeOf(variable)), step });
  }

  const counter = ir.slotAddress(context.newSlot(4, 4));
  const done = ir.load("i32", counter);
  const vectors = new VectorBody(context, subscripts, done, reductions);
  vectors.statements(body);
  vectors.storeTemporaries(flow);
  const dependences = new DependenceTest(context, trips, scalar);
  dependences.check(vectors.references);

  context.store(counter, word(0));
  context.place(again);
  // For the debugger: the variable holds its value for the strip's first element.
  context.store(storage.addressOf(control.variable), valueAfter(index, done));
  const most = word(STRIP_LENGTH);
  const length = unless(
    context,
    ir.binary("sub", trips, done),
    (left) => ir.compare("le", left, most),
    () => most,
  );
  context.emit({ kind: "strip", length, steps: vectors.strip.steps });
  context.store(counter, ir.binary("add", done, most));
  context.branch(ir.compare("lt", done, trips), again);

  const lastTrip = ir.binary("sub", trips, word(1));
  for (const [variable, progression] of subscripts.known)
    if (variable !== control.variable)
      context.store(storage.addressOf(variable), valueAfter(progression, lastTrip));
  context.place(finish);
  context.store(storage.addressOf(control.variable), valueAfter(index, trips));
  if (!dependences.hasRunTimeTests) return false;
  context.jump(end);
  context.place(scalar);
  context.countedLoop(control, () => context.statements(body));
  context.position = position;
  context.place(end);
  return true;
}
