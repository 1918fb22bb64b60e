import { RecentCache } from "../../support/recent-cache.ts";
import { lastAtMost } from "../../support/search.ts";
import { binary, sized } from "../../support/shapes.ts";
import type { Entry } from "../events.ts";
import type { Blob, MachineState } from "../state/machine-state.ts";
import { PAGE_SIZE } from "../state/tables.ts";
import type { Chunk, Summary } from "../stream/chunk.ts";
import { shortened } from "../stream/shorten.ts";
import { TemplateTable } from "../stream/template.ts";
import { unpackEntries } from "./entry-codec.ts";
import { decompress, decompressOnPool, FORMAT_VERSION, type Frame, unpackColumn } from "./frame.ts";
import type { FrameFile } from "./frame-file.ts";
import { type StoredHoldings, unpackHoldings } from "./holdings-codec.ts";
import { isIndex } from "./head-shapes.ts";
import type { FrameKind, Heads, Listing, Part } from "./layout.ts";
import { demand, inFrame, malformedFrame } from "./malformed.ts";
import { unpackState } from "./snapshot-codec.ts";
import { defineTemplates } from "./template-check.ts";

/** What has been unpacked lately, by file offset. One set serves all segments of a file. */
export class FrameCaches {
  readonly streams = new RecentCache<number, Uint8Array>(6);
  readonly entries = new RecentCache<number, readonly Entry[]>(6);
  readonly blobs = new RecentCache<number, readonly Uint8Array[]>(128);
  readonly states = new RecentCache<number, MachineState>(4);
  /** A guess at the size of the next stream that is read ahead. */
  streamBytes = 0;
}

/** The most that a frame is expected to hold, whatever its head says. */
const USUAL_BLOBS = 64;

export interface SnapshotPlace {
  readonly time: number;
  readonly offset: number;
  /** The index in its segment of the chunk that comes after it. */
  readonly nextChunk: number;
}

/** Fills the place of a lost blob in a copy. No snapshot that is copied refers to it. */
const UNUSED_PAGE: Blob = { bytes: () => new Uint8Array(PAGE_SIZE) };

interface BlobFrame {
  readonly first: number;
  readonly count: number;
  readonly offset: number;
}

class StoredBlob implements Blob {
  isPage = false;
  readonly #segment: Segment;
  readonly #number: number;

  constructor(segment: Segment, number: number) {
    this.#segment = segment;
    this.#number = number;
  }

  bytes(): Uint8Array {
    return this.#segment.blobBytes(this.#number, this.isPage);
  }

  companions(): readonly (Blob | undefined)[] {
    return this.#segment.blobsBeside(this.#number);
  }
}

/** A self-contained stretch of a recording, read on demand. */
export class Segment {
  readonly summaries: Summary[] = [];
  readonly snapshots: SnapshotPlace[] = [];
  readonly #file: FrameFile;
  readonly #caches: FrameCaches;
  readonly #offset: number;
  readonly #chunkOffsets: number[] = [];
  readonly #blobFrames: BlobFrame[] = [];
  readonly #borrowed: readonly Blob[];
  readonly #blobs: Blob[];
  readonly #listings: Listing[] = [];
  readonly #templates = new TemplateTable();
  readonly #unreadTemplates: number[] = [];
  #templateFault: unknown;
  /** The time that its frames have reached, and the blobs that they hold. */
  #time: number | undefined;
  #blobCount: number;
  /** Follows the chunks in the file, in a segment that `upTo` made. */
  #shortChunk: Chunk | undefined;

  /** `borrowed` are its first blobs, which the file lacks. */
  constructor(file: FrameFile, caches: FrameCaches, offset: number, borrowed: readonly Blob[] = []) {
    this.#borrowed = borrowed;
    this.#blobs = [...borrowed];
    this.#blobCount = borrowed.length;
    this.#file = file;
    this.#caches = caches;
    this.#offset = offset;
  }

