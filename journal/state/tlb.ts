import type { Arena } from "./arena.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "./tables.ts";

const PAGES = 2 ** (32 - PAGE_SHIFT);

/** Keeps an entry from ever being 0, which means "absent". */
export const TLB_BIAS = 8;

/** A thread's own pages, and their entries when it last ran. */
interface OwnPages {
  readonly pages: number[];
  readonly entries: number[];
}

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
  readonly #ownPages = new Map<number, OwnPages>();
  #own: OwnPages | undefined;

  constructor(arena: Arena) {
    this.entries = arena.reserveWords(PAGES);
    this.withHidden = arena.reserveWords(PAGES);
  }

  /** `owner` is the running thread, if the page is its own. */
  fill(page: number, frame: number, owner: number | undefined): void {
    this.entries[page] = this.withHidden[page] = frame + PAGE_SIZE - TLB_BIAS + page * PAGE_SIZE;
    this.touched.add(page);
    this.#filled.add(page);
    if (owner === undefined) return;
    if (this.#own === undefined) this.#ownPages.set(owner, (this.#own = { pages: [], entries: [] }));
    if (!this.#own.pages.includes(page)) this.#own.pages.push(page);
  }

  hide(page: number): void {
    this.entries[page] = 0;
  }

  drop(page: number): void {
    this.entries[page] = this.withHidden[page] = 0;
  }

  /** Puts the running thread's own pages aside, and brings back those of another in its job. */
  switchTo(thread: number): void {
    const from = this.#own;
    for (let n = 0; from !== undefined && n < from.pages.length; n++) {
      from.entries[n] = this.entries[from.pages[n]];
      this.drop(from.pages[n]);
    }
    const to = (this.#own = this.#ownPages.get(thread));
    for (let n = 0; to !== undefined && n < to.pages.length; n++)
      this.entries[to.pages[n]] = this.withHidden[to.pages[n]] = to.entries[n];
  }

  /** Forgets what has been put aside for a thread. */
  dropAside(thread: number): void {
    this.#ownPages.get(thread)?.entries.fill(0);
  }

  dropAll(): void {
    if (this.#filled.size === 0) return;
    for (const page of this.#filled) this.drop(page);
    this.#filled.clear();
    this.#ownPages.clear();
    this.#own = undefined;
  }
}
