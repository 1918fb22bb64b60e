/** Turns the statements of a loop into the steps of a strip. */
import { load } from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import type { Choice, VectorOperand } from "../../ir/vectors.ts";
import type { Assignment, Place, Statement, Variable } from "../check/tree.ts";
import type { Context } from "../lower/context.ts";
import type { Flow } from "./flow.ts";
import { accumulationOf, type Accumulation } from "./reductions.ts";
import { Refusal } from "./refusal.ts";
import { opposite } from "./strip-builder.ts";
import type { Subscripts } from "./subscripts.ts";
import { elementTypeOf, irregularSubscript, VectorExpressions } from "./vector-expressions.ts";

export class VectorBody extends VectorExpressions {
  readonly #context: Context;
  readonly #subscripts: Subscripts;
  readonly #reductions: ReadonlySet<Variable>;
  /** For a temporary, the iterations that have assigned it under a condition. */
  readonly #assignedIn = new Map<Variable, Choice>();

  constructor(context: Context, subscripts: Subscripts, done: Value, reductions: ReadonlySet<Variable>) {
    super(context, subscripts, done);
    this.#context = context;
    this.#subscripts = subscripts;
    this.#reductions = reductions;
  }

  /** Only assignments and IFs. */
  statements(body: readonly Statement[]): void {
    const { strip } = this;
    for (const statement of body) {
      strip.position = { ...this.#context.site, ...statement.position };
      const accumulation = accumulationOf(statement);
      if (accumulation && this.#accumulate(accumulation, statement.kind === "if")) continue;
      if (statement.kind === "assignment") this.#assign(statement);
      if (statement.kind !== "if") continue;
      const choice = this.choice(statement.condition);
      const other = statement.otherwise.length > 0 ? strip.narrowed(opposite(choice)) : undefined;
      strip.within(strip.narrowed(choice), () => this.statements(statement.body));
      strip.within(other, () => this.statements(statement.otherwise));
    }
  }

  /** Leaves in each temporary's memory what the scalar loop would. */
  storeTemporaries({ assigned }: Flow): void {
    for (const [variable, value] of this.temporaries) {
      const address = this.#context.storage.addressOf(variable);
      const only = assigned.has(variable) ? undefined : this.#assignedIn.get(variable);
      this.strip.within(only, () => this.strip.add({ kind: "store-last", value, address }));
    }
  }

  /** False if the target is not one place that all iterations add to. */
  #accumulate({ operator, target, term }: Accumulation, isTest: boolean): boolean {
    const { strip } = this;
    const { variable } = target;
    const offset = target.subscripts && this.#subscripts.offsetOf(target, this.isConditional);
    if (offset ? offset.irregular.length > 0 || !offset.regular.step.isZero : !this.#reductions.has(variable))
      return false;
    if (operator === "and" || operator === "or") throw new Refusal(`${variable.name} is a LOGICAL reduction`);
    const value = this.value(term);
    if (value.type !== elementTypeOf(target.type))
      throw new Refusal(`${variable.name} is rounded to less precision in each iteration`);
    const address = offset
      ? this.row(variable, offset.regular, true).address
      : this.#context.storage.addressOf(variable);
    // An IF passes over a NaN, which the instruction would not.
    const better =
      isTest && strip.compare(operator === "max" ? "gt" : "lt", value, load(value.type, address));
    strip.within(better ? strip.narrowed(better) : strip.only, () =>
      strip.add({ kind: "reduce", operator, value, address }),
    );
    return true;
  }

  #assign({ target, value }: Assignment): void {
    if (target.subscripts) return this.#store(target, this.value(value));
    const { strip, temporaries } = this;
    const { variable } = target;
    const { known } = this.#subscripts;
    const progression = strip.only ? undefined : this.#subscripts.progressionOf(value, false);
    if (progression) {
      known.set(variable, progression);
      temporaries.delete(variable);
      return;
    }
    let result = this.value(value);
    if (strip.only) {
      const stepping = known.get(variable);
      const old = stepping ? this.series(stepping) : temporaries.get(variable);
      if (old) result = strip.select(strip.only, result, old);
      const before = this.#assignedIn.get(variable);
      this.#assignedIn.set(variable, before ? strip.logic("or", before, strip.only) : strip.only);
    }
    known.delete(variable);
    temporaries.set(variable, result);
  }

  #store(target: Place, value: VectorOperand): void {
    const { variable } = target;
    const { regular, irregular } = this.#subscripts.offsetOf(target, this.isConditional);
    if (irregular.length > 0) throw irregularSubscript(variable);
    if (regular.step.isZero) throw new Refusal(`all iterations assign one element of ${variable.name}`);
    this.strip.add({ kind: "store", value, to: this.row(variable, regular, true) });
  }
}
