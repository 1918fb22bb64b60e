import { isSameValue } from "../../support/same-value.ts";
import { type Damage, failsChecksum } from "./damage.ts";
import { MAGIC, unpackColumn } from "./frame.ts";
import type { FrameFile, PlacedFrame } from "./frame-file.ts";
import type { Heads, Listing, SegmentPlace } from "./layout.ts";
import { Salvage, type SegmentPlan } from "./salvage.ts";
import { type Hole, Scanner } from "./scan.ts";

/** An unbroken span of time that can be read. */
export interface Stretch {
  readonly segments: SegmentPlan[];
  end: number;
}

/** All that reading a whole file tells: what is wrong with it, and what can be used in spite of that. */
export class Survey {
  readonly damage: Damage[] = [];
  readonly stretches: Stretch[] = [];
  /** Whether the recorder closed the file. */
  complete: boolean;
  readonly #file: FrameFile;
  /** Where the segments are, by the frames; to be compared with the `end` frame. */
  readonly #places: Omit<SegmentPlace, "outline">[] = [];
  #ending: Heads["end"] | undefined;
  #endOffset: number | undefined;
  #segment: Salvage | undefined;
  #stretch: Stretch | undefined;
  /** While no stretch is open: the damage that is to blame, and the last time before it. */
  #break: { readonly damage: Damage; readonly from: number | null } | undefined;
  /** The first and last times that any frame has spoken of. */
  #first: number | undefined;
  #latest = 0;
  #isVersionSure: boolean;

  constructor(file: FrameFile) {
    const { size } = file;
    this.#file = file;
    this.#ending = file.ending(size);
    this.#first = this.#ending?.segments[0]?.time;
    this.#isVersionSure = file.header?.format !== undefined;
    this.complete = this.#ending !== undefined;
    if (file.signatureFault !== undefined) this.#noteSignature(file.signatureFault);
    for (const piece of new Scanner(file, size, this.complete).pieces()) {
      if ("kind" in piece) this.#take(piece);
      else this.#takeHole(piece);
    }
    const end = this.#ending?.time ?? null;
    // Without an ending, frames that are lost at the tail may have held any times.
    if (this.#break !== undefined && (this.stretches.length === 0 || this.#break.from !== end))
      this.#endBreak(end);
    this.damage.sort((a, b) => a.offset - b.offset);
  }

  #note(offset: number, length: number, cause: string): Damage {
    const damage = { offset, length, cause, lost: [] };
    this.damage.push(damage);
    return damage;
  }

