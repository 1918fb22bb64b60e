import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { UserError, withFile } from "../../support/errors.ts";
import { decodeFrame, FORMAT_VERSION, type Frame, FRAME_PREFIX, frameLength } from "./frame.ts";
import { isRecording, MAGIC, SIGNATURE } from "./frame.ts";
import type { FrameKind, Heads } from "./layout.ts";

export class DamageError extends UserError {
  constructor(path: string, offset: number) {
    super(`${path} is damaged: the frame at offset ${offset} fails its checksum`);
  }
}

export interface PlacedFrame extends Frame {
  readonly offset: number;
  readonly length: number;
}

/** A recording on disk, as a row of frames. */
export class FrameFile {
  readonly path: string;
  readonly version: number;
  readonly #file: number;

  constructor(path: string) {
    this.path = path;
    this.#file = withFile("read", path, () => openSync(path, "r"));
    try {
      const signature = this.bytes(0, SIGNATURE.length);
      if (!isRecording(signature) || signature.length < SIGNATURE.length)
        throw new UserError(`${path} is not a tadb recording`);
      this.version = signature[MAGIC.length];
      if (this.version < 1 || this.version > FORMAT_VERSION)
        throw new UserError(
          `${path} has format ${this.version}; this tadb reads up to format ${FORMAT_VERSION}`,
        );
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

  /** Undefined if the file ends before the frame does. */
  frameAt(offset: number): PlacedFrame | undefined {
    const prefix = this.bytes(offset, FRAME_PREFIX);
    if (prefix.length < FRAME_PREFIX) return undefined;
    const length = frameLength(prefix);
    if (length !== undefined && offset + length > this.size) return undefined;
    const frame = length === undefined ? undefined : decodeFrame(this.bytes(offset, length));
    if (frame === undefined || length === undefined) throw new DamageError(this.path, offset);
    return { ...frame, offset, length };
  }

  /** A frame that must be there. */
  read<Kind extends FrameKind>(kind: Kind, offset: number): Frame<Heads[Kind]> {
    const frame = this.frameAt(offset);
    if (frame?.kind !== kind) throw new DamageError(this.path, offset);
    return frame as Frame<Heads[Kind]>;
  }

  *framesFrom(offset: number): Generator<PlacedFrame> {
    for (let frame = this.frameAt(offset); frame; frame = this.frameAt(frame.offset + frame.length))
      yield frame;
  }

  close(): void {
    closeSync(this.#file);
  }
}
