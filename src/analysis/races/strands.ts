import type { Thread } from "../../../journal/state/tables.ts";
import { lastAtMost } from "../../../support/search.ts";
import type { Calls } from "./calls.ts";
import { type Channel, Clock } from "./clocks.ts";

/** The detector's side of a thread. */
export class Strand {
  readonly thread: Thread;
  readonly clock: Clock;
  calls: Calls;
  lastAccess = 0;
  /** What it knew at its last release fence, and what its next acquire fence will teach it. */
  fenced: Channel | undefined = undefined;
  glimpsed: Channel | undefined = undefined;
  /** The stack that it has prepared for a new pthread. */
  preparedStack: readonly [start: number, end: number] | undefined = undefined;

  constructor(thread: Thread, slot: number, calls: Calls) {
    this.thread = thread;
    this.clock = new Clock(slot);
    this.calls = calls;
  }
}

/** Who a thread was, for a report. */
export interface Tenant {
  readonly since: number;
  readonly thread: Thread;
}

/**
 * Gives threads their slots in the clocks. A new thread takes over the slot of an ended one whose accesses
 * all happened before its start, so clocks are as long as there are concurrent threads.
 */
export class Strands {
  readonly live = new Map<number, Strand>();
  readonly #tenants: Tenant[][] = [];
  /** The time of the last access in each vacant slot. */
  readonly #vacant = new Map<number, number>();

  start(thread: Thread, time: number, calls: Calls, origin?: Channel): Strand {
    const slot = this.#slotAfter(origin);
    const strand = new Strand(thread, slot, calls);
    strand.lastAccess = this.#vacant.get(slot) ?? 0;
    strand.clock.acquire(origin);
    this.#vacant.delete(slot);
    (this.#tenants[slot] ??= []).push({ since: time, thread });
    this.live.set(thread.id, strand);
    return strand;
  }

  end({ thread, clock, lastAccess }: Strand): void {
    this.live.delete(thread.id);
    this.#vacant.set(clock.slot, lastAccess);
  }

  threadAt(slot: number, time: number): Thread {
    const tenants = this.#tenants[slot];
    return tenants[
      Math.max(
        0,
        lastAtMost(tenants, time, ({ since }) => since),
      )
    ].thread;
  }

  /** Whether it is the only thread, and all that others did happened before. */
  isAlone({ clock }: Strand): boolean {
    if (this.live.size > 1) return false;
    for (const [slot, lastAccess] of this.#vacant) if (!clock.knows(slot, lastAccess)) return false;
    return true;
  }

  #slotAfter(origin: Channel | undefined): number {
    if (origin !== undefined)
      for (const [slot, lastAccess] of this.#vacant) if (lastAccess <= (origin.times[slot] ?? 0)) return slot;
    return this.#tenants.length;
  }
}
