import type { MachineEvent } from "../../../journal/events.ts";
import type { ChunkHandle } from "../../../journal/file/journal.ts";
import type { Fold } from "../../../journal/fold/fold.ts";
import { ADDRESS, OFFSET, Row, ROW_WORDS, rowOfTag, type Sieve } from "../../../journal/fold/trace.ts";
import { sizeOfTag, TAG, type Trace } from "../../../journal/fold/trace.ts";
import { traceChunk } from "../../../journal/fold/trace-chunk.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { mayHaveWritten } from "../../../journal/stream/chunk.ts";
import { type Extent, reaches, readExtents } from "./extents.ts";
import type { Finder, Lead, Position, StoreListener } from "./finder.ts";
import { storeSitesOf } from "./store-sites.ts";

/** Where the place lies until the chunk's entry number `before`, which clones a store, is played. */
interface Phase {
  readonly before: number;
  readonly extents: readonly Extent[];
}

const STORES: Sieve = ({ stores }, address) => stores?.some((store) => store.address === address) ?? false;
const ALL_CELLS = -1;

function rangeWritten(event: MachineEvent): readonly [address: number, size: number] | undefined {
  if (event.kind === "write") return [event.address, event.bytes.length];
  return event.kind === "load" ? [event.address, event.length] : undefined;
}

const discards = (event: MachineEvent, { store, offset, size }: Extent): boolean =>
  event.kind === "discard" && event.store === store && event.start < offset + size && offset < event.end;

/** Finds the writes to some memory. Going back over a `fork`, it turns to the parent's pages. */
export class MemoryFinder implements Finder {
  readonly exhausted = false;
  readonly #fold: Fold;
  readonly #present: MachineState;
  readonly #until: number;
  /** The addresses that a write may come by. */
  readonly #ranges: readonly { readonly start: number; readonly end: number }[];
  #extents: readonly Extent[];
  /** A state after the chunk being considered, and the cells that may differ between there and its end. */
  #later: MachineState;
  #staleCells = ALL_CELLS;

