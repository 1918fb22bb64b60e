import type { Journal } from "../../../journal/file/journal.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { PAGE_SIZE, type Thread } from "../../../journal/state/tables.ts";
import { alignUp } from "../../../support/numbers.ts";
import { RecentCache } from "../../../support/recent-cache.ts";
import { lastAtMost } from "../../../support/search.ts";
import { extentsOf } from "./extents.ts";
import { foldOf } from "./index.ts";
import { MemoryFinder } from "./memory-finder.ts";

export interface Store {
  readonly time: number;
  /** An id. */
  readonly thread: number;
  readonly address: number;
  readonly size: number;
}

/** Says who filled a buffer that is not shared. A chunk is played once, however often the buffer was reused in it. */
export class BufferStores {
  readonly #journal: Journal;
  readonly #stores = new RecentCache<string, readonly Store[]>(8);

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /** For each byte, the last instruction that stored it before `state`. */
  last(state: MachineState, thread: Thread, address: number, size: number): (Store | undefined)[] {
    const journal = this.#journal;
    const whole = { kind: "memory", address, size: alignUp(size, PAGE_SIZE) } as const;
    const extents = extentsOf(journal, state, thread, whole);
    const finder = new MemoryFinder(foldOf(journal), state, extents, Infinity);
    const found = new Array<Store | undefined>(size).fill(undefined);
    let missing = size;
    for (const chunk of journal.chunksBackFrom(state.time)) {
      const key = JSON.stringify([chunk.place, extents]);
      // Even a chunk that is known must be considered, in case it forks.
      const lead = finder.consider(chunk);
      const stores = this.#stores.get(key, () => {
        const all: Store[] = [];
        lead?.scan((time, id, at, length) => all.push({ time, thread: id, address: at, size: length }));
        return all;
      });
      for (let n = lastAtMost(stores, state.time - 1, ({ time }) => time); n >= 0 && missing > 0; n--) {
        const first = stores[n].address - address;
        for (let byte = Math.max(0, first); byte < Math.min(first + stores[n].size, size); byte++)
          if (found[byte] === undefined) [found[byte], missing] = [stores[n], missing - 1];
      }
      if (missing === 0) break;
    }
    return found;
  }
}
