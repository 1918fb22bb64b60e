import type { Arena } from "./arena.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "./tables.ts";

const PAGES = 2 ** (32 - PAGE_SHIFT);

/** Keeps an entry from ever being 0, which means "absent". */
export const TLB_BIAS = 8;

/**
 * Where the running thread's pages lie in the arena: one entry for each page of the address space.
 * Frames hold their bytes back to front, so a little-endian access to `size` bytes at
 * `entry - address + TLB_BIAS - size` is a big-endian access to `address`.
 */
export class Tlb {
  readonly entries: Int32Array;
  /** The same with the hidden pages too, for code that tests each access against the watched ranges. */
  readonly withHidden: Int32Array;
  /** Every page entered since this was last cleared. */
  readonly touched = new Set<number>();
  readonly #filled = new Set<number>();
  #threadPrivate: number[] = [];

  constructor(arena: Arena) {
    this.entries = arena.reserveWords(PAGES);
    this.withHidden = arena.reserveWords(PAGES);
  }

  fill(page: number, frame: number, threadPrivate: boolean): void {
    this.entries[page] = this.withHidden[page] = frame + PAGE_SIZE - TLB_BIAS + page * PAGE_SIZE;
    this.touched.add(page);
    this.#filled.add(page);
    if (threadPrivate) this.#threadPrivate.push(page);
  }

  hide(page: number): void {
    this.entries[page] = 0;
  }

  drop(page: number): void {
    this.entries[page] = this.withHidden[page] = 0;
  }

  dropThreadPrivate(): void {
    if (this.#threadPrivate.length === 0) return;
    for (const page of this.#threadPrivate) this.drop(page);
    this.#threadPrivate = [];
  }

  dropAll(): void {
    if (this.#filled.size === 0) return;
    for (const page of this.#filled) this.drop(page);
    this.#filled.clear();
    this.#threadPrivate = [];
  }
}