  #noteSignature(offset: number): void {
    if (this.damage[0]?.offset !== offset)
      this.#note(offset, 1, `the signature is wrong at offset ${offset}`);
  }

  #take(frame: PlacedFrame): void {
    const { kind, head, offset } = frame as PlacedFrame & Listing;
    if (kind === "segment") this.#beginSegment(offset, head.time);
    if (kind === "index") return this.#takeIndex(frame);
    if (kind === "end") return this.#takeEnd(frame, head);
    if (kind === "trailer") return this.#takeTrailer(frame, head);
    const segment = this.#segment;
    if (segment === undefined) {
      if (kind !== "header" && this.#break === undefined) this.#interrupt(this.#outOfPlace(frame));
      return;
    }
    const listing = segment.list(frame);
    if (listing.kind === "snapshot") this.#takeSnapshot(segment, frame, listing);
    if (listing.kind === "chunk") this.#takeChunk(segment, frame, listing);
  }

  #beginSegment(offset: number, time: number | undefined): Salvage {
    if (this.#places.length === 0 && this.stretches.length === 0 && this.#break === undefined)
      this.#first ??= time;
    return (this.#segment = new Salvage(offset, (at) => this.#file.intactAt(at)));
  }

  #takeSnapshot(segment: Salvage, frame: PlacedFrame, listing: Listing & { kind: "snapshot" }): void {
    const { time } = listing.head;
    const isInPlace = this.#stretch === undefined ? time >= this.#latest : time === this.#stretch.end;
    if (!isInPlace && this.#stretch !== undefined) this.#interrupt(this.#outOfPlace(frame));
    if (time < this.#latest) return;
    if (!segment.hasBlobsOf(frame)) return segment.isPlanning ? undefined : this.#interrupt(segment.damage!);
    if (this.#stretch === undefined) {
      this.#endBreak(time);
      this.stretches.push((this.#stretch = { segments: [], end: (this.#latest = time) }));
    }
    if (!segment.isPlanning) this.#stretch.segments.push(segment.beginPlan(time));
    segment.use(listing);
  }

  #takeChunk(segment: Salvage, frame: PlacedFrame, listing: Listing & { kind: "chunk" }): void {
    const { start, end, templates, kinds } = listing.head;
    if (!this.#isVersionSure && kinds.length > 0) this.#checkVersion(frame);
    if (this.#break !== undefined) return;
    if (!segment.isPlanning) return this.#interrupt(segment.damage ?? this.#outOfPlace(frame));
    if (start !== this.#stretch!.end) return this.#interrupt(this.#outOfPlace(frame));
    if (!segment.hasTemplates(templates)) return this.#interrupt(segment.templateDamage!);
    segment.use(listing);
    this.#latest = this.#stretch!.end = end;
  }

  /** Where no header repeats the format, the form of the entries tells it. */
  #checkVersion({ columns }: PlacedFrame): void {
    this.#isVersionSure = true;
    const entries = valueIn(columns[1]);
    if (!Array.isArray(entries) || entries.length === 0) return;
    const version = Array.isArray(entries[0]) ? 1 : 2;
    if (version === this.#file.version) return;
    this.#file.version = version;
    this.#noteSignature(MAGIC.length);
  }

  #takeIndex({ offset, length, columns }: PlacedFrame): void {
    const segment = this.#segment;
    this.#segment = undefined;
    const opening = segment?.listings[0];
    if (segment === undefined || segment.damage !== undefined || opening?.kind !== "segment") return;
    this.#places.push({ time: opening.head.time, offset: segment.offset, index: offset - segment.offset });
    if (!isSameValue(valueIn(columns[0]), segment.listings))
      this.#note(offset, length, `the index at offset ${offset} does not agree with the frames`);
  }

  #takeEnd({ offset, length }: PlacedFrame, head: Heads["end"]): void {
    [this.#ending, this.#endOffset, this.#segment] = [head, offset, undefined];
    const places = head.segments.map(({ time, offset, index }) => ({ time, offset, index }));
    if (this.damage.length === 0 && !(isSameValue(places, this.#places) && head.time === this.#latest)) {
      const damage = this.#note(
        offset,
        length,
        `the ending at offset ${offset} does not agree with the frames`,
      );
      if (head.time > this.#latest) this.#interrupt(damage);
    }
  }

  #takeTrailer({ offset, length }: PlacedFrame, head: Heads["trailer"]): void {
    this.complete = true;
    if (this.damage.length === 0 && Number(Buffer.from(head).readBigUInt64BE()) !== this.#endOffset)
      this.#note(offset, length, `the trailer at offset ${offset} does not point at the ending`);
  }

  #takeHole({ offset, length, isOneFrame, was }: Hole): void {
    const cause = isOneFrame
      ? failsChecksum(offset)
      : `the ${length} bytes at offset ${offset} are not whole frames`;
    const damage = this.#note(offset, length, cause);
    if (this.#endOffset !== undefined) this.complete = true;
    if (this.#endOffset !== undefined || was === "header" || was === "end" || was === "trailer") return;
    if (was === "index") return void (this.#segment = undefined);
    if (was === "segment") return this.#beginSegment(offset, undefined).lose(damage, false);
    if (was === undefined || was === "chunk") this.#interrupt(damage);
    if (!isOneFrame) {
      // Numbers of blobs and templates hold within a segment, so it must be certain which one goes on.
      const start = this.#ending?.segments.findLast((place) => place.offset < offset + length)?.offset;
      if (start !== undefined && start >= offset) this.#beginSegment(start, undefined);
      else if (start !== this.#segment?.offset) this.#segment = undefined;
    }
    this.#segment?.lose(damage, was === undefined || was === "templates");
    if (was === "snapshot" && !this.#segment?.isPlanning) this.#interrupt(damage);
  }

  #outOfPlace({ offset, length }: PlacedFrame): Damage {
    return this.#note(offset, length, `the frame at offset ${offset} does not follow the one before`);
  }

  #interrupt(damage: Damage): void {
    this.#break ??= { damage, from: this.#stretch?.end ?? this.#first ?? null };
    this.#stretch = undefined;
    this.#segment?.endPlan();
  }

  #endBreak(to: number | null): void {
    this.#break?.damage.lost.push({ from: this.#break.from, to });
    this.#break = undefined;
  }
}

function valueIn(column: Uint8Array): unknown {
  try {
    return unpackColumn(column);
  } catch {
    return undefined;
  }
}
