import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { UserError, withFile } from "../../support/errors.ts";
import { shellPath } from "../../support/text.ts";
import { DamageError, failsChecksum } from "./damage.ts";
import { decodeFrame, encodeFrame, FORMAT_VERSION, type Frame, FRAME_PREFIX } from "./frame.ts";
import { frameLength, MAGIC, SIGNATURE } from "./frame.ts";
import type { FrameKind, Heads } from "./layout.ts";

export { DamageError };

const LONGEST_READ = 2 ** 31 - 1;
const TRAILER_SIZE = encodeFrame({ kind: "trailer", head: new Uint8Array(8), columns: [] }).length;

export interface PlacedFrame extends Frame {
  readonly offset: number;
  readonly length: number;
}

/** A recording on disk, as a row of frames. */
export class FrameFile {
  readonly path: string;
  /** Undefined if it is damaged. */
  readonly header: Heads["header"] | undefined;
  /** The offset of a byte of the signature that the header proves wrong. */
  readonly signatureFault: number | undefined;
  version: number;
  /** May give a fuller account of the damage that a read has met. */
  explain: ((offset: number) => string | undefined) | undefined;
  readonly #file: number;
  #isOpen = true;

  constructor(path: string) {
    this.path = path;
    this.#file = withFile("read", path, () => openSync(path, "r"));
    try {
      const signature = this.bytes(0, SIGNATURE.length);
      const first = this.intactAt(SIGNATURE.length);
      this.header = first?.kind === "header" ? (first.head as Heads["header"]) : undefined;
      this.version = this.#versionBy(signature);
      const fault = [...MAGIC, this.version].findIndex((byte, n) => byte !== signature[n]);
      this.signatureFault = fault < 0 ? undefined : fault;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get size(): number {
    return fstatSync(this.#file).size;
  }

  bytes(offset: number, length: number): Buffer {
    const buffer = Buffer.allocUnsafe(length);
    const read = withFile("read", this.path, () => readSync(this.#file, buffer, 0, length, offset));
    return buffer.subarray(0, read);
  }

  /** The frame there, if it is whole and ends within `size`. */
  intactAt(offset: number, size: number = this.size): PlacedFrame | undefined {
    const length = offset >= 0 && offset < size ? frameLength(this.bytes(offset, FRAME_PREFIX)) : undefined;
    if (length === undefined || offset + length > size || length > LONGEST_READ) return undefined;
    const frame = decodeFrame(this.bytes(offset, length));
    return frame && { ...frame, offset, length };
  }

  /** Undefined if the file ends before the frame does. */
  frameAt(offset: number): PlacedFrame | undefined {
    const { size } = this;
    const frame = this.intactAt(offset, size);
    if (frame !== undefined || offset + FRAME_PREFIX > size) return frame;
    if (offset + (frameLength(this.bytes(offset, FRAME_PREFIX)) ?? 0) > size) return undefined;
    throw this.#damageAt(offset);
  }

  /** A frame that must be there. */
  read<Kind extends FrameKind>(kind: Kind, offset: number): Frame<Heads[Kind]> {
    const frame = this.intactAt(offset);
    if (frame?.kind !== kind) throw this.#damageAt(offset);
    return frame as Frame<Heads[Kind]>;
  }

  /** The head of the `end` frame, if that and the trailer are whole. */
  ending(size: number = this.size): Heads["end"] | undefined {
    const trailer = this.intactAt(size - TRAILER_SIZE, size);
    if (trailer?.kind !== "trailer") return undefined;
    const end = this.intactAt(Number(Buffer.from(trailer.head as Heads["trailer"]).readBigUInt64BE()), size);
    return end?.kind === "end" ? (end.head as Heads["end"]) : undefined;
  }

  *framesFrom(offset: number): Generator<PlacedFrame> {
    for (let frame = this.frameAt(offset); frame; frame = this.frameAt(frame.offset + frame.length))
      yield frame;
  }

  close(): void {
    if (this.#isOpen) closeSync(this.#file);
    this.#isOpen = false;
  }

  #versionBy(signature: Buffer): number {
    const { path, header } = this;
    const isSigned = signature.length > 0 && MAGIC.indexOf(signature.subarray(0, MAGIC.length)) === 0;
    if (!isSigned && header === undefined)
      throw new UserError(
        `${path} is not a tadb recording; if it is a program, record it first: tadb record ${shellPath(path)}`,
      );
    if (signature.length < SIGNATURE.length) throw new UserError(`${path} ends before its first snapshot`);
    const signed = signature[MAGIC.length];
    const newest = Math.max(signed, header?.format ?? 0);
    if (newest <= FORMAT_VERSION) return header?.format ?? Math.max(1, signed);
    const newer = `${path} has format ${newest}; this tadb reads up to format ${FORMAT_VERSION}`;
    if (header === undefined || header.format === newest)
      throw new UserError(`${newer}, so it needs a newer tadb`);
    throw new DamageError(
      `${newer} (its header disagrees, so the byte at offset ${MAGIC.length} may be damaged)`,
    );
  }

  #damageAt(offset: number): DamageError {
    return new DamageError(this.explain?.(offset) ?? `${this.path} is damaged: ${failsChecksum(offset)}`);
  }
}
