import type { Arena } from "./arena.ts";
import { PAGE_SIZE } from "./tables.ts";

/** Addresses that differ only above this mask share a mark, which at worst makes a search open a chunk in vain. */
export const MARK_MASK = (1 << 22) - 1;
/** With more pages written than this, reading their marks would cost more than it is likely to save. */
const MOST_PAGES = 256;
const MOST_RANGES = 64;
/** On shared memory, `fill` goes byte by byte. */
const MARKED_PAGE = new Uint8Array(PAGE_SIZE).fill(0xff);

/** Fills in the narrowest gaps between flattened ranges, until few are left. */
function coarsened(ranges: readonly number[]): readonly number[] {
  for (let gap = 1; ranges.length > 2 * MOST_RANGES; gap = 2 * gap + 1) {
    const fewer = [ranges[0]];
    for (let n = 1; n + 1 < ranges.length; n += 2)
      if (ranges[n + 1] - ranges[n] > gap) fewer.push(ranges[n], ranges[n + 1]);
    fewer.push(ranges[ranges.length - 1]);
    ranges = fewer;
  }
  return ranges;
}

/**
 * Which bytes have been written lately. A variable seldom has its page to itself, so pages say too little to a
 * search for its last write. Translated code marks a store by repeating it here, with all bits set.
 */
export class WrittenBytes {
  /** In the arena. */
  readonly marks: number;
  readonly #bytes: Uint8Array;
  readonly #words: Int32Array;

  constructor(arena: Arena) {
    this.#words = arena.reserveWords((MARK_MASK + 1) / 4);
    this.marks = this.#words.byteOffset;
    this.#bytes = new Uint8Array(this.#words.buffer, this.marks, MARK_MASK + 1);
  }

  /** Of bytes that lie in one page. */
  mark(address: number, size: number): void {
    const first = address & MARK_MASK;
    if (size > 16) this.#bytes.set(MARKED_PAGE.subarray(0, size), first);
    else for (let at = first; at < first + size; at++) this.#bytes[at] = 0xff;
  }

  /**
   * Flattened ranges of addresses that cover the marks in these pages, which must be all that were written; undefined
   * if they are too many. Marks are left where it gives up, and wiped otherwise.
   */
  take(pages: ReadonlySet<number>): readonly number[] | undefined {
    if (pages.size > MOST_PAGES) return undefined;
    const ranges: number[] = [];
    const sorted = Uint32Array.from(pages).sort();
    for (const page of sorted) this.#collect(page * PAGE_SIZE, ranges);
    for (const page of sorted) {
      const first = ((page * PAGE_SIZE) & MARK_MASK) >> 2;
      for (let word = first; word < first + PAGE_SIZE / 4; word++) this.#words[word] = 0;
    }
    return coarsened(ranges);
  }

  /** Unmarked bytes between marked ones of the same or the next word count as marked. */
  #collect(base: number, ranges: number[]): void {
    const words = this.#words;
    const first = (base & MARK_MASK) >> 2;
    const end = first + PAGE_SIZE / 4;
    for (let word = first; word < end; word++) {
      if (words[word] === 0) continue;
      const start = base + 4 * (word - first) + ((31 - Math.clz32(words[word] & -words[word])) >> 3);
      while (word + 1 < end && words[word + 1] !== 0) word++;
      if (ranges[ranges.length - 1] === start) ranges.pop();
      else ranges.push(start);
      ranges.push(base + 4 * (word - first) + 4 - (Math.clz32(words[word]) >> 3));
    }
  }
}
