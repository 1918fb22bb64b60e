import { type Ranges, membersOf } from "../stream/chunk.ts";
import type { Damage } from "./damage.ts";
import { unpackColumn } from "./frame.ts";
import type { PlacedFrame } from "./frame-file.ts";
import type { Listing } from "./layout.ts";

/** The frames of one segment that serve one stretch of time. The first of their snapshots is at `time`. */
export interface SegmentPlan {
  readonly time: number;
  readonly offset: number;
  readonly listings: Listing[];
}

interface BlobUse {
  readonly stores: readonly { readonly runs: readonly number[] }[];
  readonly programs: Readonly<Record<string, number>>;
}

/** Undefined if the column is not what it should be. */
function fromColumn<Value, Result>(frame: PlacedFrame, read: (value: Value) => Result): Result | undefined {
  try {
    return read(unpackColumn(frame.columns[0]) as Value);
  } catch {
    return undefined;
  }
}

/** What is left of one segment: tells which snapshots and chunks still have all that they refer to. */
export class Salvage {
  readonly offset: number;
  /** Its whole frames, as its index should list them. */
  readonly listings: Listing[] = [];
  /** The latest in it. */
  damage: Damage | undefined;
  /** Later templates may build on those lost, so none after this is used. */
  templateDamage: Damage | undefined;
  /** Blobs and templates, which a plan needs from before its first snapshot. */
  readonly #definitions: Listing[] = [];
  readonly #lostBlobs: [number, number][] = [];
  readonly #templateIds = new Set<number>();
  readonly #frameAt: (offset: number) => PlacedFrame | undefined;
  #blobCount = 0;
  #plan: SegmentPlan | undefined;
  /** How many of the definitions the plan has. */
  #planned = 0;
  #hasHadSnapshot = false;

  constructor(offset: number, frameAt: (offset: number) => PlacedFrame | undefined) {
    this.offset = offset;
    this.#frameAt = frameAt;
  }

  lose(damage: Damage, mayBeTemplates: boolean): void {
    this.damage = damage;
    if (!mayBeTemplates || this.templateDamage !== undefined) return;
    this.templateDamage = damage;
    for (const { kind, offset } of this.#definitions) {
      const frame = kind === "templates" ? this.#frameAt(this.offset + offset) : undefined;
      if (frame) fromColumn(frame, (list: [number][]) => list.forEach(([id]) => this.#templateIds.add(id)));
    }
  }

  list({ kind, head, offset }: PlacedFrame): Listing {
    const listing = { kind, offset: offset - this.offset, head } as Listing;
    this.listings.push(listing);
    if (listing.kind === "templates" && this.templateDamage === undefined) this.#definitions.push(listing);
    if (listing.kind !== "blobs") return listing;
    const { first, count } = listing.head;
    // Every blob took a byte at least, so a greater leap is left for the reader to refuse.
    if (this.damage !== undefined && first > this.#blobCount && first <= listing.offset) {
      const lost = { first: this.#blobCount, count: first - this.#blobCount };
      this.#definitions.push({ kind: "blobs", offset: listing.offset - 1, head: lost, isLost: true });
      this.#lostBlobs.push([this.#blobCount, first]);
    }
    this.#definitions.push(listing);
    this.#blobCount = first + count;
    return listing;
  }

  hasBlobsOf(snapshot: PlacedFrame): boolean {
    if (this.damage === undefined) return true;
    const has = (first: number, count: number): boolean =>
      first + count <= this.#blobCount &&
      !this.#lostBlobs.some(([start, end]) => start < first + count && first < end);
    const hasAll = ({ stores, programs }: BlobUse): boolean =>
      Object.values(programs).every((number) => has(number, 1)) &&
      stores.every(({ runs }) => runs.every((first, n) => n % 3 !== 1 || has(first, runs[n + 1])));
    return fromColumn(snapshot, hasAll) === true;
  }

  hasTemplates(ids: Ranges): boolean {
    if (this.templateDamage !== undefined)
      for (const id of membersOf(ids)) if (!this.#templateIds.has(id)) return false;
    return true;
  }

  get isPlanning(): boolean {
    return this.#plan !== undefined;
  }

  /** Begins a plan, whose first snapshot must be used next. */
  beginPlan(time: number): SegmentPlan {
    const [opening, holdings] = [this.listings.at(0), this.listings.at(1)];
    const isOpening = !this.#hasHadSnapshot && opening?.kind === "segment" && opening.head.time === time;
    const listings: Listing[] = [{ kind: "segment", offset: 0, head: { time } }];
    if (isOpening && holdings?.kind === "holdings") listings.push(holdings);
    this.#hasHadSnapshot = true;
    this.#planned = 0;
    return (this.#plan = { time, offset: this.offset, listings });
  }

  use(listing: Listing): void {
    const { listings } = this.#plan!;
    while (this.#planned < this.#definitions.length) listings.push(this.#definitions[this.#planned++]);
    listings.push(listing);
  }

  endPlan(): void {
    this.#plan = undefined;
  }
}
