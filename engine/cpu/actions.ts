import { REGISTER_CELLS } from "../../journal/state/registers.ts";
import { type Effects, isGuard } from "../semantics/effects.ts";
import { type BinaryOp, type FloatValue, splitOffset, type Value } from "../semantics/values.ts";

/**
 * The interpreter runs rows of four words: an action, a target, and two operands. Unless said otherwise
 * those are slots: the running thread's cells, then scratch cells. A 64-bit value takes two, from an even one.
 */
export const enum Action {
  /** The second operand of these is a constant. */
  AddConstant,
  Load,
  /** Faults if a store would. */
  Probe,
  Store,
  Merge,
  Flag,
  GetComm,
  SetComm,
  /** The target says whether the first operand should be other than 0; the second is the guard's number. */
  Guard,
  /** The first operand has the slots of both choices. */
  Select,
  /** The first operand has the slots of both operands, and the second is an index into `floats`. */
  Float,
  End,
  Add,
  Sub,
  Mul,
  Div,
  And,
  Or,
  Xor,
  Shl,
  Shr,
  Sar,
  Eq,
  Lt,
  Le,
  Ltu,
  Leu,
  Clz,
  Ctz,
  Popcnt,
  /** The action for 64 bits is in the high bits of the target. */
  Wide,
}

export const ACTION_WORDS = 4;
/** Where a word holds a slot and something else, such as the size of an access, that is shifted by this. */
export const SLOT_BITS = 8;
export const SLOT_MASK = (1 << SLOT_BITS) - 1;

const ZERO_SLOT = REGISTER_CELLS;
/** The values that go in the stream are left in the slots from here on. */
export const FIRST_STREAMED = ZERO_SLOT + 2;
const FIRST_TEMPORARY = FIRST_STREAMED + 8;

// prettier-ignore
export const OPERATIONS: Readonly<Record<BinaryOp | "clz" | "ctz" | "popcnt", Action>> = {
  add: Action.Add, sub: Action.Sub, mul: Action.Mul, div: Action.Div, and: Action.And, or: Action.Or,
  xor: Action.Xor, shl: Action.Shl, shr: Action.Shr, sar: Action.Sar, eq: Action.Eq, lt: Action.Lt,
  le: Action.Le, ltu: Action.Ltu, leu: Action.Leu, clz: Action.Clz, ctz: Action.Ctz, popcnt: Action.Popcnt,
};

/** The actions of all paths, in one array, so that a large program still fits the host's caches. */
export class ActionPool {
  words = new Int32Array(1 << 12);
  length = 0;
  readonly floats: FloatValue[] = [];

  add(action: Action, target: number, first: number, second: number): void {
    if (this.length === this.words.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.words);
      this.words = larger;
    }
    const { words, length } = this;
    words[length] = action;
    words[length + 1] = target;
    words[length + 2] = first;
    words[length + 3] = second;
    this.length += ACTION_WORDS;
  }
}

/**
 * Compiles one path. Guards and loads come first and in order, so two paths through an instruction have the
 * same actions up to the guard at which they part.
 */
export class ActionCompiler {
  readonly #pool: ActionPool;
  readonly #effects: Effects;
  readonly #slots = new Map<Value, number>();
  readonly #loaded: number[] = [];
  #nextTemporary = FIRST_TEMPORARY;

