import { PAGE_SHIFT, PAGE_SIZE } from "../../../journal/state/tables.ts";
import type { SyncObject } from "./sync-object.ts";

export const PAGE_WORDS = PAGE_SIZE / 4;
export const PAGE_MASK = PAGE_SIZE - 1;

/** What a word of memory is, besides the user's. */
export const enum Mark {
  None,
  Library,
  Freed,
}

/** For each mark, a page full of it. */
const UNIFORM = [Mark.None, Mark.Library, Mark.Freed].map((mark) => new Uint8Array(PAGE_WORDS).fill(mark));

/** What the detector keeps about one page of a store. */
export class ShadowPage {
  /** Each word's `History` cell; made at the first access that is remembered. */
  cells: Int32Array | undefined = undefined;
  /** By their offset. */
  objects: Map<number, SyncObject> | undefined = undefined;
  marks: Uint8Array;
  #ownsMarks = false;

  constructor(marks: Uint8Array = UNIFORM[Mark.None]) {
    this.marks = marks;
  }

  /** Of the words that bytes `from` to `to - 1` touch. */
  mark(from: number, to: number, mark: Mark): void {
    if (this.marks === UNIFORM[mark]) return;
    const isWhole = to - from === PAGE_SIZE;
    if (isWhole) this.marks = UNIFORM[mark];
    else
      (this.#ownsMarks ? this.marks : (this.marks = this.marks.slice())).fill(mark, from >> 2, (to + 3) >> 2);
    this.#ownsMarks = !isWhole;
  }

  /** The page that a child of `fork` gets: the same marks, and no history. */
  forked(): ShadowPage {
    this.#ownsMarks = false;
    return new ShadowPage(this.marks);
  }
}

/** The pages of one store, by number. */
export type ShadowStore = Map<number, ShadowPage>;

/** Visits the pages that a store has in a range, each with the offsets of its part. */
export function forEachPageIn(
  store: ShadowStore,
  start: number,
  end: number,
  visit: (page: ShadowPage, from: number, to: number, number: number) => void,
): void {
  if (end <= start) return;
  const [first, last] = [start >>> PAGE_SHIFT, (end - 1) >>> PAGE_SHIFT];
  const visitPart = (page: ShadowPage | undefined, number: number): void => {
    if (page === undefined || number < first || number > last) return;
    const base = number * PAGE_SIZE;
    visit(page, Math.max(start - base, 0), Math.min(end - base, PAGE_SIZE), number);
  };
  if (last - first > store.size) store.forEach(visitPart);
  else for (let number = first; number <= last; number++) visitPart(store.get(number), number);
}
