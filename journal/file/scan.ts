import { decodeFrame, FRAME_PREFIX, frameLength, pack, SIGNATURE } from "./frame.ts";
import type { FrameFile, PlacedFrame } from "./frame-file.ts";
import type { FrameKind } from "./layout.ts";

/** Bytes between whole frames. */
export interface Hole {
  readonly offset: number;
  readonly length: number;
  /** Whether it is known to have been one frame, and of what kind. */
  readonly isOneFrame: boolean;
  readonly was: FrameKind | undefined;
}

const KINDS: readonly FrameKind[] = [
  "header",
  "segment",
  "holdings",
  "blobs",
  "snapshot",
  "templates",
  "chunk",
  "index",
  "end",
  "trailer",
];
const OPENING = Buffer.from([0x95, 0xce]);
const SEARCH_BYTES = 1 << 16;
/** A frame may hold what look like frames: the program may have read a recording. */
const ENDS_TRIED = 16;
/** A file made of false starts must not take quadratic time, so the search may read it this many times over. */
const SEARCH_PASSES = 64;

/** Walks a file's frames from the front, and finds its footing again after damage. */
export class Scanner {
  readonly #file: FrameFile;
  /** What is written while it reads is left for another time. */
  readonly #size: number;
  readonly #hasEnding: boolean;
  #allowance: number;

  constructor(file: FrameFile, size: number, hasEnding: boolean) {
    this.#file = file;
    this.#size = size;
    this.#hasEnding = hasEnding;
    this.#allowance = SEARCH_PASSES * size;
  }

  /** A last frame that is merely cut short is left out. */
  *pieces(): Generator<PlacedFrame | Hole, void> {
    for (let offset = SIGNATURE.length, isOver = false; offset < this.#size;) {
      const piece: PlacedFrame | Hole | undefined = isOver
        ? this.#hole(offset, this.#size, false)
        : (this.#file.intactAt(offset, this.#size) ?? this.#holeAt(offset));
      if (piece === undefined) return;
      yield piece;
      offset += piece.length;
      isOver = "kind" in piece && piece.kind === "trailer";
    }
  }

  #holeAt(offset: number): Hole | undefined {
    const prefix = this.#file.bytes(offset, Math.min(FRAME_PREFIX, this.#size - offset));
    const claimedEnd = offset + (frameLength(prefix) ?? NaN);
    const ends: number[] = [];
    for (let end = offset; end < this.#size && ends.length < ENDS_TRIED;) {
      ends.push((end = this.#nextStart(end + 1)));
      if (end === claimedEnd || this.#isFrameButForPrefix(offset, end)) return this.#hole(offset, end, true);
    }
    if (claimedEnd === this.#size || (claimedEnd < this.#size && this.#isStart(claimedEnd)))
      return this.#hole(offset, claimedEnd, true);
    const isCutInPrefix =
      prefix.length < FRAME_PREFIX && OPENING.indexOf(prefix.subarray(0, OPENING.length)) === 0;
    if (!this.#hasEnding && (isCutInPrefix || claimedEnd > this.#size)) return undefined;
    return this.#hole(offset, ends[0], false);
  }

  #hole(offset: number, end: number, isOneFrame: boolean): Hole {
    const name = this.#file.bytes(offset + FRAME_PREFIX, pack("templates").length);
    // No two names are so alike that one changed byte leaves a doubt.
    const isNamed = (kind: FrameKind): boolean =>
      pack(kind).filter((byte, n) => byte !== name[n]).length <= 1;
    return { offset, length: end - offset, isOneFrame, was: isOneFrame ? KINDS.find(isNamed) : undefined };
  }

  /** Of the first whole frame from `from` on, or else the end of the file. */
  #nextStart(from: number): number {
    for (let base = from; base < this.#size && this.#allowance > 0; base += SEARCH_BYTES) {
      const bytes = this.#file.bytes(base, SEARCH_BYTES + FRAME_PREFIX);
      for (let at = -1; (at = bytes.indexOf(OPENING, at + 1)) >= 0 && at < SEARCH_BYTES;) {
        const isNamed = bytes[at + FRAME_PREFIX] >> 4 === 0xa;
        if (isNamed && this.#isStart(base + at)) return base + at;
      }
    }
    return this.#size;
  }

  #isStart(offset: number): boolean {
    const length = frameLength(this.#file.bytes(offset, FRAME_PREFIX)) ?? Infinity;
    if (offset + length > this.#size || (this.#allowance -= length) < 0) return false;
    return this.#file.intactAt(offset, this.#size) !== undefined;
  }

  #isFrameButForPrefix(offset: number, end: number): boolean {
    const length = end - offset;
    if (length < 2 * FRAME_PREFIX || length >= 2 ** 31 || (this.#allowance -= length) < 0) return false;
    const bytes = this.#file.bytes(offset, length);
    bytes.set(OPENING);
    bytes.writeUInt32BE(length, OPENING.length);
    return decodeFrame(bytes) !== undefined;
  }
}