  /** A scan ends at the state at `until`. */
  constructor(fold: Fold, present: MachineState, extents: readonly Extent[], until: number = present.time) {
    this.#until = until;
    this.#fold = fold;
    this.#present = this.#later = present;
    this.#extents = extents;
    this.#ranges = extents.flatMap(({ addresses, size }) =>
      addresses.map((start) => ({ start, end: start + size })),
    );
  }

  consider(chunk: ChunkHandle): Lead | undefined {
    const phases = this.#phasesOf(chunk);
    if (
      !this.#mayWrite(
        chunk,
        phases.flatMap(({ extents }) => extents),
      )
    )
      return undefined;
    const extentsAt = (entry: number): readonly Extent[] =>
      phases.find(({ before }) => entry < before)!.extents;
    const entriesBefore = (position: Position): number =>
      position < 0 ? ~position : chunk.entries().findLastIndex(({ at }) => at <= position);
    return {
      chunk,
      scan: (onStore) => this.#scan(chunk, extentsAt, onStore),
      read: (state, position) =>
        readExtents(state, phases.length > 1 ? extentsAt(entriesBefore(position)) : phases[0].extents),
    };
  }

  /** In order of time. */
  #phasesOf(chunk: ChunkHandle): Phase[] {
    const phases = [{ before: Infinity, extents: this.#extents }];
    const entries = chunk.summary.kinds.includes("clone") ? chunk.entries() : [];
    for (let n = entries.length - 1; n >= 0; n--) {
      const { event } = entries[n];
      if (event.kind !== "clone" || !this.#extents.some(({ store }) => store === event.to)) continue;
      this.#extents = this.#extents.map((one) =>
        one.store === event.to ? { ...one, store: event.from } : one,
      );
      phases.unshift({ before: n, extents: this.#extents });
    }
    return phases;
  }

  #isNear(address: number, size: number): boolean {
    for (const { start, end } of this.#ranges) if (address < end && start < address + size) return true;
    return false;
  }

  #mayWrite(chunk: ChunkHandle, extents: readonly Extent[]): boolean {
    const { kinds, threads } = chunk.summary;
    const staleCells = this.#staleCells;
    this.#staleCells = ALL_CELLS;
    if (
      kinds.includes("discard") &&
      chunk.entries().some(({ event }) => extents.some((one) => discards(event, one)))
    )
      return true;
    if (!this.#ranges.some(({ start, end }) => mayHaveWritten(chunk.summary, start, end))) return false;
    if (kinds.includes("write") || kinds.includes("load"))
      for (const { event } of chunk.entries()) {
        const range = rangeWritten(event);
        if (range !== undefined && this.#isNear(...range)) return true;
      }
    return threads.some((id) => this.#maySee(id, extents)) && this.#mayStore(chunk, staleCells);
  }

  #maySee(id: number, extents: readonly Extent[]): boolean {
    const thread = this.#present.threads[id];
    if (thread === undefined) return true;
    const stores = [thread.store, this.#present.jobs[thread.job].store];
    return extents.some(({ isShared, store }) => isShared || stores.includes(store));
  }

  /** A store's address is known if it is constant, or counts from a register that the chunk leaves alone. */
  #mayStore(chunk: ChunkHandle, staleCells: number): boolean {
    const { end, kinds, threads } = chunk.summary;
    const { sites, writtenCells } = storeSitesOf(chunk);
    if (sites === undefined) return true;
    let changing = writtenCells;
    if (kinds.includes("registers"))
      for (const { event } of chunk.entries())
        if (event.kind === "registers") event.values.forEach((_, n) => (changing |= 1 << (event.cell + n)));
    const bases = sites.reduce((cells, { cell }) => (cell === undefined ? cells : cells | (1 << cell)), 0);
    if ((bases & changing) !== 0) return true;
    if ((bases & staleCells) !== 0) {
      this.#fold.enter(chunk).advance(end);
      this.#later = this.#fold.machine.snapshot();
      staleCells = 0;
    }
    this.#staleCells = staleCells | changing;
    return sites.some(({ cell, offset, size }) =>
      cell === undefined
        ? this.#isNear(offset >>> 0, size)
        : threads.some((id) => {
            const base: number | undefined = this.#later.contexts[id]?.cells[cell];
            return base === undefined || this.#isNear((base + offset) >>> 0, size);
          }),
    );
  }

  #scan(
    chunk: ChunkHandle,
    extentsAt: (entry: number) => readonly Extent[],
    onStore?: StoreListener,
  ): Position[] {
    const { machine } = this.#fold;
    const found: Position[] = [];
    const lowest = Math.min(...this.#ranges.map(({ start }) => start));
    const highest = Math.max(...this.#ranges.map(({ end }) => end));
    let entry = -1;
    const lands = (thread: number, address: number, size: number): boolean =>
      this.#isNear(address, size) && reaches(machine.accessor(thread), address, size, extentsAt(entry));
    const instructions = ({ thread, start, words, length }: Trace): void => {
      for (let at = 0; at < length; at += ROW_WORDS) {
        const address = words[at + ADDRESS] >>> 0;
        if (address >= highest || address + 8 <= lowest) continue;
        const [tag, time] = [words[at + TAG], start + words[at + OFFSET]];
        const isWrite = rowOfTag(tag) === Row.Write || rowOfTag(tag) === Row.AtomicWrite;
        if (!isWrite || !lands(thread, address, sizeOfTag(tag))) continue;
        if (found.at(-1) !== time) found.push(time);
        onStore?.(time, thread, address, sizeOfTag(tag));
      }
    };
    const beforeEntry = ({ thread, event }: { thread: number; event: MachineEvent }): void => {
      entry++;
      const range = rangeWritten(event);
      if (range ? lands(thread, ...range) : extentsAt(entry).some((one) => discards(event, one)))
        found.push(~entry);
    };
    traceChunk(
      this.#fold.enter(chunk),
      [{ wantsAccesses: true, sieve: STORES, instructions, beforeEntry }],
      this.#until,
    );
    return found;
  }
}
