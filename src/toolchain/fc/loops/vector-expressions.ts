/** Turns a loop's expressions into the steps of a strip. What does not change is computed before the loop. */
import * as ir from "../../ir/expressions.ts";
import type { Expression as Value, ScalarType } from "../../ir/ir.ts";
import type { Choice, Row, VectorOperand } from "../../ir/vectors.ts";
import type { Expression, Place, Type, Variable } from "../check/tree.ts";
import type { Context } from "../lower/context.ts";
import { LARGEST_UNROLLED } from "../lower/powers.ts";
import { scalarTypeOf } from "../lower/scalars.ts";
import type { Reference } from "./dependence.ts";
import type { Progression } from "./polynomial.ts";
import { Refusal } from "./refusal.ts";
import { opposite, StripBuilder } from "./strip-builder.ts";
import { cannotTrap, type Subscripts } from "./subscripts.ts";

const OPERATORS = { "+": "add", "-": "sub", "*": "mul", "/": "div" } as const;
const BITWISE = { iand: "and", ior: "or", ieor: "xor" } as const;

export function elementTypeOf(type: Type): ScalarType {
  const { kind, size } = type;
  if (kind === "real" || (size === 4 && kind !== "character")) return scalarTypeOf(type);
  throw new Refusal(
    `it works on ${kind.toUpperCase()}${kind === "integer" || kind === "logical" ? `*${size}` : ""} values`,
  );
}

export class VectorExpressions {
  readonly strip: StripBuilder;
  /** In the order of the steps. */
  readonly references: Reference[] = [];
  /** What the scalars that were assigned hold, but for those that `Subscripts` knows. */
  readonly temporaries = new Map<Variable, VectorOperand>();
  readonly #context: Context;
  readonly #subscripts: Subscripts;
  readonly #done: Value;

  /** `done` is the number of iterations before the strip. */
  constructor(context: Context, subscripts: Subscripts, done: Value) {
    this.strip = new StripBuilder(context.site);
    this.#context = context;
    this.#subscripts = subscripts;
    this.#done = done;
  }

  get isConditional(): boolean {
    return this.strip.only !== undefined;
  }

