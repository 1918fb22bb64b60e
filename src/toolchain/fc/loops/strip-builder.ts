import * as ir from "../../ir/expressions.ts";
import { isFloat, SIZE_OF, type Expression as Value, type ScalarType, type Site } from "../../ir/ir.ts";
import type { Choice, Mask, Vector, VectorOperand } from "../../ir/vectors.ts";
import type { VectorOperation, VectorOperator, VectorStep } from "../../ir/vectors.ts";
import type { Relation } from "../syntax/tree.ts";

export function opposite({ mask, when }: Choice): Choice {
  return { mask, when: !when };
}

/** Collects the steps of a strip. */
export class StripBuilder {
  readonly steps: VectorStep[] = [];
  position: Site;
  /** The elements for which the steps to come are done; all of them if undefined. */
  only: Choice | undefined;
  #count: Vector | undefined;

  constructor(position: Site) {
    this.position = position;
  }

  add(operation: VectorOperation): void {
    this.steps.push({ ...operation, position: this.position, only: this.only });
  }

  compute(type: ScalarType, operationFor: (result: Vector) => VectorOperation): Vector {
    const result: Vector = { kind: "vector", type };
    this.add(operationFor(result));
    return result;
  }

  within<T>(only: Choice | undefined, build: () => T): T {
    const outer = this.only;
    this.only = only;
    const result = build();
    this.only = outer;
    return result;
  }

  /** Those of the elements in hand that are chosen. */
  narrowed(choice: Choice): Choice {
    return this.only ? this.logic("and", this.only, choice) : choice;
  }

  /** `first`, `first + step` and so on, in all elements. */
  series(first: Value, step: Value): VectorOperand {
    if (step.kind === "integer" && step.value === 0n) return first;
    return this.within(undefined, () => {
      const count = (this.#count ??= this.compute("i32", (result) => ({ kind: "count", result })));
      const isUnit = step.kind === "integer" && step.value === 1n;
      return this.binary("add", isUnit ? count : this.binary("mul", count, step), first);
    });
  }

  unary(kind: "negate" | "sqrt" | "convert", operand: VectorOperand, type = operand.type): Vector {
    return this.compute(type, (result) => ({ kind, result, operand }));
  }

  binary(operator: VectorOperator, left: VectorOperand, right: VectorOperand): Vector {
    return this.compute(left.type, (result) => ({ kind: "binary", operator, result, left, right }));
  }

  compare(relation: Relation, left: VectorOperand, right: VectorOperand): Choice {
    if (relation === "ne") return opposite(this.compare("eq", left, right));
    if (relation === "gt" || relation === "ge")
      return this.compare(relation === "gt" ? "lt" : "le", right, left);
    if (relation === "eq" && right.kind !== "vector") [left, right] = [right, left];
    const result: Mask = { kind: "mask" };
    this.add({ kind: "compare", relation, result, left, right });
    return { mask: result, when: true };
  }

  logic(operator: "and" | "or" | "xor", one: Choice, other: Choice): Choice {
    const result: Mask = { kind: "mask" };
    this.add({ kind: "logic", operator, result, choices: [one, other] });
    return { mask: result, when: true };
  }

  select(choice: Choice, left: VectorOperand, right: VectorOperand): Vector {
    return this.compute(left.type, (result) => ({ kind: "select", choice, result, left, right }));
  }

  absolute(value: VectorOperand): Vector {
    const { type } = value;
    if (!isFloat(type))
      return this.select(this.compare("le", ir.zero(type), value), value, this.unary("negate", value));
    const allButSign = ir.integer(type === "f32" ? "i32" : "i64", (1n << BigInt(8 * SIZE_OF[type] - 1)) - 1n);
    return this.compute(type, (result) => ({
      kind: "binary",
      operator: "and",
      result,
      left: value,
      right: allButSign,
    }));
  }

  /** The exponent is positive. The factors are taken in the order of scalar code, so that the roundings agree. */
  power(base: VectorOperand, exponent: number, product?: VectorOperand): VectorOperand {
    if (exponent % 2 === 1) product = product ? this.binary("mul", product, base) : base;
    return exponent === 1 ? product! : this.power(this.binary("mul", base, base), exponent >> 1, product);
  }
}
