import type { VectorMove, VectorSource } from "../stream/template.ts";
import type { Machine } from "./machine.ts";
import { CELL } from "./registers.ts";
import { RowKernels } from "./row-kernels.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "./tables.ts";
import { TLB_BIAS } from "./tlb.ts";
import { VECTOR_ELEMENTS, vectorLength, vectorWord } from "./vectors.ts";

const OFFSET_MASK = PAGE_SIZE - 1;
const IN_ORDER = Uint8Array.from({ length: VECTOR_ELEMENTS }, (_, element) => element);

export const maskBit = (cells: Int32Array, element: number): number =>
  (cells[CELL.vml + (element >> 5)] >>> element) & 1;

/**
 * The elements that take part in the running thread's present vector instruction, one in each lane.
 * The engine and the fold both move them with this, and it keeps its contents until the next instruction.
 */
export class Lanes {
  count = 0;
  /** For each lane, its element's number; ascending. */
  elements: Uint8Array = IN_ORDER;
  readonly rows: RowKernels;
  /** For each lane, a low and a high word on their way to a register or to memory. */
  readonly values: Int32Array;
  /** The code that stands for `values` in the stream if they are as predicted; otherwise 0. */
  predicted = 0;
  /** Whether each lane's address is 8 more than the one before. */
  #isContiguous = false;
  #base = 0;
  /** Undefined once `#addresses` holds them all. */
  #stride: number | undefined;
  readonly #addresses = new Int32Array(VECTOR_ELEMENTS);
  /** The last v registers seen, and a view of each, which costs more to make than to copy. */
  #viewed: Int32Array | undefined;
  #views: Int32Array[] = [];
  readonly #chosen = new Uint8Array(VECTOR_ELEMENTS);
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.rows = new RowKernels(machine.arena);
    this.values = this.rows.values;
  }

  /** After `locate`. Strided ones are worked out only for those who ask. */
  get addresses(): Int32Array {
    if (this.#stride !== undefined)
      for (let lane = 0; lane < this.count; lane++) this.#addresses[lane] = this.addressOf(lane);
    this.#stride = undefined;
    return this.#addresses;
  }

  addressOf(lane: number): number {
    if (this.#stride === undefined) return this.#addresses[lane];
    return (this.#base + Math.imul(this.elements[lane], this.#stride)) | 0;
  }

  /** The first vl elements, or those of them whose bit of vm is `mask`. */
  select(mask: number | undefined): void {
    const { cells } = this.#machine;
    const length = vectorLength(cells[CELL.vl]);
    if (mask === undefined) return this.span(0, length);
    let count = 0;
    for (let element = 0; element < length; element++)
      if (maskBit(cells, element) === mask) this.#chosen[count++] = element;
    this.elements = this.#chosen;
    this.count = count;
  }

  span(first: number, count: number): void {
    this.elements = first === 0 ? IN_ORDER : IN_ORDER.subarray(first);
    this.count = count;
  }

  gather(source: VectorSource, into: Int32Array): void {
    if ("cell" in source) this.broadcast(source.cell, into);
    else this.fetch(source.register, into);
  }

  /** Copies the lanes' elements of a register to a row, whose rest may change. */
  fetch(register: number, into: Int32Array): void {
    const { count, elements } = this;
    const vectors = this.#machine.vectorsOf();
    const base = vectorWord(register);
    if (elements === IN_ORDER) return into.set(this.#viewOf(vectors, register));
    for (let lane = 0; lane < count; lane++) {
      into[2 * lane] = vectors[base + 2 * elements[lane]];
      into[2 * lane + 1] = vectors[base + 2 * elements[lane] + 1];
    }
  }

  /** Gives every lane the 64-bit register that starts at `cell`. `into` is one of `rows`. */
  broadcast(cell: number, into: Int32Array): void {
    const { cells } = this.#machine;
    this.rows.fill(into, this.count, cells[cell], cells[cell + 1]);
  }

  /** Replaces the low `size` bytes of the lanes' elements of a register by `values`. */
  place(register: number, size: number): void {
    const { count, elements, values } = this;
    if (count === 0) return;
    const vectors = this.#machine.vectorsToWrite();
    const base = vectorWord(register);
    if (size === 8 && elements === IN_ORDER)
      return vectors.set(count === VECTOR_ELEMENTS ? values : values.subarray(0, 2 * count), base);
    const kept = size >= 4 ? 0 : -1 << (8 * size);
    for (let lane = 0; lane < count; lane++) {
      const word = base + 2 * elements[lane];
      vectors[word] = (vectors[word] & kept) | (values[2 * lane] & ~kept);
      if (size === 8) vectors[word + 1] = values[2 * lane + 1];
    }
  }

  /** Places the lanes in memory: by the stride, or by the low words of an index register. */
  locate(base: number, index: number | undefined): void {
    const { count, elements } = this;
    const stride = this.#machine.cells[CELL.vs];
    this.#isContiguous = index === undefined && stride === 8 && elements === IN_ORDER;
    this.#base = base;
    this.#stride = index === undefined ? stride : undefined;
    if (index === undefined) return;
    const vectors = this.#machine.vectorsOf();
    for (let lane = 0; lane < count; lane++)
      this.#addresses[lane] = base + vectors[vectorWord(index, elements[lane])];
  }

  /** After `locate`. */
  move({ direction, size, register, cell }: VectorMove<unknown>): void {
    if (direction === "load") {
      this.#load(size);
      return this.place(register!, size);
    }
    if (register === undefined) this.broadcast(cell!, this.values);
    else this.fetch(register, this.values);
    this.#store(size);
  }

  #viewOf(vectors: Int32Array, register: number): Int32Array {
    if (vectors !== this.#viewed) [this.#viewed, this.#views] = [vectors, []];
    return (this.#views[register] ??= vectors.subarray(vectorWord(register), vectorWord(register + 1)));
  }

  // Doublewords on a page that is in the translation buffer, and so neither watched nor new to the chunk,
  // are moved directly. `Memory` takes all others.

  #load(size: number): void {
    const { count, values } = this;
    const { memory, arena } = this.#machine;
    const { entries } = memory.reads;
    if (size < 8) {
      for (let lane = 0; lane < count; lane++) values[2 * lane] = memory.load(this.addressOf(lane), size);
      return;
    }
    let { view } = arena;
    for (let lane = 0; lane < count;) {
      const address = this.addressOf(lane);
      const entry = entries[address >>> PAGE_SHIFT];
      if (entry !== 0 && (address & OFFSET_MASK) <= PAGE_SIZE - 8) {
        const end = this.#endOfRun(lane);
        const top = (entry - address + TLB_BIAS) >>> 0;
        const paired = (end - lane) & ~1;
        if (paired > 0) this.rows.reverse(top - 8 * paired, values.byteOffset + 8 * lane, paired);
        lane += paired;
        if (lane < end) {
          const at = top - 8 * paired - 8;
          values[2 * lane] = view.getInt32(at, true);
          values[2 * lane + 1] = view.getInt32(at + 4, true);
          lane++;
        }
      } else {
        values[2 * lane + 1] = memory.load(address, 4);
        values[2 * lane] = memory.load((address + 4) | 0, 4);
        view = arena.view;
        lane++;
      }
    }
  }

  /** The lane after the doublewords that follow one another on this lane's page. */
  #endOfRun(lane: number): number {
    if (!this.#isContiguous) return lane + 1;
    return Math.min(this.count, lane + ((PAGE_SIZE - (this.addressOf(lane) & OFFSET_MASK)) >> 3));
  }

  #store(size: number): void {
    const { count, values } = this;
    const { memory, arena } = this.#machine;
    const { entries } = memory.writes;
    if (size < 8) {
      for (let lane = 0; lane < count; lane++) memory.store(this.addressOf(lane), size, values[2 * lane]);
      return;
    }
    let { view } = arena;
    for (let lane = 0; lane < count;) {
      const address = this.addressOf(lane);
      const entry = entries[address >>> PAGE_SHIFT];
      if (entry !== 0 && (address & OFFSET_MASK) <= PAGE_SIZE - 8) {
        const end = this.#endOfRun(lane);
        memory.written?.mark(address, 8 * (end - lane));
        const top = (entry - address + TLB_BIAS) >>> 0;
        const paired = (end - lane) & ~1;
        if (paired > 0) this.rows.reverse(values.byteOffset + 8 * lane, top - 8 * paired, paired);
        lane += paired;
        if (lane < end) {
          const at = top - 8 * paired - 8;
          view.setInt32(at, values[2 * lane], true);
          view.setInt32(at + 4, values[2 * lane + 1], true);
          lane++;
        }
      } else {
        memory.store(address, 4, values[2 * lane + 1]);
        memory.store((address + 4) | 0, 4, values[2 * lane]);
        view = arena.view;
        lane++;
      }
    }
  }
}
