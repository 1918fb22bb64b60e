import { promisify } from "node:util";
import { brotliDecompress, brotliDecompressSync, crc32 } from "node:zlib";
import { Packr } from "msgpackr";
import { binary, listOf } from "../../support/shapes.ts";
import { isHead } from "./head-shapes.ts";
import { demand, Malformed } from "./malformed.ts";
import { checkPlainValue } from "./plain-values.ts";

export const FORMAT_VERSION = 2;

/** The MessagePack value `["tadb", version]` opens every recording. */
export const MAGIC = Buffer.from([0x92, 0xa4, ...Buffer.from("tadb")]);
export const SIGNATURE = Buffer.from([...MAGIC, FORMAT_VERSION]);

export function isRecording(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

/** Plain MessagePack, with none of msgpackr's extensions. */
const packr = new Packr({
  useRecords: false,
  variableMapSize: true,
  mapsAsObjects: true,
  int64AsType: "number",
  encodeUndefinedAsNil: true,
});

export const pack = (value: unknown): Buffer => packr.pack(value);

/** What any value may weigh, in numbers, and what each byte that it takes in the file adds to that. */
const FREE_WEIGHT = 1 << 24;
const WEIGHT_PER_BYTE = 256;

/** Throws `Malformed` unless the bytes are plain MessagePack. `stored` is their size in the file. */
export function unpack<T>(bytes: Uint8Array, stored: number = bytes.length): T {
  checkPlainValue(bytes, FREE_WEIGHT + WEIGHT_PER_BYTE * stored);
  return packr.unpack(bytes) as T;
}

/**
 * A frame is the array `[length, kind, head, columns, checksum]`. Length and checksum always take the
 * five-byte form, so that a reader finds them without parsing.
 */
export interface Frame<Head = unknown> {
  readonly kind: string;
  readonly head: Head;
  /** Bulk data, each column compressed by itself. */
  readonly columns: readonly Uint8Array[];
}

const ARRAY_OF_FIVE = 0x95;
const UINT32 = 0xce;
export const FRAME_PREFIX = 6;
const FRAME_SUFFIX = 5;

export function encodeFrame({ kind, head, columns }: Frame): Buffer {
  const parts = [pack(kind), pack(head), pack(columns)];
  const frame = Buffer.concat([Buffer.alloc(FRAME_PREFIX), ...parts, Buffer.alloc(FRAME_SUFFIX)]);
  const checked = frame.length - FRAME_SUFFIX;
  frame.set([ARRAY_OF_FIVE, UINT32]);
  frame.writeUInt32BE(frame.length, 2);
  frame[checked] = UINT32;
  frame.writeUInt32BE(crc32(frame.subarray(0, checked)), checked + 1);
  return frame;
}

/** The whole frame's length, from its first `FRAME_PREFIX` bytes; undefined if they open no frame. */
export function frameLength(prefix: Buffer): number | undefined {
  if (prefix.length < FRAME_PREFIX || prefix[0] !== ARRAY_OF_FIVE || prefix[1] !== UINT32) return undefined;
  const length = prefix.readUInt32BE(2);
  return length > FRAME_PREFIX + FRAME_SUFFIX ? length : undefined;
}

/** Undefined if the checksum is wrong, or if what it covers is no valid frame. */
export function decodeFrame(frame: Buffer): Frame | undefined {
  const checked = frame.length - FRAME_SUFFIX;
  if (frame[checked] !== UINT32 || frame.readUInt32BE(checked + 1) !== crc32(frame.subarray(0, checked)))
    return undefined;
  try {
    const [, kind, head, columns] = unpack<[number, string, unknown, Uint8Array[]]>(frame);
    return isHead(kind, head) && listOf(binary)(columns) ? { kind, head, columns } : undefined;
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

export const CODEC = "brotli";
const LARGEST_COLUMN = 1 << 30;
/** Any column may unpack to this size. A larger one must take a share of its size in the file. */
const FREE_BYTES = 64 << 20;
const GREATEST_RATIO = 1 << 13;

const USUAL_OUTPUT = 1 << 18;

const outputLimit = ({ length }: Uint8Array): number =>
  Math.min(LARGEST_COLUMN, FREE_BYTES + GREATEST_RATIO * length);

/** On Node's thread pool. It needs the event loop only once if the result has at most `expected` bytes. */
export function decompressOnPool(column: Uint8Array, expected: number): Promise<Buffer> {
  const options = { chunkSize: Math.max(USUAL_OUTPUT, expected), maxOutputLength: outputLimit(column) };
  return promisify(brotliDecompress)(column, options);
}

/** `expected` sizes the buffer: one that is too large for the bytes brings collections sooner. */
export function decompress(column: Uint8Array | undefined, expected: number = USUAL_OUTPUT): Buffer {
  demand(column !== undefined, "a column is missing");
  const maxOutputLength = outputLimit(column);
  try {
    return brotliDecompressSync(column, { chunkSize: expected, maxOutputLength });
  } catch (error) {
    throw new Malformed(
      error instanceof RangeError
        ? `a column unpacks to more than ${maxOutputLength} bytes`
        : "a column cannot be decompressed",
    );
  }
}

/** The value in a compressed column. */
export function unpackColumn(column: Uint8Array | undefined, expected?: number): unknown {
  return unpack(decompress(column, expected), column?.length);
}
