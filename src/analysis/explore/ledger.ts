const [CLAIMED, DONE, FIRST_FAILURE] = [0, 1, 2];

export const MOST_RUNS = 2e9;
export const MOST_WORKERS = 256;

/** Shard `index`, from 0, has every `count`th run of a search. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/**
 * Hands out a shard's runs, in order, to the threads that share its memory. Every run before the first
 * failure is finished by someone, so the result does not depend on how many there are.
 */
export class Ledger {
  readonly #words: Int32Array;
  readonly #runs: number;
  readonly #shard: Shard;

  constructor(words: Int32Array, runs: number, shard: Shard) {
    this.#words = words;
    this.#runs = runs;
    this.#shard = shard;
  }

  static newWords(runs: number): Int32Array {
    const words = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
    words[FIRST_FAILURE] = runs;
    return words;
  }

  get done(): number {
    return Atomics.load(this.#words, DONE);
  }

  get firstFailure(): number | undefined {
    const run = Atomics.load(this.#words, FIRST_FAILURE);
    return run < this.#runs ? run : undefined;
  }

  /** How many of the shard's runs have a number below this. */
  countBelow(run: number): number {
    return Math.ceil(Math.max(0, run - this.#shard.index) / this.#shard.count);
  }

  /** Does the next run; false if there is none left to do. */
  work(fails: (run: number) => boolean): boolean {
    const words = this.#words;
    const run = Atomics.add(words, CLAIMED, 1) * this.#shard.count + this.#shard.index;
    if (run >= Atomics.load(words, FIRST_FAILURE)) return false;
    if (fails(run))
      for (let first; run < (first = Atomics.load(words, FIRST_FAILURE));)
        Atomics.compareExchange(words, FIRST_FAILURE, first, run);
    Atomics.add(words, DONE, 1);
    return true;
  }
}
