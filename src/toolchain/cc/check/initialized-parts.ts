import type { InitializedPart } from "./tree.ts";

const BUCKET_BYTES = 64;

/** The parts of an initialiser in their order. Dropping some costs time only for those near them. */
export class InitializedParts {
  readonly #parts: (InitializedPart | undefined)[] = [];
  /** Indexes into `#parts`, by offset. Most initialisers drop nothing, so it is filled on demand. */
  readonly #buckets = new Map<number, number[]>();
  #indexed = 0;

  get all(): InitializedPart[] {
    return this.#parts.filter((part) => part !== undefined);
  }

  push(part: InitializedPart): void {
    this.#parts.push(part);
  }

  /** Drops the parts that start from `start` up to `end`. */
  drop(start: number, end: number): void {
    this.#index();
    const first = Math.floor(start / BUCKET_BYTES);
    const length = Math.ceil(end / BUCKET_BYTES) - first;
    const keys =
      length > this.#buckets.size ? this.#buckets.keys() : Array.from({ length }, (_, step) => first + step);
    for (const key of keys) {
      const indexes = this.#buckets.get(key);
      if (indexes === undefined) continue;
      for (const index of indexes) {
        const { offset } = this.#parts[index]!;
        if (offset >= start && offset < end) this.#parts[index] = undefined;
      }
      this.#buckets.set(
        key,
        indexes.filter((index) => this.#parts[index]),
      );
    }
  }

  #index(): void {
    for (; this.#indexed < this.#parts.length; this.#indexed++) {
      const key = Math.floor(this.#parts[this.#indexed]!.offset / BUCKET_BYTES);
      const bucket = this.#buckets.get(key);
      if (bucket) bucket.push(this.#indexed);
      else this.#buckets.set(key, [this.#indexed]);
    }
  }
}
