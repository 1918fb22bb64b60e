import { binary, integer } from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import { identityOf } from "./walk.ts";

interface Term {
  readonly coefficient: number;
  readonly factors: readonly Value[];
}

/** A sum of products of 32-bit values that do not change during a loop. Those are told apart by identity. */
export class Polynomial {
  /** By their factors. No coefficient is 0. */
  readonly #terms = new Map<string, Term>();

  private constructor(terms: readonly Term[]) {
    for (const { coefficient, factors } of terms) {
      const key = factors.map(identityOf).sort().join("*");
      const sum = (coefficient + (this.#terms.get(key)?.coefficient ?? 0)) | 0;
      if (sum === 0) this.#terms.delete(key);
      else this.#terms.set(key, { coefficient: sum, factors });
    }
  }

  static of(value: Value | number): Polynomial {
    if (typeof value === "number") return new Polynomial([{ coefficient: value, factors: [] }]);
    if (value.kind === "integer") return Polynomial.of(Number(value.value));
    return new Polynomial([{ coefficient: 1, factors: [value] }]);
  }

  /** Equal for equal polynomials. */
  get spelling(): string {
    return [...this.#terms]
      .map(([key, { coefficient }]) => `${coefficient}:${key}`)
      .sort()
      .join();
  }

  get isZero(): boolean {
    return this.#terms.size === 0;
  }

  get value(): Value {
    return [...this.#terms.values()]
      .map(({ coefficient, factors }) =>
        factors.reduce((product, factor) => binary("mul", product, factor), integer("i32", coefficient)),
      )
      .reduce((sum, term) => binary("add", sum, term), integer("i32", 0));
  }

  plus(other: Polynomial): Polynomial {
    return new Polynomial([...this.#terms.values(), ...other.#terms.values()]);
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other.times(Polynomial.of(-1)));
  }

  times(other: Polynomial): Polynomial {
    return new Polynomial(
      [...this.#terms.values()].flatMap((left) =>
        [...other.#terms.values()].map((right) => ({
          coefficient: Math.imul(left.coefficient, right.coefficient),
          factors: [...left.factors, ...right.factors],
        })),
      ),
    );
  }

  /** The whole number by which `divisor` must be multiplied to give this, if there is one. */
  over(divisor: Polynomial): number | undefined {
    for (const [key, { coefficient }] of divisor.#terms) {
      const quotient = Math.trunc((this.#terms.get(key)?.coefficient ?? 0) / coefficient);
      if (this.minus(divisor.times(Polynomial.of(quotient))).isZero) return quotient;
    }
    return undefined;
  }
}

/** In the iteration that k others have come before, it is `start + k * step`. */
export interface Progression {
  readonly start: Polynomial;
  readonly step: Polynomial;
}

export function steady(start: Polynomial): Progression {
  return { start, step: Polynomial.of(0) };
}

export function sumOf(one: Progression, other: Progression): Progression {
  return { start: one.start.plus(other.start), step: one.step.plus(other.step) };
}

export function scaled({ start, step }: Progression, factor: Polynomial): Progression {
  return { start: start.times(factor), step: step.times(factor) };
}

export function valueAfter({ start, step }: Progression, iterations: Value): Value {
  return start.plus(step.times(Polynomial.of(iterations))).value;
}
