import { UserError } from "../../support/errors.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { lastAtMost } from "../../support/search.ts";
import type { Entry } from "../events.ts";
import type { Blob, MachineState } from "../state/machine-state.ts";
import type { Chunk, Summary } from "../stream/chunk.ts";
import type { TemplateTable } from "../stream/template.ts";
import { CODEC, SIGNATURE } from "./frame.ts";
import { FrameFile } from "./frame-file.ts";
import type { StoredHoldings } from "./holdings-codec.ts";
import type { Heads, Listing, Part } from "./layout.ts";
import type { Outline } from "./outline.ts";
import type { Recording } from "./recording.ts";
import { FrameCaches, Segment } from "./segment.ts";
import type { Stretch } from "./survey.ts";

/** Where a chunk is, or where the next will be. */
export interface ChunkPlace {
  readonly segment: number;
  readonly chunk: number;
}

/** A chunk whose summary is at hand and whose other parts are read when asked for. */
export interface ChunkHandle {
  readonly place: ChunkPlace;
  readonly summary: Summary;
  templates(): TemplateTable;
  entries(): readonly Entry[];
  open(): Chunk;
}

export interface SnapshotHandle {
  readonly time: number;
  /** The chunk that follows it. */
  readonly next: ChunkPlace;
  state(): MachineState;
}

interface SegmentSlot {
  readonly time: number;
  readonly offset: number;
  /** Where its index is, or the segment itself as found by reading through the file, or another journal's. */
  readonly source: number | Segment | (() => Segment);
  readonly outline?: Outline;
}

/** False for a segment that a search can pass over. One without an outline is never passed over. */
export type SegmentFilter = (outline: Outline) => boolean;

/** The beginning of one journal, for another to go on from. The first must stay open. */
export interface SharedPast {
  readonly slots: readonly SegmentSlot[];
  /** The first blobs of the second journal's first segment; see `WriterOptions`. */
  readonly borrowed: readonly Blob[];
}

/** One stretch of a recording that has been looked over; without a `stretch`, all of it, by its index. */
interface Source {
  readonly recording: Recording;
  readonly stretch?: Stretch;
}

const LOST_HEADER: Heads["header"] = { writer: "header lost", codec: CODEC, command: [] };

/** An unbroken span of a recording. It may be cut short, or still be growing. For damaged files see `Recording`. */
export class Journal {
  readonly file: FrameFile;
  /** What it is a stretch of, if it was opened that way. */
  readonly recording: Recording | undefined;
  readonly header: Heads["header"];
  /** False if the file lacks its ending. */
  complete = false;
  endTime = 0;
  readonly #caches = new FrameCaches();
  readonly #slots: SegmentSlot[];
  readonly #borrowed: readonly Blob[] | undefined;
  readonly #indexed = new RecentCache<SegmentSlot, Segment>(8);
  #scanned = SIGNATURE.length;
  #opening: SegmentSlot | undefined;

