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
  /** In the routine for a parallel loop. */
  readonly #homes = new Map<Variable, Value>();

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
    return (
      variable.home.kind === "block" ||
      this.#homes.has(variable) ||
      this.#addresses.has(this.#passedAs(variable))
    );
  }

  /** Of the whole variable, in bytes; undefined unless it is a constant. */
  fixedSizeOf(variable: Variable): number | undefined {
    const last = this.extents.get(variable)?.at(-1);
    if (!last) return variable.type.size;
    const { stride, count } = last;
    return stride.kind === "integer" && count?.kind === "integer"
      ? Math.max(0, Number(stride.value * count.value))
      : undefined;
  }

  /**
   * Lets the routine for a parallel loop reach the variables and procedures of the `outer` one, but for those of
   * which it has private copies. It adds parameters, and gives what `outer` must pass for them.
   */
  borrow(outer: Storage, variables: ReadonlySet<Variable>, privates: ReadonlySet<Variable>): Value[] {
    const words: Value[] = [];
    const parameterFor = (value: Value): Slot => {
      words.push(value);
      return this.#newParameter();
    };
    const passed = (value: Value): Value =>
      value.kind === "integer" || isStatic(value) ? value : load("i32", slotAddress(parameterFor(value)));
    for (const variable of variables) {
      if (this.#addresses.has(variable)) continue;
      const home = privates.has(variable)
        ? this.#slotOf(variable, outer.fixedSizeOf(variable) ?? 0)
        : passed(outer.addressOf(variable));
      this.#homes.set(variable, home);
      if (variable.type.size === undefined) this.#lengths.set(variable, parameterFor(outer.sizeOf(variable)));
      const extents = outer.extents.get(variable)?.map(({ lower, count, stride }) => ({
        lower: passed(lower),
        count: count && passed(count),
        stride: passed(stride),
      }));
      if (extents) this.extents.set(variable, extents);
    }
    for (const [name, slot] of outer.#addresses)
      if (typeof name === "string") this.#addresses.set(name, parameterFor(load("i32", slotAddress(slot))));
    return words;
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

/** Whether an address is the same in every call. */
export function isStatic(address: Value): boolean {
  if (address.kind === "binary") return isStatic(address.left) && address.right.kind === "integer";
  return address.kind === "symbol";
}
