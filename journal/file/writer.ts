import { UserError } from "../../support/errors.ts";
import { packageVersion } from "../../support/files.ts";
import type { Blob, MachineState } from "../state/machine-state.ts";
import { type Chunk, membersOf } from "../stream/chunk.ts";
import { PAGE_SIZE } from "../state/tables.ts";
import type { Piece } from "../stream/tape.ts";
import type { Template } from "../stream/template.ts";
import { Backlog } from "./backlog.ts";
import { Compressor } from "./compressor.ts";
import { packEntries } from "./entry-codec.ts";
import {
  CODEC,
  decompress,
  encodeFrame,
  FORMAT_VERSION,
  type Frame,
  pack,
  SIGNATURE,
  unpack,
} from "./frame.ts";
import type { FrameKind, Heads, Listing, Part, SegmentPlace } from "./layout.ts";
import { Outliner } from "./outline.ts";
import { copyRecording, OutputFile, type WriteBytes } from "./output-file.ts";
import { packState } from "./snapshot-codec.ts";
import { Window, type WindowOptions } from "./window.ts";

export interface WriterOptions {
  /** The program and its arguments, for `info`. */
  readonly command: readonly string[];
  /** A segment has at least this many chunks, and this many times the bytes of its full snapshot. */
  readonly segmentChunks?: number;
  readonly segmentSpacing?: number;
  /** The first segment's first blobs, which are not written. Only a reader that is given them can use the file. */
  readonly borrowed?: readonly Blob[];
  /** An earlier file of the name gives way once this one is closed, not as soon as it can be opened. */
  readonly allOrNothing?: boolean;
  readonly writeBytes?: WriteBytes;
  /** Keeps only the latest segments. */
  readonly keep?: WindowOptions;
}

const SEGMENT_CHUNKS = 256;
const SEGMENT_SPACING = 8;
/** A seek unpacks a whole frame for one page, so frames of blobs stay small. */
const BLOB_FRAME_BYTES = 1 << 17;
/** Uncompressed bytes that may be waiting before the engine is held up. */
const BACKLOG_BYTES = 16 << 20;
/** Of a snapshot too large for the backlog, the frames that are being compressed at once. */
const FRAMES_IN_FLIGHT = 16;

/** What a segment has stored so far. */
class SegmentContents {
  readonly listings: Listing[] = [];
  readonly templates = new Set<number>();
  readonly blobs = new WeakMap<Blob, number>();
  readonly outliner = new Outliner();
  blobCount = 0;
  chunks = 0;
  eventBytes = 0;
  openingBytes = 0;
  offset = 0;
  /** Bytes in the file: up to the first snapshot, with all templates; and the rest, once that is there. */
  stored: { opening: number; events: number } | undefined;
  readonly time: number;

  constructor(time: number) {
    this.time = time;
  }
}

async function indexFrame({ listings }: SegmentContents, compressor: Compressor): Promise<Buffer> {
  return encodeFrame({
    kind: "index",
    head: { count: listings.length },
    columns: [await compressor.compress(pack(listings))],
  });
}

/** The frames' heads and columns, each made when it is asked for. */
function* blobFrames(blobs: readonly Blob[], first: number): Generator<[Heads["blobs"], Uint8Array], void> {
  for (let next = 0; next < blobs.length;) {
    const group: Uint8Array[] = [];
    for (let size = 0; size < BLOB_FRAME_BYTES && next < blobs.length; next++) {
      group.push(blobs[next].bytes());
      size += group[group.length - 1].length;
    }
    yield [{ first: first + next - group.length, count: group.length }, pack(group)];
  }
}

function placeOf({ time, offset, outliner }: SegmentContents, indexOffset: number): SegmentPlace {
  return { time, offset, index: indexOffset - offset, outline: outliner.outline };
}

