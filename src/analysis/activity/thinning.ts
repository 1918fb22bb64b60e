import type { Range } from "./sink.ts";

export interface ThinningOptions {
  /** Once the trace has this many events, short spans and hand-offs are left out. */
  readonly limit: number;
  /** Calls and holds of fewer instructions are always left out. */
  readonly shortest: number;
}

/** Past the limit, a span is kept if it lasts this part of the range. */
const LONG_SHARE = 1e-4;
/** The end of a run is where it fails, so at most this many instructions there are kept whole. */
const ENDING = 1_000_000;

/** Decides what a long run's trace leaves out, and counts it. */
export class Thinning {
  readonly leftOut = { calls: 0, locks: 0, states: 0, flows: 0 };
  /** The times between which the limit took something. */
  thinned: Range | undefined;
  readonly long: number;
  readonly #options: ThinningOptions;
  readonly #ending: number;

  constructor({ from, to }: Range, options: ThinningOptions) {
    this.#options = options;
    this.long = Math.ceil((to - from) * LONG_SHARE);
    this.#ending = to - Math.min(ENDING, options.limit);
  }

  /** `written` is the number of events so far. */
  keeps(what: keyof Thinning["leftOut"], start: number, end: number, written: number): boolean {
    const isTooShort = (what === "calls" || what === "locks") && end - start < this.#options.shortest;
    const isOver =
      written >= this.#options.limit && end <= this.#ending && (what === "flows" || end - start < this.long);
    if (!isTooShort && !isOver) return true;
    this.leftOut[what]++;
    if (!isTooShort)
      this.thinned = {
        from: Math.min(this.thinned?.from ?? start, start),
        to: Math.max(this.thinned?.to ?? end, end),
      };
    return false;
  }
}
