import type { Tlb } from "../state/tlb.ts";
import { type Ranges, toRanges } from "./chunk.ts";

const SUMMARY_RANGES = 128;
/** Missing on this many pages in every chunk costs little. */
const FEW_PAGES = 512;
/** With more, a buffer is emptied only once this many instructions have run for each miss that it will bring. */
const INSTRUCTIONS_PER_MISS = 2000;

/**
 * The pages that a chunk read, or wrote. Emptying a translation buffer makes the next use of each page a miss,
 * which notes the page. Where that would cost too much, a chunk inherits the pages of the one before.
 */
export class PageSummary {
  readonly #tlb: Tlb;
  #emptiedAt = 0;
  #ranges: Ranges = [];
  #pagesInRanges = 0;

  constructor(tlb: Tlb) {
    this.#tlb = tlb;
  }

  get ranges(): Ranges {
    const { touched } = this.#tlb;
    if (touched.size !== this.#pagesInRanges) this.#ranges = toRanges(touched, SUMMARY_RANGES);
    this.#pagesInRanges = touched.size;
    return this.#ranges;
  }

  beginChunk(time: number): void {
    const { touched } = this.#tlb;
    const age = time - this.#emptiedAt;
    if (touched.size > FEW_PAGES && age > 0 && age < touched.size * INSTRUCTIONS_PER_MISS) return;
    this.#tlb.dropAll();
    touched.clear();
    this.#emptiedAt = time;
    this.#ranges = [];
    this.#pagesInRanges = 0;
  }
}
