import type { Journal } from "../../../journal/file/journal.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { mappingsIn } from "../../../journal/state/mappings.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { forEachPagePart, type Mapping, PAGE_SHIFT, PAGE_SIZE } from "../../../journal/state/tables.ts";
import { storeOf, type Thread } from "../../../journal/state/tables.ts";
import type { MemoryPlace } from "./place.ts";

/** Bytes of a page store. Unlike an address, this means the same to every thread and job. */
export interface Extent {
  readonly store: number;
  readonly offset: number;
  readonly size: number;
  readonly isShared: boolean;
  /** Every address at which some job may have seen its first byte. */
  readonly addresses: readonly number[];
}

/** A shared store may be mapped at another address in each job, or twice in one. */
function originsOf(journal: Journal, store: number, time: number): number[] {
  const origins = new Set<number>();
  const note = (mapping: Mapping | null): void => {
    if (mapping?.store === store) origins.add(mapping.origin ?? 0);
  };
  for (const job of Object.values(journal.snapshotBefore(-1).state().jobs)) job.mappings.forEach(note);
  for (const chunk of journal.chunksBackFrom(time))
    if (chunk.summary.kinds.includes("mapping"))
      for (const { event } of chunk.entries()) if (event.kind === "mapping") note(event.mapping);
  return [...origins];
}

/** The mapped parts of a place, in order. */
export function extentsOf(
  journal: Journal,
  state: MachineState,
  thread: Thread,
  place: MemoryPlace,
): Extent[] {
  const job = state.jobs[thread.job];
  return mappingsIn(job.mappings, place.address, place.address + place.size).map((part) => {
    const store = storeOf(part, job, thread);
    const offset = part.start - (part.origin ?? 0);
    const isShared = typeof part.store === "number";
    const addresses = isShared
      ? originsOf(journal, store, state.time).map((origin) => origin + offset)
      : [offset];
    return { store, offset, size: part.end - part.start, isShared, addresses };
  });
}

/** Whether an access falls on any of the extents. */
export function reaches(
  { job, thread }: Accessor,
  address: number,
  size: number,
  extents: readonly Extent[],
): boolean {
  return mappingsIn(job.mappings, address, address + size).some((part) => {
    const [store, origin] = [storeOf(part, job, thread), part.origin ?? 0];
    return extents.some(
      (one) =>
        one.store === store && part.start - origin < one.offset + one.size && one.offset < part.end - origin,
    );
  });
}

export function readExtents(state: MachineState, extents: readonly Extent[]): Uint8Array {
  const parts = extents.map(({ store, offset, size }) => {
    const bytes = new Uint8Array(size);
    forEachPagePart(offset, size, (at, done, length) => {
      const page = state.stores[store]?.get(at >>> PAGE_SHIFT);
      if (page) bytes.set(page.bytes().subarray(at % PAGE_SIZE, (at % PAGE_SIZE) + length), done);
    });
    return bytes;
  });
  return new Uint8Array(Buffer.concat(parts));
}
