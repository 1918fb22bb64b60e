import type { ChunkHandle } from "../../../journal/file/journal.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { COMM_STRIDE } from "../../../journal/state/registers.ts";
import { VECTOR_ELEMENTS } from "../../../journal/state/vectors.ts";
import { extentsOf } from "../writes/extents.ts";
import type { Finder } from "../writes/finder.ts";
import { MemoryFinder } from "../writes/memory-finder.ts";
import type { Place } from "../writes/place.ts";
import { RegisterFinder } from "../writes/register-finder.ts";
import { type Bits, extentOf, homeOf } from "./bits.ts";
import type { Windows } from "./windows.ts";

/** Single bytes are looked for in blocks, since whatever reads one usually reads its neighbours too. */
const BLOCK = 16;

/** Nothing changed a place from `time`, or from the start if that is undefined, until `until`. */
interface Lull {
  readonly time: number | undefined;
  readonly until: number;
}

/** The memory, or else the register of the first byte. */
export function placeOf(bits: Pick<Bits, "space" | "masks">): Place {
  const [start, end] = extentOf(bits);
  if (bits.space === "cell")
    return { kind: "register", cell: start >> 2, size: 4 * (((end - 1) >> 2) - (start >> 2) + 1) };
  if (bits.space === "comm") return { kind: "comm", index: Math.floor(start / 4 / COMM_STRIDE) };
  if (bits.space !== "vector") return { kind: "memory", address: start, size: end - start };
  return {
    kind: "element",
    register: Math.floor(start / 8 / VECTOR_ELEMENTS),
    element: (start >> 3) % VECTOR_ELEMENTS,
  };
}

/** Says where the next window should end, passing over whole chunks by their summaries. */
export class DistantSearch {
  readonly #windows: Windows;
  readonly #breathe: () => Promise<void>;
  readonly #lulls = new Map<string, Lull>();

  constructor(windows: Windows, breathe: () => Promise<void>) {
    this.#windows = windows;
    this.#breathe = breathe;
  }

  /** A time since which the bits have not changed, up to `present`; undefined if they never did. */
  async lastChange(bits: Bits, present: MachineState, mayWiden: boolean): Promise<number | undefined> {
    const [start, end] = extentOf(bits);
    // Several elements are more than a place can name.
    if (bits.space === "vector" && start >> 3 !== (end - 1) >> 3) return present.time;
    const isWidened = mayWiden && bits.space === "memory" && end - start === 1;
    const place: Place = isWidened
      ? { kind: "memory", address: start - (start % BLOCK), size: BLOCK }
      : placeOf(bits);
    const key = `${bits.owner.thread.id} ${JSON.stringify(place)}`;
    const known = this.#lulls.get(key);
    if (known !== undefined && (known.time ?? -1) <= present.time && present.time <= known.until)
      return known.time;
    const time = await this.#search(bits, place, present);
    this.#lulls.set(key, { time, until: present.time });
    return time;
  }

  #finder({ owner: { job, thread } }: Bits, place: Place, present: MachineState): Finder {
    const { journal, fold } = this.#windows;
    if (place.kind !== "memory") return new RegisterFinder(fold, thread, place, present.time);
    // The mappings that count are those through which the bits were read.
    const asRead = { ...present, jobs: { ...present.jobs, [job.id]: job } };
    return new MemoryFinder(fold, present, extentsOf(journal, asRead, thread, place));
  }

  async #search(bits: Bits, place: Place, present: MachineState): Promise<number | undefined> {
    const finder = this.#finder(bits, place, present);
    const store = place.kind === "memory" ? homeOf(bits.owner, extentOf(bits)[0]).store : undefined;
    const forkIn = (chunk: ChunkHandle): number[] =>
      (chunk.summary.kinds.includes("clone") ? chunk.entries() : []).flatMap(({ event }, n) =>
        event.kind === "clone" && event.to === store ? [~n] : [],
      );
    for (const chunk of this.#windows.journal.chunksBackFrom(present.time - 1)) {
      await this.#breathe();
      let latest = -1;
      for (const position of [...(finder.consider(chunk)?.scan() ?? []), ...forkIn(chunk)]) {
        const time = position < 0 ? chunk.entries()[~position].at : position;
        if (time < present.time) latest = Math.max(latest, position < 0 ? time : time + 1);
      }
      if (latest >= 0) return latest;
      if (finder.exhausted) break;
    }
    return undefined;
  }
}
