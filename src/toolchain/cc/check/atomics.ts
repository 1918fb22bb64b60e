/** Atomic accesses, as calls of the library's functions, which have libatomic's names. */
import type { BinaryOperator } from "../../ir/ir.ts";
import type { Position } from "../../source.ts";
import { sizeOf } from "../types/layout.ts";
import {
  BOOL,
  INT,
  isBool,
  pointerTo,
  SIZE_T,
  UNSIGNED,
  UNSIGNED_CHAR,
  UNSIGNED_LONG_LONG,
  UNSIGNED_SHORT,
  unqualified,
  VOID,
  type Type,
} from "../types/types.ts";
import { binary, coerced, complemented, converted, integerConstant, not } from "./fold.ts";
import type { ArithmeticPlan } from "./operators.ts";
import { libraryCall, pointerToPlace, Steps, stored, unnamedVariable } from "./steps.ts";
import type { Expression } from "./tree.ts";

export const FETCH_OPERATORS = ["add", "sub", "and", "or", "xor", "nand"] as const;
export type FetchOperator = (typeof FETCH_OPERATORS)[number];

const SEQUENTIALLY_CONSISTENT = 5;
const BITS_BY_SIZE: ReadonlyMap<number, Type> = new Map(
  [UNSIGNED_CHAR, UNSIGNED_SHORT, UNSIGNED, UNSIGNED_LONG_LONG].map((type) => [type.size, type]),
);

export function strongestOrder(position: Position): Expression {
  return integerConstant(SEQUENTIALLY_CONSISTENT, INT, position);
}

/** The same bytes as another type. */
function reinterpreted(value: Expression, type: Type): Expression {
  const { position } = value;
  if ([value.type, type].every(({ kind }) => kind === "integer" || kind === "pointer"))
    return converted(value, type);
  const steps = new Steps(position);
  const operand = converted(pointerToPlace(steps.copy(value)), pointerTo(type));
  return steps.yield({ kind: "dereference", type, position, operand });
}

/** The object that `pointer` leads to. Each method evaluates the pointer once. */
export class AtomicObject {
  readonly type: Type;
  readonly #pointer: Expression;
  readonly #position: Position;
  /** The integer of the object's size, if there is one. */
  readonly #bits: Type | undefined;
  readonly #passedAs: Type;

  constructor(pointer: Expression, type: Type, position: Position) {
    this.type = unqualified(type);
    this.#pointer = pointer;
    this.#position = position;
    this.#bits = BITS_BY_SIZE.get(sizeOf(type));
    this.#passedAs = sizeOf(type) === 8 ? UNSIGNED_LONG_LONG : UNSIGNED;
  }

  load(order: Expression): Expression {
    return this.#fetch("load", [], order);
  }

  store(value: Expression, order: Expression): Expression {
    return this.#call("store", VOID, [this.#pass(value), order]);
  }

  exchange(value: Expression, order: Expression): Expression {
    return this.#fetch("exchange", [this.#pass(value)], order);
  }

  /** `expected` is a pointer. */
  compareExchange(
    expected: Expression,
    desired: Expression,
    success: Expression,
    failure = success,
  ): Expression {
    return this.#call("compare_exchange", BOOL, [expected, this.#pass(desired), success, failure]);
  }

  /** For integers and pointers, which move by bytes. */
  modify(operator: FetchOperator, operand: Expression, order: Expression, yieldsOld: boolean): Expression {
    const position = this.#position;
    const steps = new Steps(position);
    const passed = converted(operand, this.#passedAs);
    const amount = yieldsOld ? passed : steps.hold(passed);
    const old = this.#call(`fetch_${operator}`, this.#passedAs, [amount, order]);
    if (yieldsOld) return converted(old, this.type);
    const result =
      operator === "nand"
        ? complemented(binary("and", old, amount, position), position)
        : binary(operator, old, amount, position);
    return steps.yield(converted(result, this.type));
  }

  #call(operation: string, result: Type, values: readonly Expression[]): Expression {
    const size = sizeOf(this.type);
    const position = this.#position;
    if (this.#bits)
      return libraryCall(`__atomic_${operation}_${size}`, result, [this.#pointer, ...values], position);
    return libraryCall(
      `__atomic_${operation}`,
      result,
      [integerConstant(size, SIZE_T, position), this.#pointer, ...values],
      position,
    );
  }

  #pass(value: Expression): Expression {
    if (this.#bits) return converted(reinterpreted(value, this.#bits), this.#passedAs);
    const steps = new Steps(this.#position);
    return steps.yield(pointerToPlace(steps.copy(value)));
  }

  #fetch(operation: string, values: readonly Expression[], order: Expression): Expression {
    if (this.#bits) {
      return reinterpreted(
        converted(this.#call(operation, this.#passedAs, [...values, order]), this.#bits),
        this.type,
      );
    }
    const steps = new Steps(this.#position);
    const result = unnamedVariable(this.type, this.#position);
    steps.run(this.#call(operation, VOID, [...values, pointerToPlace(result), order]));
    return steps.yield(result);
  }
}

export function atomicRead(place: Expression): Expression {
  const { type, position } = place;
  return new AtomicObject(pointerToPlace(place), type, position).load(strongestOrder(position));
}

export function atomicAssignment(target: Expression, source: Expression, position: Position): Expression {
  const steps = new Steps(position);
  const value = steps.hold(source);
  steps.run(
    new AtomicObject(pointerToPlace(target), target.type, position).store(value, strongestOrder(position)),
  );
  return steps.yield(value);
}

function isFetchOperator(operator: BinaryOperator): operator is BinaryOperator & FetchOperator {
  return FETCH_OPERATORS.some((each) => each === operator);
}

/** `++` and `OPERATOR=`. What the library has no function for is tried until no other thread interferes. */
export function atomicUpdate(
  target: Expression,
  plan: ArithmeticPlan,
  yieldsOld: boolean,
  position: Position,
): Expression {
  const { operator, workingType } = plan;
  const order = strongestOrder(position);
  const steps = new Steps(position);
  if (isFetchOperator(operator) && workingType.kind !== "floating" && !isBool(target.type)) {
    return new AtomicObject(pointerToPlace(target), target.type, position).modify(
      operator,
      plan.operand,
      order,
      yieldsOld,
    );
  }
  const object = new AtomicObject(steps.hold(pointerToPlace(target)), target.type, position);
  const operand = steps.hold(plan.operand);
  const before = steps.copy(object.load(order));
  const after = unnamedVariable(object.type, position);
  const result = converted(binary(operator, coerced(before, workingType), operand, position), object.type);
  steps.repeatWhile(
    not(object.compareExchange(pointerToPlace(before), stored(after, result), order), position),
  );
  return steps.yield(yieldsOld ? before : after);
}
