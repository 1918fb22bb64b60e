import { mix } from "../../../engine/scheduler.ts";

/** The random choices of one run, which follow from the search's seed and the run's number alone. */
export class Random {
  readonly #key: number;
  #drawn = 0;

  constructor(seed: number, run: number) {
    this.#key = mix(mix(seed, 1), run);
  }

  /** From 0 up to 1. */
  fraction(): number {
    return mix(this.#key, ++this.#drawn) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** From 1 to `most`, with each order of magnitude as likely as any other. */
  skewed(most: number): number {
    return Math.floor((most + 1) ** this.fraction());
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}
