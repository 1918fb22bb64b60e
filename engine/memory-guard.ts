import type { Machine } from "../journal/state/machine.ts";
import type { Thread } from "../journal/state/tables.ts";
import { limitsOf } from "./limits.ts";

/** A killed job's pages are freed only at the next trap. Until then the others may go this far past the limit. */
const GRACE = 17 / 16;

/**
 * Finds the job that takes the machine past its limit of memory. How pages are shared is not part of the state, so
 * the kernel cannot judge that; the job's end comes from outside, as a recorded input.
 */
export class MemoryGuard {
  readonly #machine: Machine;
  #greedyStore: number | undefined;

  /** `interrupt` must end the running stretch after the present instruction. */
  constructor(machine: Machine, interrupt: () => void) {
    const { stores } = machine.memory;
    const { memory } = limitsOf(machine.system);
    this.#machine = machine;
    stores.onGrowth = (store) => {
      if (stores.bytes <= memory) return;
      this.#greedyStore = store;
      interrupt();
    };
  }

  /** A thread of the job to kill, if there is one since the last call. */
  takeVictim(someAreDying: boolean): Thread | undefined {
    const store = this.#greedyStore;
    if (store === undefined) return undefined;
    this.#greedyStore = undefined;
    const { memory, system, tables } = this.#machine;
    if (memory.stores.bytes <= limitsOf(system).memory * (someAreDying ? GRACE : 1)) return undefined;
    const owns = ({ store: own, job }: Thread): boolean =>
      own === store || tables.jobs.get(job)!.store === store;
    const running = tables.threads.get(system.running);
    const victim = running && owns(running) ? running : ([...tables.threads.values()].find(owns) ?? running);
    return victim && tables.jobs.get(victim.job)!.ending === null ? victim : undefined;
  }
}
