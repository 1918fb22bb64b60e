import { type Core, readCore, regionsOf } from "../../engine/dumps/core-reader.ts";
import { type MachineImage, parseMachineImage } from "../../engine/dumps/machine-dump.ts";
import { isArchive } from "../../engine/formats/archive.ts";
import { parseSoff, type SoffFile, type SoffSymbol } from "../../engine/formats/soff.ts";
import { UserError } from "../../support/errors.ts";
import { archiveSymbols } from "../program/archive-symbols.ts";

/** Addresses from `start` up to `end` lie in the file from `offset` on. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
  readonly protection: number;
  /** A section's type, or "none". */
  readonly kind: string;
  /** In a core, the one thread that sees it. */
  readonly thread?: number;
}

/** A file as it was read. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What a file turned out to be. */
export interface Identity {
  readonly soff?: SoffFile;
  readonly core?: Core;
  readonly image?: MachineImage;
  /** An archive's symbols, whose values are offsets in it. */
  readonly archive?: readonly SoffSymbol[];
  /** Why it is examined by offset. */
  readonly problem?: string;
}

/** Addresses are file offsets. */
const WHOLE_FILE: Segment = { start: 0, end: 0xffffffff, offset: 0, protection: 0, kind: "none" };
/** The offset of a byte that a core leaves out because it is zero. */
const IN_HOLE = -1;
const MOST_GROWTH = 1 << 24;

export function identify(file: NamedBytes | undefined): Identity {
  if (!file || file.bytes.length === 0) return {};
  try {
    const { bytes, name } = file;
    if (isArchive(bytes)) return { archive: archiveSymbols(bytes, name) };
    const soff = parseSoff(bytes, name);
    if (soff.kind !== "core") return { soff };
    if (soff.sections[0]?.type === "kcontext") return { soff, image: parseMachineImage(bytes, name) };
    return { soff, core: readCore(soff, name) };
  } catch (error) {
    if (error instanceof UserError) return { problem: error.message };
    throw error;
  }
}

/** One for each section of memory that has contents, or for each that has none. */
function segmentsOf(soff: SoffFile, withContents: boolean): Segment[] {
  return regionsOf(soff)
    .filter(({ section }) => (section.bytes !== undefined) === withContents)
    .map(({ section: { address, size, fileOffset, protection, type }, thread }) => ({
      thread,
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
  readonly #holes: readonly Segment[];

  constructor(file: NamedBytes | undefined, identity: Identity = identify(file)) {
    this.name = file?.name;
    this.contents = file?.bytes ?? new Uint8Array();
    this.identity = identity;
    const { soff, core } = identity;
    this.segments = soff ? segmentsOf(soff, true) : [WHOLE_FILE];
    this.#holes = soff && core ? segmentsOf(soff, false) : [];
  }

  get file(): NamedBytes | undefined {
    return this.name === undefined ? undefined : { name: this.name, bytes: this.contents };
  }

  /** The same bytes and segments, to be changed apart from these. */
  copy(): FileMap {
    return Object.assign(new FileMap(this.file, this.identity), { segments: this.segments });
  }

  read(address: number, length: number, thread?: number): Uint8Array | undefined {
    const offsets = this.#offsets(address, length, this.contents.length, thread);
    return offsets && Uint8Array.from(offsets, (offset) => (offset === IN_HOLE ? 0 : this.contents[offset]));
  }

  /** A copy of the file with `bytes` at `address`. A file that has no sections grows to hold them. */
  patched(address: number, bytes: Uint8Array, thread?: number): Uint8Array | undefined {
    const growth = this.name === undefined || this.identity.soff || this.identity.archive ? 0 : MOST_GROWTH;
    const offsets = this.#offsets(address, bytes.length, this.contents.length + growth, thread);
    if (!offsets) return undefined;
    if (offsets.includes(IN_HOLE))
      throw new UserError("that page is all zeros, and has no place in the core");
    const copy = new Uint8Array(offsets.reduce((size, at) => Math.max(size, at + 1), this.contents.length));
    copy.set(this.contents);
    offsets.forEach((offset, index) => (copy[offset] = bytes[index]));
    return copy;
  }

  /** Byte by byte, since an item may straddle two segments. */
  #offsets(
    address: number,
    length: number,
    fileSize: number,
    thread: number | undefined,
  ): number[] | undefined {
    const offsets: number[] = [];
    for (let at = address; at < address + length; at++) {
      const holds = (each: Segment): boolean =>
        each.start <= at && at < each.end && (each.thread ?? thread) === thread;
      const segment = this.segments.find(holds);
      const offset = segment
        ? at - segment.start + segment.offset
        : this.#holes.some(holds)
          ? IN_HOLE
          : Infinity;
      if (offset >= fileSize) return undefined;
      offsets.push(offset);
    }
    return offsets;
  }
}
