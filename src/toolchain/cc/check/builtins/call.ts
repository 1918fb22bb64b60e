import { SourceError, type Position } from "../../../source.ts";
import type { BinaryOperator } from "../../syntax/tree.ts";
import { describe } from "../../types/describe.ts";
import { INT, type Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { assignable, decayed } from "../conversions.ts";
import { integerConstant } from "../fold.ts";
import { applyBinary, applyConditional } from "../operators.ts";
import { dereference } from "../places.ts";
import { Steps } from "../steps.ts";
import type { Expression } from "../tree.ts";

export interface Builtin {
  readonly arity: number;
  /** Whether more arguments may follow. */
  readonly variadic?: boolean;
  readonly expand: (call: BuiltinCall) => Expression;
}

export type BuiltinTable = readonly (readonly [name: string, builtin: Builtin])[];

/** A number stands for an `int`. */
type Term = Expression | number;

/** One use of a built-in function, and the steps of its expansion. */
export class BuiltinCall extends Steps {
  readonly context: Context;
  /** They have not decayed. */
  readonly operands: readonly Expression[];

  constructor(context: Context, operands: readonly Expression[], position: Position) {
    super(position);
    this.context = context;
    this.operands = operands;
  }

  /** An argument's value, converted as for a parameter of `type`. */
  value(index: number, type?: Type): Expression {
    const value = decayed(this.operands[index]);
    return type ? assignable(this.context, value, type, `passing argument ${index + 1}`) : value;
  }

  valueOfKind(index: number, ...kinds: Type["kind"][]): Expression {
    const value = this.value(index);
    if (kinds.includes(value.type.kind)) return value;
    throw this.unsuitable(index);
  }

  /** The object that an argument points to. */
  target(index: number): Expression {
    return dereference(this.value(index), this.position);
  }

  unsuitable(index: number): SourceError {
    const { type, position } = this.operands[index];
    return new SourceError(position, `argument ${index + 1} cannot have the type ${describe(type)}`);
  }

  apply(left: Term, operator: BinaryOperator, right: Term): Expression {
    return applyBinary(this.context, operator, this.#term(left), this.#term(right), this.position);
  }

  choose(test: Expression, then: Term, otherwise: Term): Expression {
    return applyConditional(this.context, test, this.#term(then), this.#term(otherwise), this.position);
  }

  #term(term: Term): Expression {
    return typeof term === "number" ? integerConstant(term, INT, this.position) : term;
  }
}
