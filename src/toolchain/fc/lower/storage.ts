import type { RoutineBuilder } from "../../ir/builder.ts";
import { load, offsetBy, slotAddress, symbol } from "../../ir/expressions.ts";
import type { Expression as Value, Slot } from "../../ir/ir.ts";
import type { Block, Entry, Procedure, Variable } from "../check/tree.ts";
import { word } from "./scalars.ts";

/** One dimension of an array. Each value is a constant, or the load of a slot that was set on entry. */
export interface Extent {
  readonly lower: Value;
  /** Absent for `*`. It may be negative. */
  readonly count?: Value;
  /** In bytes. */
  readonly stride: Value;
}

/** Where a routine's variables are. */
export class Storage {
  readonly parameters: Slot[] = [];
  /** Set on entry, for every array. */
  readonly extents = new Map<Variable, readonly Extent[]>();
  readonly #builder: RoutineBuilder;
  /** The parameters that hold addresses and lengths. A procedure goes by its name. */
  readonly #addresses = new Map<Variable | string, Slot>();
  readonly #lengths = new Map<Variable, Slot>();
  readonly #slots = new Map<Block | Variable, Slot>();
  readonly #result: Variable | undefined;
  #homes: ReadonlyMap<Variable, Value> = new Map();

  constructor(builder: RoutineBuilder, { dummies, result }: Entry) {
    this.#builder = builder;
    this.#result = result;
    if (result?.home.kind === "character-result") {
      this.#addresses.set(result, this.#newParameter());
      this.#lengths.set(result, this.#newParameter());
    }
    for (const dummy of dummies) this.#addresses.set(keyOf(dummy), this.#newParameter());
    for (const dummy of dummies)
      if ("type" in dummy && dummy.type.kind === "character") this.#lengths.set(dummy, this.#newParameter());
  }

  addressOf(variable: Variable): Value {
    const { home } = variable;
    const moved = this.#homes.get(variable);
    if (moved) return moved;
    if (home.kind === "block") {
      const { block, offset } = home;
      const start = block.kind === "automatic" ? this.#slotOf(block, block.size) : symbol(block.symbol);
      return offsetBy(start, offset);
    }
    const parameter = this.#addresses.get(this.#passedAs(variable));
    // An argument of another entry may be mentioned, as in a bound, though it has no value.
    return parameter ? load("i32", slotAddress(parameter)) : this.#slotOf(variable, variable.type.size ?? 0);
  }

  /** Of one element, in bytes. */
  sizeOf(variable: Variable): Value {
    if (variable.type.size !== undefined) return word(variable.type.size);
    const parameter = this.#lengths.get(this.#passedAs(variable));
    return parameter ? load("i32", slotAddress(parameter)) : word(0);
  }

  addressOfProcedure(procedure: Procedure): Value {
    if (procedure.kind === "external") return symbol(procedure.symbol);
    const parameter = this.#addresses.get(procedure.name);
    return parameter ? load("i32", slotAddress(parameter)) : word(0);
  }

  /** False for what only another entry is given. */
  has(variable: Variable): boolean {
    return variable.home.kind === "block" || this.#addresses.has(this.#passedAs(variable));
  }

  withHomes<T>(homes: ReadonlyMap<Variable, Value>, lower: () => T): T {
    const outer = this.#homes;
    this.#homes = new Map([...outer, ...homes]);
    const result = lower();
    this.#homes = outer;
    return result;
  }

  /** The CHARACTER results of all entries are one. */
  #passedAs(variable: Variable): Variable {
    return variable.home.kind === "character-result" ? (this.#result ?? variable) : variable;
  }

  #newParameter(): Slot {
    const slot = { size: 4, alignment: 4 };
    this.parameters.push(slot);
    return slot;
  }

  #slotOf(owner: Block | Variable, size: number): Value {
    const slot = this.#slots.get(owner) ?? this.#builder.newSlot(size, 4);
    this.#slots.set(owner, slot);
    return slotAddress(slot);
  }
}

function keyOf(dummy: Variable | Procedure): Variable | string {
  if ("type" in dummy) return dummy;
  return dummy.kind === "dummy" ? dummy.name : dummy.symbol;
}
