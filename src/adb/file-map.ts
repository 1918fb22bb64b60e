import { parseSoff, type SoffFile } from "../../engine/formats/soff.ts";
import { UserError } from "../../support/errors.ts";

/** Addresses from `start` up to `end` lie in the file from `offset` on. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
  readonly protection: number;
  /** A section's type, or "none". */
  readonly kind: string;
}

/** A file as it was read. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a file turned out to be. */
export interface Identity {
  readonly soff?: SoffFile;
  /** Why it is examined by offset. */
  readonly problem?: string;
}

/** Addresses are file offsets. */
const WHOLE_FILE: Segment = { start: 0, end: 0xffffffff, offset: 0, protection: 0, kind: "none" };
const NOT_MEMORY: readonly string[] = ["context", "tcontext", "unknown"];
const MOST_GROWTH = 1 << 24;

export function identify(file: NamedBytes | undefined): Identity {
  if (!file || file.bytes.length === 0) return {};
  try {
    return { soff: parseSoff(file.bytes, file.name) };
  } catch (error) {
    if (error instanceof UserError) return { problem: error.message };
    throw error;
  }
}

/** One for each section that has contents. */
export function segmentsOf(soff: SoffFile | undefined): Segment[] {
  if (!soff) return [WHOLE_FILE];
  return soff.sections
    .filter(({ bytes, type }) => bytes !== undefined && !NOT_MEMORY.includes(type))
    .map(({ address, size, fileOffset, protection, type }) => ({
      start: address,
      end: address + size,
      offset: fileOffset,
      protection,
      kind: type,
    }));
}

/** A file's bytes by the addresses that they are loaded at. With no file it has no name and no bytes. */
export class FileMap {
  readonly name: string | undefined;
  readonly identity: Identity;
  contents: Uint8Array;
  segments: readonly Segment[];

  constructor(file: NamedBytes | undefined, identity: Identity = identify(file)) {
    this.name = file?.name;
    this.contents = file?.bytes ?? new Uint8Array();
    this.identity = identity;
    this.segments = segmentsOf(identity.soff);
  }

  get file(): NamedBytes | undefined {
    return this.name === undefined ? undefined : { name: this.name, bytes: this.contents };
  }

  /** The same bytes and segments, to be changed apart from these. */
  copy(): FileMap {
    return Object.assign(new FileMap(this.file, this.identity), { segments: this.segments });
  }

  read(address: number, length: number): Uint8Array | undefined {
    const offsets = this.#offsets(address, length, this.contents.length);
    return offsets && Uint8Array.from(offsets, (offset) => this.contents[offset]);
  }

  /** A copy of the file with `bytes` at `address`. A file that has no sections grows to hold them. */
  patched(address: number, bytes: Uint8Array): Uint8Array | undefined {
    const growth = this.name === undefined || this.identity.soff ? 0 : MOST_GROWTH;
    const offsets = this.#offsets(address, bytes.length, this.contents.length + growth);
    if (!offsets) return undefined;
    const copy = new Uint8Array(offsets.reduce((size, at) => Math.max(size, at + 1), this.contents.length));
    copy.set(this.contents);
    offsets.forEach((offset, index) => (copy[offset] = bytes[index]));
    return copy;
  }

  /** Byte by byte, since an item may straddle two segments. */
  #offsets(address: number, length: number, fileSize: number): number[] | undefined {
    const offsets: number[] = [];
    for (let at = address; at < address + length; at++) {
      const segment = this.segments.find(({ start, end }) => start <= at && at < end);
      const offset = segment ? at - segment.start + segment.offset : Infinity;
      if (offset >= fileSize) return undefined;
      offsets.push(offset);
    }
    return offsets;
  }
}