/** The `end` frame, to stand at `offset`, and the trailer that points at it. */
function endingFrames(offset: number, head: Heads["end"]): Buffer {
  const trailer = Buffer.alloc(8);
  trailer.writeBigUInt64BE(BigInt(offset));
  return Buffer.concat([
    encodeFrame({ kind: "end", head, columns: [] }),
    encodeFrame({ kind: "trailer", head: trailer, columns: [] }),
  ]);
}

/** Writes a recording as it is made. Frames are compressed side by side and reach the file in order. */
export class JournalWriter {
  readonly #path: string;
  readonly #options: WriterOptions;
  readonly #window: Window | undefined;
  readonly #file: OutputFile;
  readonly #places: SegmentPlace[] = [];
  readonly #compressor = new Compressor();
  readonly #backlog = new Backlog();
  #segment: SegmentContents | undefined;
  #size = 0;
  #time = 0;
  /** The last time that can be read from the file. */
  #writtenTime: number | undefined;

  constructor(path: string, options: WriterOptions) {
    this.#path = path;
    this.#options = options;
    this.#window = options.keep && new Window(path, options.keep);
    this.#file = new OutputFile(path, options.writeBytes);
    const head: Heads["header"] = {
      writer: `tadb ${packageVersion()}`,
      format: FORMAT_VERSION,
      codec: CODEC,
      command: options.command,
    };
    try {
      this.#window?.sweep();
      this.#write(Buffer.concat([SIGNATURE, encodeFrame({ kind: "header", head, columns: [] })]));
    } catch (error) {
      this.#file.close();
      throw error;
    }
  }

  /** The first piece must be a snapshot. */
  add(piece: Piece): void {
    if (piece.kind === "chunk") this.#addChunk(piece.chunk, this.#segment!);
    else this.#addSnapshot(piece.state, piece.giveBack);
  }

  /** In place of `add`: takes the parts of other recordings' segments, in order. */
  copy(part: Part): void {
    if (part.kind === "chunk") this.#queueChunk(part.chunk, this.#segment!);
    else if (part.kind === "blobs") this.#addBlobs(part.blobs, this.#segment!);
    else this.#copyFrame(part.frame);
  }

  /** Whether frames are on their way. They need turns of the event loop to get on. */
  get isBusy(): boolean {
    return !this.#backlog.isEmpty;
  }

  /** Whether a window needs a snapshot now, to begin a segment with. */
  get wantsSnapshot(): boolean {
    const stored = this.#segment?.stored;
    return stored !== undefined && this.#window?.isSegmentFull(stored.opening, stored.events) === true;
  }

  /** Settles when there is room for more; rejects if a write has failed. */
  drain(): Promise<void> {
    return this.#backlog.drain(Math.min(BACKLOG_BYTES, this.#window?.backlog ?? Infinity));
  }

  /** Settles when all that was added is in the file. */
  flush(): Promise<void> {
    return this.#backlog.done;
  }