  /** Adds all that its index lists, which must last from `start` to `end`. */
  addIndex(offset: number, start: number, end: number): void {
    this.#read("index", offset, ({ columns }) => {
      const listings = unpackColumn(columns[0]);
      demand(isIndex(listings), "a listing is not valid");
      for (const listing of listings as Listing[]) {
        demand(this.#offset + listing.offset < offset, "a listing lies outside the segment");
        this.add(listing);
      }
      demand(
        this.snapshots[0]?.time === start && this.#time === end,
        "the times are not those of the segment",
      );
    });
  }

  add(listing: Listing): void {
    const { kind, head, offset: distance } = listing;
    if (kind === "index" || kind === "end" || kind === "trailer") return;
    const offset = this.#offset + distance;
    inFrame(this.#file.path, kind, offset, () => this.#follow(listing));
    this.#listings.push(listing);
    if (kind === "chunk") {
      this.summaries.push(head);
      this.#chunkOffsets.push(offset);
    } else if (kind === "snapshot")
      this.snapshots.push({ time: head.time, offset, nextChunk: this.summaries.length });
    else if (kind === "blobs") this.#blobFrames.push({ first: head.first, count: head.count, offset });
    else if (kind === "templates") this.#unreadTemplates.push(offset);
  }

  /** A view of it that ends with the state at `time`, however it grows. */
  upTo(time: number): Segment {
    const view = new Segment(this.#file, this.#caches, this.#offset, this.#borrowed);
    for (const listing of this.#listings) {
      if (listing.kind === "chunk" && listing.head.end > time) break;
      view.add(listing);
    }
    const next = view.summaries.length;
    if (next === this.summaries.length) return view;
    const chunk = shortened(this.chunk(next), time);
    if (chunk.summary.start === time && chunk.entries.length === 0) return view;
    view.#shortChunk = { ...chunk, templates: view.templates };
    view.summaries.push(chunk.summary);
    return view;
  }

  /** All of it but its index, in order. */
  *parts(): Generator<Part, void> {
    let chunks = 0;
    for (const { kind, head, offset, isLost } of this.#listings) {
      // After damage, its own `segment` frame may be unreadable, or name an earlier time.
      if (kind === "segment") yield { kind: "frame", frame: { kind, head, columns: [] } };
      else if (kind === "blobs" && isLost)
        yield { kind, blobs: new Array<Blob>(head.count).fill(UNUSED_PAGE) };
      else if (kind === "chunk" && this.#file.version !== FORMAT_VERSION)
        yield { kind, chunk: this.chunk(chunks++) };
      else yield { kind: "frame", frame: this.#file.read(kind, this.#offset + offset) };
      if (kind === "segment") yield { kind: "blobs", blobs: this.#borrowed };
    }
    if (this.#shortChunk) yield { kind: "chunk", chunk: this.#shortChunk };
  }

  /** The locks held and the heap blocks alive as it begins, if it has them. */
  holdings(): StoredHoldings | undefined {
    const listing = this.#listings.at(1);
    if (listing?.kind !== "holdings") return undefined;
    return this.#read("holdings", this.#offset + listing.offset, ({ columns }) => {
      const holdings = unpackHoldings(decompress(columns[0]));
      demand(holdings !== undefined, "the holdings are not valid");
      return holdings;
    });
  }

  get templates(): TemplateTable {
    while (this.#templateFault === undefined && this.#unreadTemplates.length > 0) {
      const offset = this.#unreadTemplates[0];
      const list = this.#read("templates", offset, ({ columns }) => unpackColumn(columns[0]));
      try {
        inFrame(this.#file.path, "templates", offset, () => defineTemplates(this.#templates, list));
      } catch (error) {
        // Some of the list is in the table by now, so a second try would tell another story.
        this.#templateFault = error;
      }
      this.#unreadTemplates.shift();
    }
    if (this.#templateFault instanceof Error) throw this.#templateFault;
    return this.#templates;
  }

  entries(chunk: number): readonly Entry[] {
    if (chunk === this.#chunkOffsets.length) return this.#shortChunk!.entries;
    const offset = this.#chunkOffsets[chunk];
    const { start, end } = this.summaries[chunk];
    return this.#caches.entries.get(offset, () =>
      this.#read("chunk", offset, ({ head, columns }) => {
        demand(head.start === start && head.end === end, "the times are not those in the index");
        return unpackEntries(unpackColumn(columns[1]), start, end, this.#file.version);
      }),
    );
  }

  chunk(chunk: number): Chunk {
    if (chunk === this.#chunkOffsets.length) return this.#shortChunk!;
    const offset = this.#chunkOffsets[chunk];
    const stream = this.#caches.streams.get(offset, () =>
      this.#read("chunk", offset, ({ columns }) => decompress(columns[0])),
    );
    return {
      summary: this.summaries[chunk],
      stream,
      entries: this.entries(chunk),
      templates: this.templates,
      refusal: (fault) => malformedFrame(this.#file.path, "chunk", offset, fault),
    };
  }

  /** Decompresses a chunk's stream on another thread. A fault is left for `chunk` to meet. */
  async readAhead(chunk: number): Promise<void> {
    if (chunk === this.#chunkOffsets.length) return;
    const [offset, caches] = [this.#chunkOffsets[chunk], this.#caches];
    try {
      const stream = await decompressOnPool(this.#file.read("chunk", offset).columns[0], caches.streamBytes);
      caches.streamBytes = stream.length + (stream.length >> 2);
      caches.streams.get(offset, () => stream);
    } catch {
      return;
    }
  }

  state({ time, offset }: SnapshotPlace): MachineState {
    const program = (number: number): Blob => (this.#blobs[number] ??= new StoredBlob(this, number));
    const page = (number: number): Blob => {
      const blob = program(number);
      if (blob instanceof StoredBlob) blob.isPage = true;
      return blob;
    };
    return this.#caches.states.get(offset, () =>
      this.#read("snapshot", offset, ({ columns }) =>
        unpackState(unpackColumn(columns[0]), time, { count: this.#blobCount, page, program }),
      ),
    );
  }

  /** Those of its frame that a state has named. */
  blobsBeside(number: number): readonly (Blob | undefined)[] {
    const { first, count } = this.#frameOfBlob(number);
    return this.#blobs.slice(first, first + count);
  }

  blobBytes(number: number, isPage: boolean): Uint8Array {
    const { first, offset } = this.#frameOfBlob(number);
    const group = this.#caches.blobs.get(offset, () =>
      this.#read("blobs", offset, ({ head, columns }) => {
        const blobs = unpackColumn(columns[0], PAGE_SIZE * (Math.min(head.count, USUAL_BLOBS) + 1));
        demand(sized(binary, head.count)(blobs), "the blobs are not those that the head counts");
        return blobs as Uint8Array[];
      }),
    );
    const bytes = group.at(number - first);
    if (bytes === undefined || (isPage && bytes.length !== PAGE_SIZE))
      throw malformedFrame(
        this.#file.path,
        "blobs",
        offset,
        `blob ${number} is missing or has the wrong size`,
      );
    return bytes;
  }

  #frameOfBlob(number: number): BlobFrame {
    return this.#blobFrames[lastAtMost(this.#blobFrames, number, (frame) => frame.first)];
  }

  /** Each frame must take up where the one before left off. */
  #follow({ kind, head, offset }: Listing): void {
    demand(offset > (this.#listings.at(-1)?.offset ?? -1), "the index is out of order");
    if (kind === "blobs") {
      demand(head.first === this.#blobCount, "the blobs do not follow those before");
      this.#blobCount += head.count;
    } else if (kind === "segment" || kind === "snapshot") {
      demand(head.time === (this.#time ??= head.time), "the time does not follow that before");
    } else if (kind === "chunk") {
      demand(this.snapshots.length > 0 && head.start === this.#time, "the time does not follow that before");
      this.#time = head.end;
    }
  }

  #read<Kind extends FrameKind, T>(kind: Kind, offset: number, decode: (frame: Frame<Heads[Kind]>) => T): T {
    return inFrame(this.#file.path, kind, offset, () => decode(this.#file.read(kind, offset)));
  }
}
