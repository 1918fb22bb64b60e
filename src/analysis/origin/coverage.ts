// Which bytes a writer changes.
import { COMM_STRIDE } from "../../../journal/state/registers.ts";
import { vectorWord } from "../../../journal/state/vectors.ts";
import { type Bits, extentOf, homeOf, type Instruction, type KernelAct, type Writer } from "./bits.ts";

/** A stretch that a writer changes, numbered as the bits' bytes are. */
export interface Stretch {
  readonly start: number;
  readonly size: number;
  /** Which of the step's stores, writes or lanes it is. */
  readonly part: number;
}

const NONE: readonly Stretch[] = [];

/** Tells what writers change of some bits. */
export class Coverage {
  readonly #bits: Bits;
  readonly #start: number;
  readonly #end: number;
  readonly #home: { store: number; offset: number };
  readonly #isShared: boolean;

  constructor(bits: Bits) {
    this.#bits = bits;
    [this.#start, this.#end] = extentOf(bits);
    this.#home = homeOf(bits.owner, this.#start);
    this.#isShared = ![bits.owner.job.store, bits.owner.thread.store].includes(this.#home.store);
  }

  /** Those that touch the bits' extent, in the order of writing. */
  of(writer: Writer): readonly Stretch[] {
    const all = writer.kind === "entry" ? this.#ofEntry(writer) : this.#ofInstruction(writer);
    return all.length === 0 ? all : all.filter(({ start, size }) => this.#touches(start, size));
  }

  #touches(start: number, size: number): boolean {
    return start < this.#end && this.#start < start + size;
  }

  #isOwn({ owner }: Writer): boolean {
    const { space, owner: wanted } = this.#bits;
    return space === "comm" ? owner?.job.id === wanted.job.id : owner?.thread.id === wanted.thread.id;
  }

  #inMemory({ owner }: Writer, address: number, size: number, part: number): readonly Stretch[] {
    if (owner === undefined || !(this.#isShared || this.#touches(address, size))) return NONE;
    const first = this.#isShared ? address : Math.max(address, this.#start);
    const { store, offset } = homeOf(owner, first);
    if (store !== this.#home.store) return NONE;
    return [{ start: this.#start - this.#home.offset + offset - (first - address), size, part }];
  }

  #ofInstruction(writer: Instruction): readonly Stretch[] {
    const { step, addresses, lanes, commIndex } = writer;
    const { space } = this.#bits;
    const { move, result } = step.vector ?? {};
    if (space === "memory") {
      if (move?.direction === "store")
        return [...lanes!.addresses].flatMap((at, lane) => this.#inMemory(writer, at >>> 0, move.size, lane));
      const first = step.loads?.length ?? 0;
      return (
        step.stores?.flatMap(({ size }, n) => this.#inMemory(writer, addresses[first + n], size, n)) ?? NONE
      );
    }
    if (!this.#isOwn(writer)) return NONE;
    if (space === "cell")
      return step.writes?.map(({ cell, size }, part) => ({ start: 4 * cell, size, part })) ?? NONE;
    if (space === "comm")
      return (
        step.comm?.writes.map(({ word }, part) => ({
          start: 4 * (commIndex * COMM_STRIDE + word),
          size: 4,
          part,
        })) ?? NONE
      );
    const { register, size = 0 } = (move?.direction === "load" ? move : result) ?? {};
    if (register === undefined) return NONE;
    return [...lanes!.elements].map((element, part) => ({
      start: 4 * vectorWord(register, element),
      size,
      part,
    }));
  }

  #ofEntry(writer: KernelAct): readonly Stretch[] {
    const { event } = writer.entry;
    const words = (space: Bits["space"], first: number, { length }: readonly number[]): readonly Stretch[] =>
      space === this.#bits.space && this.#isOwn(writer)
        ? [{ start: 4 * first, size: 4 * length, part: 0 }]
        : NONE;
    if (event.kind === "registers") return words("cell", event.cell, event.values);
    if (event.kind === "vector")
      return words("vector", vectorWord(event.register, event.element), event.values);
    if (event.kind === "comm") return words("comm", event.index * COMM_STRIDE, event.values);
    if (this.#bits.space !== "memory") return NONE;
    if (event.kind === "write") return this.#inMemory(writer, event.address, event.bytes.length, 0);
    if (event.kind === "load") return this.#inMemory(writer, event.address, event.length, 0);
    const { store, offset } = this.#home;
    if (event.kind === "clone" && event.to === store) return [{ start: 0, size: 2 ** 32, part: 0 }];
    if (event.kind === "discard" && event.store === store)
      return [{ start: this.#start - offset + event.start, size: event.end - event.start, part: 0 }];
    return NONE;
  }
}