  /** Writes a complete recording of all that was added. Nothing may be added until it settles. */
  async saveCopy(path: string): Promise<void> {
    await this.#backlog.done;
    const segment = this.#segment!;
    const index = await indexFrame(segment, this.#compressor);
    const segments = [...this.#places, placeOf(segment, this.#size)];
    const ending = endingFrames(this.#size + index.length, { time: this.#time, segments });
    copyRecording(this.#path, path, Buffer.concat([index, ending]));
  }

  async close(): Promise<void> {
    try {
      await this.#endSegment();
      this.#write(endingFrames(this.#size, { time: this.#time, segments: this.#places }));
      this.#file.publish();
    } finally {
      this.#window?.holdings.close();
      this.#file.close();
    }
  }

  /** In place of `close`: leaves the file without an ending, or not at all if it was all or nothing. */
  async abandon(): Promise<void> {
    await this.#backlog.done.catch(() => undefined);
    this.#file.close();
  }

  #copyFrame(frame: Frame): void {
    const { kind, head } = frame as Frame & Listing;
    if (kind === "segment") return void this.#beginSegment(head.time);
    if (kind === "chunk" || kind === "snapshot") this.#time = kind === "chunk" ? head.end : head.time;
    const segment = this.#segment!;
    if (kind === "blobs") segment.blobCount = head.first + head.count;
    if (kind === "templates") segment.outliner.addTemplates(unpack(decompress(frame.columns[0])));
    const bytes = frame.columns.reduce((sum, column) => sum + column.length, 0);
    void this.#backlog.add(bytes, () => Promise.resolve(this.#writeListed(segment, frame)));
  }

  #addChunk(chunk: Chunk, segment: SegmentContents): void {
    const { summary, templates } = chunk;
    const fresh: [number, Template][] = [];
    for (const entered of membersOf(summary.templates)) {
      if (segment.templates.has(entered)) continue;
      for (const id of [...templates.shape(entered).steps, entered]) {
        if (!segment.templates.has(id)) fresh.push([id, templates.get(id)]);
        segment.templates.add(id);
      }
    }
    segment.outliner.addTemplates(fresh);
    if (fresh.length > 0) this.#queue(segment, "templates", { count: fresh.length }, [pack(fresh)]);
    this.#queueChunk(chunk, segment);
  }

  #queueChunk({ summary, stream, entries }: Chunk, segment: SegmentContents): void {
    const packedEntries = packEntries(entries, summary.start);
    this.#queue(segment, "chunk", summary, [stream, packedEntries]);
    segment.chunks++;
    segment.eventBytes += stream.length + packedEntries.length;
    this.#time = summary.end;
  }

  #addSnapshot(state: MachineState, giveBack?: () => void): void {
    const previous = this.#segment;
    const segment = this.#segmentFor(state.time);
    if (segment === previous && this.#window?.hasRoomForSnapshot(segment.stored) === false)
      return giveBack?.();
    const fresh: Blob[] = [];
    const first = segment.blobCount;
    const packed = packState(state, (blob) => {
      if (!segment.blobs.has(blob)) segment.blobs.set(blob, first + fresh.push(blob) - 1);
      return segment.blobs.get(blob)!;
    });
    const bytes = this.#addBlobs(fresh, segment, giveBack);
    if (segment.openingBytes === 0) segment.openingBytes = first * PAGE_SIZE + bytes + packed.length;
    this.#queue(segment, "snapshot", { time: state.time }, [packed]);
    this.#time = state.time;
  }

  /** Gives about their size, and calls `onRead` once it needs them no more. */
  #addBlobs(blobs: readonly Blob[], segment: SegmentContents, onRead?: () => void): number {
    const frames = blobFrames(blobs, segment.blobCount);
    segment.blobCount += blobs.length;
    if (blobs.length * PAGE_SIZE > BACKLOG_BYTES) {
      void this.#backlog.add(blobs.length * PAGE_SIZE, () => this.#trickle(frames, segment).then(onRead));
      return blobs.length * PAGE_SIZE;
    }
    let total = 0;
    for (const [head, column] of frames) {
      this.#queue(segment, "blobs", head, [column]);
      total += column.length;
    }
    onRead?.();
    return total;
  }