  /** With a `past`, it reads as one recording of that and the file. */
  constructor(source: string | Source, past?: SharedPast) {
    this.#slots = [...(past?.slots ?? [])];
    this.#borrowed = past?.borrowed;
    const stretch = typeof source === "string" ? undefined : source.stretch;
    this.recording = typeof source === "string" ? undefined : source.recording;
    this.file = typeof source === "string" ? new FrameFile(source) : source.recording.file;
    const { path, header } = this.file;
    try {
      if (stretch !== undefined) this.#adopt(stretch);
      else if (!this.#readEnding()) this.refresh();
      if (this.#slots.length === 0) throw new UserError(`${path} ends before its first snapshot`);
      this.header = header ?? (stretch ? LOST_HEADER : this.file.read("header", SIGNATURE.length).head);
      if (this.header.codec !== CODEC) throw new UserError(`${path} uses a compression that this tadb lacks`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get startTime(): number {
    return this.#slots[0].time;
  }

  /** Takes in the frames that have been written since. */
  refresh(): void {
    for (const { kind, head, offset, length } of this.file.framesFrom(this.#scanned)) {
      this.#scanned = offset + length;
      const start = kind === "segment" ? offset : (this.#opening?.offset ?? 0);
      const listing = { kind, head, offset: offset - start } as Listing;
      if (listing.kind === "segment")
        this.#opening = {
          time: listing.head.time,
          offset,
          source: new Segment(this.file, this.#caches, offset, this.#opening ? [] : this.#borrowed),
        };
      const slot = this.#opening;
      if (!(slot?.source instanceof Segment)) continue;
      slot.source.add(listing);
      if (listing.kind === "chunk") this.endTime = listing.head.end;
      // A segment is of use once its opening snapshot is there.
      if (listing.kind === "snapshot" && this.#slots.at(-1) !== slot) this.#slots.push(slot);
      if (listing.kind === "snapshot") this.endTime = listing.head.time;
    }
  }

  /** The last snapshot that is not after `time`. */
  snapshotBefore(time: number): SnapshotHandle {
    const index = Math.max(
      0,
      lastAtMost(this.#slots, time, (slot) => slot.time),
    );
    const { snapshots } = this.#segment(index);
    return this.#snapshot(
      index,
      Math.max(
        0,
        lastAtMost(snapshots, time, (place) => place.time),
      ),
    );
  }

  /** The locks held and the heap blocks alive as a segment begins. Only `--keep` stores them. */
  holdingsOf(segment: number): StoredHoldings | undefined {
    return this.#segment(segment).holdings();
  }

  *snapshots(): Generator<SnapshotHandle, void> {
    for (let index = 0; index < this.#slots.length; index++)
      for (let n = 0; n < this.#segment(index).snapshots.length; n++) yield this.#snapshot(index, n);
  }

  /** The chunk at `place`, or the first of a later segment if that one has no more. */
  chunkAt(place: ChunkPlace): ChunkHandle | undefined {
    for (let { segment, chunk } = place; segment < this.#slots.length; segment++, chunk = 0)
      if (chunk < this.#segment(segment).summaries.length) return this.#chunk({ segment, chunk });
    return undefined;
  }

  /** In order, every chunk that reaches `time` or lies after it. */
  *chunksFrom(time: number, filter?: SegmentFilter): Generator<ChunkHandle, void> {
    const first = Math.max(
      0,
      lastAtMost(this.#slots, time - 1, (slot) => slot.time),
    );
    for (let segment = first; segment < this.#slots.length; segment++) {
      if (this.#isRuledOut(segment, filter)) continue;
      const { summaries } = this.#segment(segment);
      let chunk = segment === first ? lastAtMost(summaries, time - 1, ({ end }) => end) + 1 : 0;
      for (; chunk < summaries.length; chunk++) yield this.#chunk({ segment, chunk });
    }
  }

  /** Every chunk, in order, for work that opens them all: the next is decompressed while one is in use. */
  async *chunksReadAhead(): AsyncGenerator<ChunkHandle, void> {
    let due: { handle: ChunkHandle; ready: Promise<void> } | undefined;
    for (const handle of this.chunksFrom(this.startTime)) {
      await due?.ready;
      const ready = this.#segment(handle.place.segment).readAhead(handle.place.chunk);
      if (due !== undefined) yield due.handle;
      due = { handle, ready };
    }
    await due?.ready;
    if (due !== undefined) yield due.handle;
  }

  /** Latest first, every chunk that starts at `time` or before it. */
  *chunksBackFrom(time: number, filter?: SegmentFilter): Generator<ChunkHandle, void> {
    for (let segment = lastAtMost(this.#slots, time, (slot) => slot.time); segment >= 0; segment--) {
      if (this.#isRuledOut(segment, filter)) continue;
      const last = lastAtMost(this.#segment(segment).summaries, time, ({ start }) => start);
      for (let chunk = last; chunk >= 0; chunk--) yield this.#chunk({ segment, chunk });
    }
  }

  /** All that is part of the state at `time`, as the journal is now. Nothing is copied but part of a chunk. */
  pastUpTo(time: number, borrowed: readonly Blob[]): SharedPast {
    const last = lastAtMost(this.#slots, time, (slot) => slot.time);
    const partial = this.#segment(last).upTo(time);
    const slots = this.#slots
      .slice(0, last + 1)
      .map((slot, n) => ({ ...slot, source: (): Segment => (n === last ? partial : this.#segment(n)) }));
    return { slots, borrowed };
  }

  /** All its segments, for a writer to copy. */
  *parts(): Generator<Part, void> {
    for (let index = 0; index < this.#slots.length; index++) yield* this.#segment(index).parts();
  }

  outlineOf(segment: number): Outline | undefined {
    return this.#slots[segment].outline;
  }

  close(): void {
    this.file.close();
  }

  #isRuledOut(segment: number, filter: SegmentFilter | undefined): boolean {
    const { outline } = this.#slots[segment];
    return outline !== undefined && filter?.(outline) === false;
  }

  #snapshot(index: number, number: number): SnapshotHandle {
    const segment = this.#segment(index);
    const place = segment.snapshots[number];
    return {
      time: place.time,
      next: { segment: index, chunk: place.nextChunk },
      state: () => segment.state(place),
    };
  }

  #chunk(place: ChunkPlace): ChunkHandle {
    const segment = this.#segment(place.segment);
    return {
      place,
      summary: segment.summaries[place.chunk],
      templates: () => segment.templates,
      entries: () => segment.entries(place.chunk),
      open: () => segment.chunk(place.chunk),
    };
  }

  #segment(index: number): Segment {
    const slot = this.#slots[index];
    const { source, offset } = slot;
    if (typeof source !== "number") return source instanceof Segment ? source : source();
    return this.#indexed.get(slot, () => {
      const segment = new Segment(this.file, this.#caches, offset);
      segment.addIndex(offset + source, slot.time, this.#slots.at(index + 1)?.time ?? this.endTime);
      return segment;
    });
  }

  #adopt({ segments, end }: Stretch): void {
    for (const { time, offset, listings } of segments) {
      let segment: Segment | undefined;
      const make = (): Segment => {
        const made = new Segment(this.file, this.#caches, offset);
        for (const listing of listings) made.add(listing);
        return made;
      };
      this.#slots.push({ time, offset, source: () => (segment ??= make()) });
    }
    this.endTime = end;
    this.complete = this.recording!.complete;
    this.#scanned = Infinity;
  }

  #readEnding(): boolean {
    const ending = this.file.ending();
    if (ending === undefined) return false;
    const { time, segments } = ending;
    for (const place of segments)
      this.#slots.push({
        time: place.time,
        offset: place.offset,
        source: place.index,
        outline: place.outline,
      });
    this.endTime = time;
    return (this.complete = true);
  }
}

export function placeAfter({ segment, chunk }: ChunkPlace): ChunkPlace {
  return { segment, chunk: chunk + 1 };
}
