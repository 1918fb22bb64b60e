/**
 * A strip makes each reference for all its iterations before it makes the next. That is wrong just if a later
 * reference meets, in some iteration, what an earlier one meets in a later iteration, and one of them stores.
 * Byte offsets are compared, not subscripts, so the test holds through EQUIVALENCE and past a column's end.
 */
import { binary, compare } from "../../ir/expressions.ts";
import { holds } from "../../ir/fold.ts";
import type { Condition, Expression as Value, Label } from "../../ir/ir.ts";
import { STRIP_LENGTH } from "../../ir/vectors.ts";
import type { Variable } from "../check/tree.ts";
import type { Context } from "../lower/context.ts";
import { notBelowZero, word } from "../lower/scalars.ts";
import { mayOverlap } from "./overlap.ts";
import { Polynomial, type Progression } from "./polynomial.ts";
import { Refusal } from "./refusal.ts";

export interface Reference {
  readonly variable: Variable;
  /** In bytes, from the variable's start. */
  readonly offset: Progression;
  readonly isStore: boolean;
}

const homeOffset = ({ home }: Variable): number => (home.kind === "block" ? home.offset : 0);
const sizeOf = ({ variable }: Reference): number => variable.type.size ?? 1;

function truthOf({ relation, left, right, negated }: Condition): boolean | undefined {
  if (left.kind !== "integer" || right.kind !== "integer") return undefined;
  return holds(relation, left.value, right.value) !== negated;
}

/** Refuses a dependence that is certain. Where only the run can tell, it emits a test that jumps to `unsafe`. */
export class DependenceTest {
  hasRunTimeTests = false;
  readonly #context: Context;
  readonly #trips: Value;
  readonly #unsafe: Label;
  readonly #tested = new Set<string>();
  #subject = "";

  constructor(context: Context, trips: Value, unsafe: Label) {
    this.#context = context;
    this.#trips = trips;
    this.#unsafe = unsafe;
  }

  /** The references are in the order in which a strip makes them. */
  check(references: readonly Reference[]): void {
    references.forEach((later, index) => {
      if (later.isStore && !later.offset.step.isZero) this.#mustMove(later.offset.step);
      for (const earlier of references.slice(0, index))
        if ((earlier.isStore || later.isStore) && mayOverlap(earlier.variable, later.variable))
          this.#checkPair(earlier, later);
    });
  }

  #checkPair(earlier: Reference, later: Reference): void {
    this.#subject = [...new Set([earlier.variable.name, later.variable.name])].join(" and ");
    const shift = homeOffset(later.variable) - homeOffset(earlier.variable);
    const distance = later.offset.start.minus(earlier.offset.start).plus(Polynomial.of(shift));
    const [first, second] = [earlier.offset.step, later.offset.step];
    const size = sizeOf(earlier);
    if (!this.#isNew(distance.spelling, first.spelling, second.spelling, size, sizeOf(later))) return;
    // Elements of one size, on one grid, either coincide or do not meet.
    const isOnGrid = size === sizeOf(later) && shift % size === 0;
    if (isOnGrid && first.isZero && second.isZero) this.#unsafeIf(compare("eq", distance.value, word(0)));
    else if (isOnGrid && first.minus(second).isZero) this.#checkInStep(distance, first);
    else if (isOnGrid && second.isZero) this.#checkReach(distance, first, 0);
    else if (isOnGrid && first.isZero) this.#checkReach(Polynomial.of(0).minus(distance), second, 0);
    else {
      const [low, high] = this.#rangeOf(word(0), earlier);
      const [otherLow, otherHigh] = this.#rangeOf(distance.value, later);
      this.#unsafeIf(compare("lt", low, otherHigh), compare("lt", otherLow, high));
    }
  }

  #checkInStep(distance: Polynomial, stride: Polynomial): void {
    const iterations = distance.over(stride);
    if (iterations === undefined) return this.#checkReach(distance, stride, 1);
    if (iterations < 1 || iterations >= STRIP_LENGTH) return;
    if (this.#trips.kind !== "integer" || this.#trips.value > iterations) this.#refuse();
  }

  /** Unsafe if `distance` is a whole number of strides, from `fewest` up to the last iteration's. */
  #checkReach(distance: Polynomial, stride: Polynomial, fewest: number): void {
    this.#mustMove(stride);
    const exact = distance.over(stride);
    if (exact === 0 && fewest === 0) this.#refuse();
    const strides = exact === undefined ? binary("div", distance.value, stride.value) : word(exact);
    this.#unsafeIf(
      compare("ge", strides, word(fewest)),
      compare("lt", strides, this.#trips),
      compare("eq", exact === undefined ? binary("rem", distance.value, stride.value) : word(0), word(0)),
    );
  }

  #mustMove(stride: Polynomial): void {
    if (this.#isNew(stride.spelling)) this.#unsafeIf(compare("eq", stride.value, word(0)));
  }

  /** From the first byte that a reference meets to just after the last. */
  #rangeOf(start: Value, reference: Reference): [Value, Value] {
    const context = this.#context;
    const span = context.keep(
      binary("mul", reference.offset.step.value, binary("sub", this.#trips, word(1))),
    );
    const top = context.keep(binary("add", start, notBelowZero(context, span)));
    const bottom = binary("sub", binary("add", binary("add", start, start), span), top);
    return [bottom, binary("add", top, word(sizeOf(reference)))];
  }

  #isNew(...parts: (string | number)[]): boolean {
    const key = parts.join(";");
    return !this.#tested.has(key) && Boolean(this.#tested.add(key));
  }

  /** The loop is unsafe if all of them hold. */
  #unsafeIf(...conditions: Condition[]): void {
    if (conditions.some((condition) => truthOf(condition) === false)) return;
    const open = conditions.filter((condition) => truthOf(condition) === undefined);
    if (open.length === 0) this.#refuse();
    const context = this.#context;
    const safe = context.newLabel();
    for (const condition of open) context.branch({ ...condition, negated: !condition.negated }, safe);
    context.jump(this.#unsafe);
    context.place(safe);
    this.hasRunTimeTests = true;
  }

  #refuse(): never {
    throw new Refusal(`one iteration may depend on another through ${this.#subject}`);
  }
}
