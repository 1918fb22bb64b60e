import { UserError } from "../../support/errors.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { lastAtMost } from "../../support/search.ts";
import type { Entry } from "../events.ts";
import type { Blob, MachineState } from "../state/machine-state.ts";
import type { Chunk, Summary } from "../stream/chunk.ts";
import { shortened } from "../stream/shorten.ts";
import { type Template, TemplateTable } from "../stream/template.ts";
import { unpackEntries } from "./entry-codec.ts";
import { decompress, FORMAT_VERSION, unpack } from "./frame.ts";
import type { FrameFile } from "./frame-file.ts";
import { type StoredHoldings, unpackHoldings } from "./holdings-codec.ts";
import type { Listing, Part } from "./layout.ts";
import { unpackState } from "./snapshot-codec.ts";

/** What has been unpacked lately, by file offset. One set serves all segments of a file. */
export class FrameCaches {
  readonly streams = new RecentCache<number, Uint8Array>(6);
  readonly entries = new RecentCache<number, readonly Entry[]>(6);
  readonly blobs = new RecentCache<number, readonly Uint8Array[]>(128);
  readonly states = new RecentCache<number, MachineState>(4);
}

export interface SnapshotPlace {
  readonly time: number;
  readonly offset: number;
  /** The index in its segment of the chunk that comes after it. */
  readonly nextChunk: number;
}

class StoredBlob implements Blob {
  readonly #segment: Segment;
  readonly #number: number;

  constructor(segment: Segment, number: number) {
    this.#segment = segment;
    this.#number = number;
  }

  bytes(): Uint8Array {
    return this.#segment.blobBytes(this.#number);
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
  readonly #blobFrames: { readonly first: number; readonly offset: number }[] = [];
  readonly #borrowed: readonly Blob[];
  readonly #blobs: Blob[];
  readonly #listings: Listing[] = [];
  readonly #templates = new TemplateTable();
  readonly #unreadTemplates: number[] = [];
  /** Follows the chunks in the file, in a segment that `upTo` made. */
  #shortChunk: Chunk | undefined;

  /** `borrowed` are its first blobs, which the file lacks. */
  constructor(file: FrameFile, caches: FrameCaches, offset: number, borrowed: readonly Blob[] = []) {
    this.#borrowed = borrowed;
    this.#blobs = [...borrowed];
    this.#file = file;
    this.#caches = caches;
    this.#offset = offset;
  }

  add(listing: Listing): void {
    const { kind, head, offset: distance } = listing;
    if (kind === "index" || kind === "end" || kind === "trailer") return;
    this.#listings.push(listing);
    const offset = this.#offset + distance;
    if (kind === "chunk") {
      this.summaries.push(head);
      this.#chunkOffsets.push(offset);
    } else if (kind === "snapshot")
      this.snapshots.push({ time: head.time, offset, nextChunk: this.summaries.length });
    else if (kind === "blobs") this.#blobFrames.push({ first: head.first, offset });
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
    for (const { kind, offset } of this.#listings) {
      if (kind === "chunk" && this.#file.version !== FORMAT_VERSION)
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
    const offset = this.#offset + listing.offset;
    const holdings = unpackHoldings(this.#column("holdings", offset, 0));
    if (holdings === undefined)
      throw new UserError(`${this.#file.path} has bad holdings at offset ${offset}`);
    return holdings;
  }

  get templates(): TemplateTable {
    while (this.#unreadTemplates.length > 0) {
      const list = unpack<[number, Template][]>(this.#column("templates", this.#unreadTemplates[0], 0));
      for (const [id, template] of list) this.#templates.define(id, template);
      this.#unreadTemplates.shift();
    }
    return this.#templates;
  }

  entries(chunk: number): readonly Entry[] {
    if (chunk === this.#chunkOffsets.length) return this.#shortChunk!.entries;
    const offset = this.#chunkOffsets[chunk];
    const { start } = this.summaries[chunk];
    return this.#caches.entries.get(offset, () =>
      unpackEntries(this.#column("chunk", offset, 1), start, this.#file.version),
    );
  }

  chunk(chunk: number): Chunk {
    if (chunk === this.#chunkOffsets.length) return this.#shortChunk!;
    const offset = this.#chunkOffsets[chunk];
    const stream = this.#caches.streams.get(offset, () => this.#column("chunk", offset, 0));
    return {
      summary: this.summaries[chunk],
      stream,
      entries: this.entries(chunk),
      templates: this.templates,
    };
  }

  state({ time, offset }: SnapshotPlace): MachineState {
    const blob = (number: number): Blob => (this.#blobs[number] ??= new StoredBlob(this, number));
    return this.#caches.states.get(offset, () =>
      unpackState(this.#column("snapshot", offset, 0), time, blob),
    );
  }

  blobBytes(number: number): Uint8Array {
    const frame = this.#blobFrames[lastAtMost(this.#blobFrames, number, ({ first }) => first)];
    const group =
      frame && this.#caches.blobs.get(frame.offset, () => unpack(this.#column("blobs", frame.offset, 0)));
    const bytes: Uint8Array | undefined = group?.[number - frame.first];
    if (bytes === undefined) throw new UserError(`${this.#file.path} lacks blob ${number} of a snapshot`);
    return bytes;
  }

  #column(
    kind: "chunk" | "snapshot" | "blobs" | "templates" | "holdings",
    offset: number,
    column: number,
  ): Uint8Array {
    return decompress(this.#file.read(kind, offset).columns[column]);
  }
}