  /** Packing all at once would take several times the guest's memory. */
  async #trickle(frames: Iterable<[Heads["blobs"], Uint8Array]>, segment: SegmentContents): Promise<void> {
    const flying: Promise<Frame>[] = [];
    for (const [head, column] of frames) {
      flying.push(
        this.#compressor.compress(column).then((bytes) => ({ kind: "blobs", head, columns: [bytes] })),
      );
      if (flying.length === FRAMES_IN_FLIGHT) this.#writeListed(segment, await flying.shift()!);
    }
    for (const frame of flying) this.#writeListed(segment, await frame);
  }

  #segmentFor(time: number): SegmentContents {
    const { segmentChunks = SEGMENT_CHUNKS, segmentSpacing = SEGMENT_SPACING } = this.#options;
    const old = this.#segment;
    const isYoung = old && (old.chunks < segmentChunks || old.eventBytes < segmentSpacing * old.openingBytes);
    if (old && (this.#window ? !this.wantsSnapshot : isYoung)) return old;
    const segment = this.#beginSegment(time);
    for (const blob of old ? [] : (this.#options.borrowed ?? []))
      segment.blobs.set(blob, segment.blobCount++);
    return segment;
  }

  #beginSegment(time: number): SegmentContents {
    const window = this.#segment && this.#window;
    void this.#endSegment();
    const segment = (this.#segment = new SegmentContents(time));
    if (window) void this.#backlog.add(0, () => this.#slide(window, segment));
    else this.#queue(segment, "segment", { time }, []);
    return segment;
  }

  /** Drops old segments if need be, and begins a new one with what a reader would have learnt from them. */
  async #slide(window: Window, segment: SegmentContents): Promise<void> {
    const holdings = await this.#compressor.compress(window.holdings.packed());
    const count = window.surplus(this.#places, this.#size);
    if (count > 0) {
      const [start, end] = [this.#places[0].offset, this.#places[count].offset];
      window.cut(start, end);
      this.#file.reopen();
      this.#size -= end - start;
      const kept = this.#places.splice(0).slice(count);
      for (const place of kept) this.#places.push({ ...place, offset: place.offset - (end - start) });
    }
    const head = { time: segment.time };
    this.#writeListed(segment, { kind: "segment", head, columns: [] });
    this.#writeListed(segment, { kind: "holdings", head, columns: [holdings] });
  }

  #endSegment(): Promise<void> {
    const segment = this.#segment;
    if (segment === undefined) return this.#backlog.done;
    return this.#backlog.add(0, async () => {
      const index = await indexFrame(segment, this.#compressor);
      this.#places.push(placeOf(segment, this.#size));
      this.#write(index);
    });
  }

  #queue<Kind extends FrameKind>(
    segment: SegmentContents,
    kind: Kind,
    head: Heads[Kind],
    raw: Uint8Array[],
  ): void {
    const compressed = Promise.all(raw.map((column) => this.#compressor.compress(column)));
    const bytes = raw.reduce((sum, column) => sum + column.length, 0);
    void this.#backlog.add(bytes, async () => {
      this.#writeListed(segment, { kind, head, columns: await compressed });
    });
  }

  #writeListed(segment: SegmentContents, frame: Frame): void {
    const { kind, head } = frame as Frame & Listing;
    if (kind === "chunk") segment.outliner.addChunk(head);
    if (kind === "segment") segment.offset = this.#size;
    segment.listings.push({ kind, offset: this.#size - segment.offset, head } as Listing);
    const bytes = encodeFrame(frame);
    // A snapshot that does not fit is still measured, to say what size would do.
    if (kind === "blobs" && this.#window?.fits(this.#size + bytes.length) === false)
      this.#size += bytes.length;
    else this.#write(bytes);
    if (segment.stored) segment.stored[kind === "templates" ? "opening" : "events"] += bytes.length;
    else if (kind === "snapshot") segment.stored = { opening: this.#size - segment.offset, events: 0 };
    if (!this.#options.allOrNothing && (kind === "chunk" || kind === "snapshot")) {
      this.#file.publish();
      this.#writtenTime = kind === "chunk" ? head.end : head.time;
    }
    if (kind === "chunk") this.#window?.holdings.follow();
  }

  #write(bytes: Uint8Array): void {
    this.#window?.check(this.#places, this.#size + bytes.length, this.#time);
    try {
      this.#file.write(bytes);
    } catch (error) {
      if (!(error instanceof UserError) || this.#writtenTime === undefined) throw error;
      throw new UserError(`${error.message}; it holds the run up to time 0t${this.#writtenTime}`);
    }
    this.#size += bytes.length;
  }
}
