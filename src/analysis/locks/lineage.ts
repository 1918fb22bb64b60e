import { RecentCache } from "../../../support/recent-cache.ts";

/** A stretch of one thread in which it starts and joins no other. Ids rise along every chain. */
export interface Era {
  readonly id: number;
  readonly thread: number;
  /** The eras that end before it begins, and lead straight to it. */
  readonly after: readonly Era[];
}

/** The order that starting and joining threads force on every schedule. */
export class Lineage {
  readonly #current = new Map<number, Era>();
  readonly #ancestors = new RecentCache<Era, Uint8Array>(4096);
  #count = 0;

  eraOf(thread: number): Era {
    return this.#current.get(thread) ?? this.follow(thread, []);
  }

  /** `thread` goes on in a new era, after all of `others`. */
  follow(thread: number, others: readonly Era[]): Era {
    const last = this.#current.get(thread);
    const era = { id: this.#count++, thread, after: last ? [last, ...others] : others };
    this.#current.set(thread, era);
    return era;
  }

  /** Ends the thread's era and gives it, for new threads to follow. */
  split(thread: number): Era {
    const era = this.eraOf(thread);
    this.follow(thread, []);
    return era;
  }

  canOverlap(a: Era, b: Era): boolean {
    if (a.thread === b.thread) return false;
    const { id } = a.id < b.id ? a : b;
    const later = a.id < b.id ? b : a;
    return (this.#ancestors.get(later, () => ancestorsOf(later))[id >> 3] & (1 << (id & 7))) === 0;
  }
}

/** A bit for each id. */
function ancestorsOf(era: Era): Uint8Array {
  const bits = new Uint8Array((era.id >> 3) + 1);
  const pending = [era];
  for (let next = pending.pop(); next !== undefined; next = pending.pop())
    for (const earlier of next.after) {
      if (bits[earlier.id >> 3] & (1 << (earlier.id & 7))) continue;
      bits[earlier.id >> 3] |= 1 << (earlier.id & 7);
      pending.push(earlier);
    }
  return bits;
}