  constructor(pool: ActionPool, effects: Effects) {
    this.#pool = pool;
    this.#effects = effects;
    let guards = 0;
    for (const item of effects.prelude) {
      if (isGuard(item)) pool.add(Action.Guard, Number(item.expected), this.#slot(item.test), guards++);
      else {
        const target = this.#temporaries(item.size === 8 ? 2 : 1);
        this.#loaded.push(target);
        this.#access(Action.Load, target, item.size, item.address);
      }
    }
  }

  /** A slot that has the value from before the instruction, also afterwards. */
  keep(value: Value | undefined): number {
    if (value === undefined) return ZERO_SLOT;
    const slot = this.#slot(value);
    return slot < REGISTER_CELLS ? this.#compute(Action.AddConstant, slot, 0) : slot;
  }

  /** Adds the actions that change things, none of which comes before a possible fault. */
  finish(streamed: readonly Value[]): void {
    const pool = this.#pool;
    const { stores, writes, comm } = this.#effects;
    streamed.forEach((value, n) => pool.add(Action.AddConstant, FIRST_STREAMED + n, this.#slot(value), 0));
    for (const { address, size } of stores) this.#access(Action.Probe, 0, size, address);
    const written = writes.map(({ value }, n) => (n === 0 ? this.#slot(value) : this.keep(value)));
    const commWords = comm?.writes.map(({ value }) => this.#slot(value)) ?? [];
    const stored = stores.map(({ words }) => words.map((word) => this.#slot(word)));
    stores.forEach(({ address, size }, n) => {
      if (size === 8) this.#access(Action.Store, stored[n][1], 4, address);
      this.#access(Action.Store, stored[n][0], Math.min(size, 4), address, size === 8 ? 4 : 0);
    });
    comm?.writes.forEach(({ word }, n) =>
      pool.add(Action.SetComm, commWords[n], this.#slot(comm.index), word),
    );
    writes.forEach(({ cell, size }, n) => {
      if (size === 4) pool.add(Action.AddConstant, cell, written[n], 0);
      else pool.add(Action.Merge, cell, written[n], (1 << (8 * size)) - 1);
    });
    pool.add(Action.End, 0, 0, 0);
  }

  #access(action: Action, slot: number, size: number, address: Value, further: number = 0): void {
    const [base, offset] = this.#sum(address);
    this.#pool.add(action, slot | (size << SLOT_BITS), base, offset + further);
  }

  #sum(value: Value): [slot: number, constant: number] {
    if (value.op === "constant") return [ZERO_SLOT, value.value];
    const { base, offset } = splitOffset(value);
    return [this.#slot(base), offset];
  }

  #slot(value: Value): number {
    let slot = this.#slots.get(value);
    if (slot === undefined) this.#slots.set(value, (slot = this.#evaluate(value)));
    return slot;
  }

  #evaluate(value: Value): number {
    switch (value.op) {
      case "constant":
        return value.value === 0 ? ZERO_SLOT : this.#compute(Action.AddConstant, ZERO_SLOT, value.value);
      case "cell":
        return value.cell;
      case "flag":
        return this.#compute(Action.Flag, 0, value.mask);
      case "load":
        return this.#loaded[value.load] + value.word;
      case "comm":
        return this.#compute(Action.GetComm, this.#slot(this.#effects.comm!.index), value.word);
      case "low":
        return this.#slot(value.a);
      case "high":
        return this.#slot(value.a) + 1;
      case "pair":
        return this.#pair(this.#slot(value.low), this.#slot(value.high));
      case "select": {
        const [test, a, b] = [this.#slot(value.test), this.#slot(value.a), this.#slot(value.b)];
        const target = this.#temporaries(value.wide ? 2 : 1);
        for (const half of value.wide ? [0, 1] : [0])
          this.#pool.add(Action.Select, target + half, (a + half) | ((b + half) << SLOT_BITS), test);
        return target;
      }
      case "float": {
        const [a, b] = [this.#unsignedWide(value.a), this.#unsignedWide(value.b)];
        const target = this.#temporaries(3);
        this.#pool.add(Action.Float, target, a | (b << SLOT_BITS), this.#pool.floats.push(value) - 1);
        return target;
      }
      case "floatErrors":
        return this.#slot(value.a) + 2;
      default: {
        if (value.op === "add" && value.b.op === "constant")
          return this.#compute(Action.AddConstant, ...this.#sum(value));
        const [a, b] = [this.#slot(value.a), "b" in value ? this.#slot(value.b) : ZERO_SLOT];
        if (!value.a.wide) return this.#compute(OPERATIONS[value.op], a, b);
        const target = this.#temporaries(2);
        this.#pool.add(Action.Wide, target | (OPERATIONS[value.op] << SLOT_BITS), a, b);
        return target;
      }
    }
  }

  #unsignedWide(value: Value): number {
    return value.wide ? this.#slot(value) : this.#pair(this.#slot(value), ZERO_SLOT);
  }

  #pair(low: number, high: number): number {
    if (low % 2 === 0 && high === low + 1) return low;
    const target = this.#temporaries(2);
    this.#pool.add(Action.AddConstant, target, low, 0);
    this.#pool.add(Action.AddConstant, target + 1, high, 0);
    return target;
  }

  #compute(action: Action, first: number, second: number): number {
    const target = this.#temporaries(1);
    this.#pool.add(action, target, first, second);
    return target;
  }

  #temporaries(count: number): number {
    const first = this.#nextTemporary + (count > 1 ? this.#nextTemporary % 2 : 0);
    this.#nextTemporary = first + count;
    return first;
  }
}
