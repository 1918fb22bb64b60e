import type { Blob } from "../state/machine-state.ts";
import type { Chunk, Summary } from "../stream/chunk.ts";
import type { Frame } from "./frame.ts";
import type { Outline } from "./outline.ts";

/** The heads of the frames; docs/journal.md describes them with their columns. */
export interface Heads {
  header: {
    readonly writer: string;
    /** Repeats the signature's, under a checksum. Absent in format 1. */
    readonly format?: number;
    readonly codec: string;
    readonly command: readonly string[];
  };
  segment: { readonly time: number };
  holdings: { readonly time: number };
  blobs: { readonly first: number; readonly count: number };
  snapshot: { readonly time: number };
  templates: { readonly count: number };
  chunk: Summary;
  index: { readonly count: number };
  end: { readonly time: number; readonly segments: readonly SegmentPlace[] };
  /** Four bytes each: high and low half of the `end` frame's offset. Its size is fixed, so it is found. */
  trailer: Uint8Array;
}

export type FrameKind = keyof Heads;

export interface SegmentPlace {
  readonly time: number;
  /** Of its `segment` frame in the file, and of its `index` frame from there. */
  readonly offset: number;
  readonly index: number;
  /** Absent in format 1. */
  readonly outline?: Outline;
}

/** A frame of a segment as its index lists it. The offset counts from the segment's start. */
export type Listing = {
  [Kind in FrameKind]: { readonly kind: Kind; readonly offset: number; readonly head: Heads[Kind] };
}[FrameKind] & {
  /** Never stored: it stands for blobs that damage has taken, so that later ones keep their numbers. */
  readonly isLost?: true;
};

/** A piece of one recording on its way into another: a frame as it is, or what must be encoded first. */
export type Part =
  | { readonly kind: "frame"; readonly frame: Frame }
  | { readonly kind: "chunk"; readonly chunk: Chunk }
  | { readonly kind: "blobs"; readonly blobs: readonly Blob[] };
