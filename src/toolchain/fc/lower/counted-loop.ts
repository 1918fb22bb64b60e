/** DO loops. The bounds are read once, and the variable ends one step past the last round. */
import * as ir from "../../ir/expressions.ts";
import { isFloat, SIZE_OF, type Condition, type Expression as Value, type Label } from "../../ir/ir.ts";
import type { LoopControl } from "../check/tree.ts";
import type { Context } from "./context.ts";
import { negative, ordered, unless, widened } from "./scalars.ts";

export function lowerCountedLoop(context: Context, control: LoopControl, lowerBody: () => void): void {
  const { position } = context;
  const [top, done] = [context.newLabel(), context.newLabel()];
  const [first, last, given] = [control.first, control.last, control.step].map((each) =>
    context.pin(context.value(each)),
  );
  const address = context.storage.addressOf(control.variable);
  const step = context.keep(given);
  // A narrow variable may well run to its largest value, which it cannot be seen to pass.
  const isUnitStep = given.kind === "integer" && given.value * given.value === 1n && SIZE_OF[given.type] >= 4;
  const limit = isUnitStep ? context.keep(last) : undefined;
  context.store(address, first);
  skipIfEmpty(context, [first, last, given], done);
  const rounds = limit ? undefined : ir.slotAddress(context.newSlot(8, 4));
  const countType = first.type === "i64" ? "i64" : "i32";
  if (rounds) context.store(rounds, laterRounds(context, first, last, given));

  context.place(top);
  lowerBody();
  context.position = position;
  const next = context.pin(ir.binary("add", ir.load(first.type, address), step));
  context.store(address, next);
  if (limit) context.branch(ordered(signOf(step) === 1 ? "le" : "ge", next, limit), top);
  if (rounds) {
    const left = context.pin(ir.binary("sub", ir.load(countType, rounds), ir.integer(countType, 1)));
    context.store(rounds, left);
    context.branch(ir.negated(ir.compare("eq", left, ir.integer(countType, -1))), top);
  }
  context.place(done);
}

/** How many rounds an INTEGER loop makes, as a value that is good in every round. */
export function countRounds(context: Context, first: Value, last: Value, step: Value): Value {
  if (first.kind === "integer" && last.kind === "integer" && step.kind === "integer" && step.value !== 0n) {
    const rounds = (last.value - first.value + step.value) / step.value;
    return ir.integer("i32", rounds > 0n ? rounds : 0n);
  }
  const rounds = ir.slotAddress(context.newSlot(4, 4));
  const done = context.newLabel();
  const [from, to, by] = [first, last, step].map((each) => context.pin(each));
  context.store(rounds, ir.zero("i32"));
  skipIfEmpty(context, [from, to, by], done);
  context.store(rounds, ir.offsetBy(ir.convert("i32", laterRounds(context, from, to, by), true), 1));
  context.place(done);
  return ir.load("i32", rounds);
}

/** If it is a constant. */
function signOf(value: Value): number | undefined {
  return value.kind === "integer" || value.kind === "float" ? Math.sign(Number(value.value)) : undefined;
}

function isAscending(step: Value): Condition {
  return ordered("gt", step, ir.zero(step.type));
}

function skipIfEmpty(context: Context, [first, last, step]: readonly Value[], done: Label): void {
  const skipIf = (low: Value, high: Value): void => {
    if (low.kind !== "integer" || high.kind !== "integer") context.branch(ordered("lt", low, high), done);
    else if (low.value < high.value) context.jump(done);
  };
  const sign = signOf(step);
  if (sign !== undefined) return sign > 0 ? skipIf(last, first) : skipIf(first, last);
  const [ascending, onward] = [context.newLabel(), context.newLabel()];
  context.branch(isAscending(step), ascending);
  skipIf(first, last);
  context.jump(onward);
  context.place(ascending);
  skipIf(last, first);
  context.place(onward);
}

/** How many rounds follow the first. Without a sign, the distance between any two integers fits. */
function laterRounds(context: Context, first: Value, last: Value, step: Value): Value {
  if (isFloat(step.type))
    return ir.convert("i32", ir.binary("div", ir.binary("sub", last, first), step), true);
  const distance = ir.binary("sub", widened(last), widened(first));
  const sign = signOf(step);
  const forward = (value: Value): Value => {
    if (sign === undefined) return unless(context, value, () => isAscending(step), negative);
    return sign > 0 ? value : negative(value);
  };
  return ir.binary("udiv", forward(distance), forward(widened(step)));
}
