import { CELL } from "../../journal/state/registers.ts";
import type { Step, Success } from "../../journal/stream/template.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import type { VectorEffect } from "../vector/unit.ts";
import { binary, cell, constant, high, low, pair, type Value } from "./values.ts";

export interface Access {
  readonly address: Value;
  readonly size: number;
}

/** A condition that selects this path through the instruction. */
export interface Guard {
  readonly test: Value;
  readonly expected: boolean;
}

/** Which carry and overflow bits an instruction reports in: that depends on its result's register file. */
export interface FlagSet {
  readonly carry: number;
  readonly overflow: number;
  readonly divideByZero: number;
  /** Of the psw byte that holds them. */
  readonly shift: number;
}

export const ADDRESS_FLAGS: FlagSet = { carry: PSW.C, overflow: PSW.AIV, divideByZero: PSW.ADZ, shift: 24 };
export const SCALAR_FLAGS: FlagSet = { carry: PSW.SC, overflow: PSW.SIV, divideByZero: PSW.SDZ, shift: 16 };

/** Work that an instruction leaves to the kernel. */
export type Trap =
  | { readonly kind: "sysc"; readonly call: number }
  | { readonly kind: "spawn" | "pfork"; readonly stackCell: number }
  | { readonly kind: "join" | "cfork" | "wfork" }
  | { readonly kind: "tid" | "ttr" | "toc"; readonly cell: number };

/**
 * What one path through an instruction does. All values are those from before it. First come the guards
 * and loads, in order; the rest takes effect together, or not at all if an access faults.
 */
export class Effects {
  readonly prelude: (Guard | Access)[] = [];
  readonly loads: Access[] = [];
  readonly stores: (Access & { readonly words: readonly Value[] })[] = [];
  writes: { readonly cell: number; readonly size: number; readonly value: Value }[] = [];
  /** Applied after the writes. Each is 0 or 1; an overflow bit, once set, stays. */
  status?: { readonly flags: FlagSet; readonly carry?: Value; readonly overflow?: Value };
  /** Other error bits that it raised, which trap if they are enabled. */
  raised?: Value;
  next: Value;
  /** Set if the description asked where the instruction lies. */
  knowsAddress = false;
  comm?: { operation: string; index: Value; writes: { word: number; value: Value }[]; success: Success };
  sync?: { operation: string; address: Value; argument?: Value; success: Success };
  role?: Step["role"];
  /** An instruction that has this has no other effect, apart from loading an indirect address. */
  vector?: VectorEffect;
  fault?: Fault;
  trap?: Trap & { readonly operand?: Value };

  readonly #onward: Value;
  readonly #outcomes: readonly boolean[];
  #guards = 0;

  /** `outcomes` says how the first guards come out; later ones come out as usual. */
  constructor(next: number, outcomes: readonly boolean[]) {
    this.next = this.#onward = constant(next);
    this.#outcomes = outcomes;
  }

  /** True if the same instruction does the same at any address, and then goes on to the one after it. */
  get isPositionIndependent(): boolean {
    return this.next === this.#onward && !this.knowsAddress;
  }

  /** Forks the description: it is run once for each outcome. Only the usual path gets translated. */
  usually(test: Value): boolean {
    if (test.op === "constant") return test.value !== 0;
    const expected = this.#outcomes[this.#guards++] ?? true;
    this.prelude.push({ test, expected });
    return expected;
  }

  /** Zero-extended to 32 bits, or wide for 8 bytes. */
  load(address: Value, size: number): Value {
    const access = { address, size };
    const load = this.loads.push(access) - 1;
    this.prelude.push(access);
    const word = (index: number): Value => ({ op: "load", wide: false, load, word: index });
    return size === 8 ? pair(word(1), word(0)) : word(0);
  }

  store(address: Value, size: number, value: Value): void {
    this.stores.push({ address, size, words: size === 8 ? [low(value), high(value)] : [low(value)] });
  }

  /** Replaces the low `size` bytes of the register that starts at cell `first`. */
  write(first: number, size: number, value: Value): void {
    this.writes = this.writes.filter((write) => write.cell !== first);
    this.writes.push({ cell: first, size: Math.min(size, 4), value: low(value) });
    if (size === 8) this.write(first + 1, 4, high(value));
  }

  raise(bits: Value, replacing: number = 0): void {
    const psw = replacing === 0 ? cell(CELL.psw) : binary("and", cell(CELL.psw), ~replacing);
    this.write(CELL.psw, 4, binary("or", psw, bits));
    this.raised = bits;
  }
}

export const isGuard = (item: Guard | Access): item is Guard => "test" in item;
