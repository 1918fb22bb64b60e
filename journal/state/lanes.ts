import type { VectorMove, VectorSource } from "../stream/template.ts";
import type { Machine } from "./machine.ts";
import { CELL } from "./registers.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "./tables.ts";
import { TLB_BIAS } from "./tlb.ts";
import { VECTOR_ELEMENTS, vectorLength, vectorWord, WORDS_PER_VECTOR } from "./vectors.ts";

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
  readonly addresses = new Int32Array(VECTOR_ELEMENTS);
  /** For each lane, a low and a high word on their way to a register or to memory. */
  readonly values = new Int32Array(WORDS_PER_VECTOR);
  /** The code that stands for `values` in the stream if they are as predicted; otherwise 0. */
  predicted = 0;
  /** Whether each lane's address is 8 more than the one before. */
  #isContiguous = false;
  readonly #chosen = new Uint8Array(VECTOR_ELEMENTS);
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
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

  /** Copies the lanes' elements of a register. */
  fetch(register: number, into: Int32Array): void {
    const { count, elements } = this;
    const vectors = this.#machine.vectorsOf();
    const base = vectorWord(register);
    if (elements === IN_ORDER) return into.set(vectors.subarray(base, base + 2 * count));
    for (let lane = 0; lane < count; lane++) {
      into[2 * lane] = vectors[base + 2 * elements[lane]];
      into[2 * lane + 1] = vectors[base + 2 * elements[lane] + 1];
    }
  }

  /** Gives every lane the 64-bit register that starts at `cell`. */
  broadcast(cell: number, into: Int32Array): void {
    const { cells } = this.#machine;
    const [low, high] = [cells[cell], cells[cell + 1]];
    for (let word = 0, end = 2 * this.count; word < end; word += 2) {
      into[word] = low;
      into[word + 1] = high;
    }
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

  /** Works out `addresses`: by the stride, or by the low words of an index register. */
  locate(base: number, index: number | undefined): void {
    const { count, elements, addresses } = this;
    const stride = this.#machine.cells[CELL.vs];
    this.#isContiguous = index === undefined && stride === 8 && elements === IN_ORDER;
    if (index === undefined) {
      for (let lane = 0; lane < count; lane++) addresses[lane] = base + Math.imul(elements[lane], stride);
      return;
    }
    const vectors = this.#machine.vectorsOf();
    for (let lane = 0; lane < count; lane++)
      addresses[lane] = base + vectors[vectorWord(index, elements[lane])];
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

  // Doublewords on a page that is in the translation buffer, and so neither watched nor new to the chunk,
  // are moved directly. `Memory` takes all others.

  #load(size: number): void {
    const { count, addresses, values } = this;
    const { memory, arena } = this.#machine;
    const { entries } = memory.reads;
    if (size < 8) {
      for (let lane = 0; lane < count; lane++) values[2 * lane] = memory.load(addresses[lane], size);
      return;
    }
    let { view } = arena;
    for (let lane = 0; lane < count;) {
      const address = addresses[lane];
      const entry = entries[address >>> PAGE_SHIFT];
      if (entry !== 0 && (address & OFFSET_MASK) <= PAGE_SIZE - 8) {
        const end = this.#endOfRun(lane);
        for (let at = (entry - address + TLB_BIAS - 8) >>> 0; lane < end; lane++, at -= 8) {
          values[2 * lane] = view.getInt32(at, true);
          values[2 * lane + 1] = view.getInt32(at + 4, true);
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
    return Math.min(this.count, lane + ((PAGE_SIZE - (this.addresses[lane] & OFFSET_MASK)) >> 3));
  }

  #store(size: number): void {
    const { count, addresses, values } = this;
    const { memory, arena } = this.#machine;
    const { entries } = memory.writes;
    if (size < 8) {
      for (let lane = 0; lane < count; lane++) memory.store(addresses[lane], size, values[2 * lane]);
      return;
    }
    let { view } = arena;
    for (let lane = 0; lane < count;) {
      const address = addresses[lane];
      const entry = entries[address >>> PAGE_SHIFT];
      if (entry !== 0 && (address & OFFSET_MASK) <= PAGE_SIZE - 8) {
        const end = this.#endOfRun(lane);
        memory.written?.mark(address, 8 * (end - lane));
        for (let at = (entry - address + TLB_BIAS - 8) >>> 0; lane < end; lane++, at -= 8) {
          view.setInt32(at, values[2 * lane], true);
          view.setInt32(at + 4, values[2 * lane + 1], true);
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