  value(expression: Expression): VectorOperand {
    const { strip } = this;
    const type = elementTypeOf(expression.type);
    if (this.#isReady(expression)) return this.#context.keep(this.#context.value(expression));
    const progression = this.#subscripts.progressionOf(expression, this.isConditional);
    if (progression) return this.series(progression);
    switch (expression.kind) {
      case "place":
        return expression.subscripts
          ? this.#element(expression, type)
          : this.temporaries.get(expression.variable)!;
      case "copy":
        return this.value(expression.operand);
      case "negate":
        return strip.unary("negate", this.value(expression.operand));
      case "convert": {
        const operand = this.value(expression.operand);
        return operand.type === type ? operand : strip.unary("convert", operand, type);
      }
      case "arithmetic": {
        const { operator, left, right } = expression;
        if (operator !== "**") return strip.binary(OPERATORS[operator], this.value(left), this.value(right));
        const exponent = right.kind === "constant" ? Number(right.value) : 0;
        if (right.type.kind === "integer" ? exponent < 1 || exponent > LARGEST_UNROLLED : exponent !== 2)
          throw new Refusal("the vector unit has no such power");
        return strip.power(this.value(left), exponent);
      }
      case "intrinsic":
        return this.#intrinsic(expression);
      case "let": {
        for (const { target, value } of expression.bindings)
          this.temporaries.set(target.variable, this.value(value));
        const result = this.value(expression.value);
        for (const { target } of expression.bindings) this.temporaries.delete(target.variable);
        return result;
      }
      case "compare":
      case "logic":
      case "not": {
        const truth = this.#context.value({ kind: "constant", type: expression.type, value: true });
        return strip.select(this.choice(expression), truth, ir.zero(type));
      }
      default:
        throw new Refusal("the vector unit cannot compute one of its values");
    }
  }

  /** The elements for which a LOGICAL expression is true. */
  choice(test: Expression): Choice {
    const { strip } = this;
    if (this.#isReady(test)) return strip.compare("ne", this.value(test), ir.zero("i32"));
    if (test.kind === "copy") return this.choice(test.operand);
    if (test.kind === "not") return opposite(this.choice(test.operand));
    if (test.kind === "compare")
      return strip.compare(test.operator, this.value(test.left), this.value(test.right));
    if (test.kind !== "logic") return strip.compare("ne", this.value(test), ir.zero("i32"));
    const { operator } = test;
    const left = this.choice(test.left);
    if (operator === "eqv" || operator === "neqv")
      return strip.logic("xor", operator === "eqv" ? opposite(left) : left, this.choice(test.right));
    // Programs count on the left side to guard the right.
    const undecided = strip.narrowed(operator === "and" ? left : opposite(left));
    return strip.logic(
      operator,
      left,
      strip.within(undecided, () => this.choice(test.right)),
    );
  }

  series({ start, step }: Progression): VectorOperand {
    const stride = this.#context.keep(step.value);
    return this.strip.series(this.#advanced(start.value, stride), stride);
  }

  /** Notes a reference to elements that lie at even steps. */
  row(variable: Variable, offset: Progression, isStore: boolean): Row {
    this.references.push({ variable, offset, isStore });
    const stride = this.#context.keep(offset.step.value);
    return { address: this.#advanced(this.#addressIn(variable, offset), stride), stride };
  }

  #isReady(expression: Expression): boolean {
    return this.#subscripts.isInvariant(expression) && (!this.isConditional || cannotTrap(expression));
  }

  #addressIn(variable: Variable, { start }: Progression): Value {
    return ir.binary("add", this.#context.storage.addressOf(variable), start.value);
  }

  #advanced(start: Value, stride: Value): Value {
    const kept = this.#context.keep(start);
    if (stride.kind === "integer" && stride.value === 0n) return kept;
    return ir.binary("add", ir.binary("mul", this.#done, stride), kept);
  }

  #element(place: Place, type: ScalarType): VectorOperand {
    const { strip } = this;
    const { variable } = place;
    const { regular, irregular } = this.#subscripts.offsetOf(place, this.isConditional);
    if (irregular.length === 0)
      return strip.compute(type, (result) => ({
        kind: "load",
        result,
        from: this.row(variable, regular, false),
      }));
    if (this.#subscripts.isWritten(variable)) throw irregularSubscript(variable);
    const stride = this.#context.keep(regular.step.value);
    const start = strip.series(this.#advanced(this.#addressIn(variable, regular), stride), stride);
    const [first, ...others] = irregular.map(([subscript, bytes]) =>
      strip.binary("mul", this.value(subscript), bytes.value),
    );
    const addresses = [start, ...others].reduce(
      (sum: typeof first, term) => strip.binary("add", sum, term),
      first,
    );
    return strip.compute(type, (result) => ({ kind: "gather", result, addresses }));
  }

  #intrinsic({ name, type, arguments: list }: Expression & { kind: "intrinsic" }): VectorOperand {
    const { strip } = this;
    const values = (): VectorOperand[] => list.map((each) => this.value(each));
    switch (name) {
      case "abs":
        return strip.absolute(values()[0]);
      case "sqrt":
        return strip.unary("sqrt", values()[0]);
      case "max":
      case "min":
        return values().reduce((best, next) =>
          strip.select(strip.compare(name === "max" ? "ge" : "le", best, next), best, next),
        );
      case "iand":
      case "ior":
      case "ieor":
        return values().reduce((left, right) => strip.binary(BITWISE[name], left, right));
      case "mod": {
        if (type.kind !== "integer") break;
        const [left, right] = values();
        return strip.binary("sub", left, strip.binary("mul", strip.binary("div", left, right), right));
      }
    }
    throw new Refusal(`the vector unit has no ${name.toUpperCase()}`);
  }
}

export function irregularSubscript({ name }: Variable): Refusal {
  return new Refusal(`${name} is assigned, and has a subscript that does not go by even steps`);
}
