/** Follows a loop's integers as progressions. What they start from is evaluated on the spot, before the loop. */
import type { Expression, Place, Type, Variable } from "../check/tree.ts";
import type { Context } from "../lower/context.ts";
import { mayOverlap } from "./overlap.ts";
import { Polynomial, scaled, steady, sumOf, type Progression } from "./polynomial.ts";
import { Refusal } from "./refusal.ts";
import { partsOf, spellingOf, variablesIn } from "./walk.ts";

const MINUS_ONE = Polynomial.of(-1);

export function isWord({ kind, size }: Type): boolean {
  return kind === "integer" && size === 4;
}

/** Whether it can be evaluated where the program might not have asked for it. */
export function cannotTrap(expression: Expression): boolean {
  return partsOf(expression).every((part) => {
    if (part.kind === "place") return !part.subscripts && !part.substring;
    if (part.kind === "arithmetic")
      return isWord(part.type) && part.operator !== "/" && part.operator !== "**";
    return part.kind === "constant" || part.kind === "copy" || (part.kind === "negate" && isWord(part.type));
  });
}

/** Takes sums and products apart, and asks `leaf` about all else. */
function expand(
  expression: Expression,
  leaf: (expression: Expression) => Progression | undefined,
): Progression | undefined {
  if (expression.kind === "copy") return expand(expression.operand, leaf);
  if (expression.kind === "negate") {
    const operand = expand(expression.operand, leaf);
    return operand && scaled(operand, MINUS_ONE);
  }
  if (expression.kind !== "arithmetic" || expression.operator === "/" || expression.operator === "**")
    return leaf(expression);
  const left = expand(expression.left, leaf);
  const right = left && expand(expression.right, leaf);
  if (!left || !right) return undefined;
  if (expression.operator !== "*")
    return sumOf(left, expression.operator === "+" ? right : scaled(right, MINUS_ONE));
  if (left.step.isZero) return scaled(right, left.start);
  return right.step.isZero ? scaled(left, right.start) : undefined;
}

export class Subscripts {
  /** The integer variables that change by steps, as they stand at the statement in hand. */
  readonly known = new Map<Variable, Progression>();
  readonly #context: Context;
  readonly #written: readonly Variable[];
  readonly #evaluated = new Map<string, Polynomial>();

  constructor(context: Context, written: Iterable<Variable>) {
    this.#context = context;
    this.#written = [...written];
  }

  isWritten(variable: Variable): boolean {
    return this.#written.some((each) => mayOverlap(each, variable));
  }

  /** The loop must call nothing. */
  isInvariant(expression: Expression): boolean {
    return !variablesIn([expression]).some((variable) => this.isWritten(variable));
  }

  /** The value before the loop of an INTEGER*4 expression without calls. */
  atStart(expression: Expression): Polynomial {
    return expand(expression, (leaf) => steady(this.#evaluate(leaf)))!.start;
  }

  /** `isConditional` says that the loop may never evaluate it. */
  progressionOf(expression: Expression, isConditional: boolean): Progression | undefined {
    if (!isWord(expression.type)) return undefined;
    return expand(expression, (leaf) => {
      if (leaf.kind === "place" && this.known.has(leaf.variable)) return this.known.get(leaf.variable);
      const isReady = this.isInvariant(leaf) && (!isConditional || cannotTrap(leaf));
      return isReady ? steady(this.#evaluate(leaf)) : undefined;
    });
  }

  /**
   * An element's distance in bytes from the start of its array: the part that goes by steps, and the subscripts
   * that do not, each with the bytes that it counts in.
   */
  offsetOf(
    { variable, subscripts = [] }: Place,
    isConditional: boolean,
  ): { regular: Progression; irregular: [Expression, Polynomial][] } {
    const extents = this.#context.storage.extents.get(variable);
    if (extents === undefined) throw new Refusal("it uses an array that only another entry is given");
    const irregular: [Expression, Polynomial][] = [];
    let regular = steady(Polynomial.of(0));
    subscripts.forEach((subscript, index) => {
      const stride = Polynomial.of(extents[index].stride);
      const progression = this.progressionOf(subscript, isConditional);
      if (progression) regular = sumOf(regular, scaled(progression, stride));
      else irregular.push([subscript, stride]);
      regular = sumOf(regular, steady(Polynomial.of(extents[index].lower).times(stride).times(MINUS_ONE)));
    });
    return { regular, irregular };
  }

  #evaluate(expression: Expression): Polynomial {
    const spelling = spellingOf(expression);
    const context = this.#context;
    const polynomial =
      this.#evaluated.get(spelling) ?? Polynomial.of(context.keep(context.value(expression)));
    this.#evaluated.set(spelling, polynomial);
    return polynomial;
  }
}
