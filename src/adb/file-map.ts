/** Addresses from `start` up to `end` lie in the file from `offset` on. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
}

/** A file's bytes by the addresses that they are loaded at. */
export class FileMap {
  contents: Uint8Array;
  readonly segments: readonly Segment[];

  constructor(contents: Uint8Array, segments: readonly Segment[]) {
    this.contents = contents;
    this.segments = segments;
  }

  read(address: number, length: number): Uint8Array | undefined {
    const offsets = this.#offsets(address, length);
    return offsets && Uint8Array.from(offsets, (offset) => this.contents[offset]);
  }

  /** A copy of the file with `bytes` at `address`. */
  patched(address: number, bytes: Uint8Array): Uint8Array {
    const copy = Uint8Array.from(this.contents);
    this.#offsets(address, bytes.length)?.forEach((offset, index) => (copy[offset] = bytes[index]));
    return copy;
  }

  /** Byte by byte, since an item may straddle two segments. */
  #offsets(address: number, length: number): number[] | undefined {
    const offsets: number[] = [];
    for (let at = address; at < address + length; at++) {
      const segment = this.segments.find(({ start, end }) => start <= at && at < end);
      const offset = segment ? at - segment.start + segment.offset : Infinity;
      if (offset >= this.contents.length) return undefined;
      offsets.push(offset);
    }
    return offsets;
  }
}
