// Takes a recording apart and puts it together again, with right checksums, offsets and indexes.
import { brotliCompressSync, constants } from "node:zlib";
import { decodeFrame, decompress, encodeFrame, frameLength } from "../../journal/file/frame.ts";
import { pack, SIGNATURE, unpack } from "../../journal/file/frame.ts";
import type { Heads } from "../../journal/file/layout.ts";
import { type Dice, mutateBytes, mutateValue } from "./mutations.ts";

export interface LooseFrame {
  readonly kind: string;
  readonly head: unknown;
  readonly columns: readonly Uint8Array[];
}

/** Sees each frame just before it is written. */
export type Edit = (frame: LooseFrame, number: number) => LooseFrame;

export const compress = (bytes: Uint8Array): Buffer =>
  brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

export function framesOf(file: Buffer): LooseFrame[] {
  const frames: LooseFrame[] = [];
  for (let at = SIGNATURE.length, length; at < file.length; at += length) {
    length = frameLength(file.subarray(at))!;
    frames.push(decodeFrame(file.subarray(at, at + length))!);
  }
  return frames;
}

export function rebuilt(file: Buffer, edit: Edit): Buffer {
  const parts = [file.subarray(0, SIGNATURE.length)];
  const places: { offset: number; index: number }[] = [];
  let listings: unknown[] = [];
  let [size, start] = [SIGNATURE.length, 0];
  const trailer = Buffer.alloc(8);
  framesOf(file).forEach(({ kind, head, columns }, number) => {
    if (kind === "segment") [start, listings] = [size, []];
    else if (kind === "trailer") head = trailer;
    else if (kind === "index") {
      columns = [compress(pack(listings))];
      places.push({ offset: start, index: size - start });
    } else if (kind === "end") {
      const { time, segments } = head as Heads["end"];
      head = { time, segments: segments.map((place, n) => ({ ...place, ...places[n] })) };
      trailer.writeUInt32BE(size, 4);
    }
    const frame = edit({ kind, head, columns }, number);
    listings.push({ kind, offset: size - start, head: frame.head });
    size += parts[parts.push(encodeFrame(frame)) - 1].length;
  });
  return Buffer.concat(parts);
}

function mutateFrame(frame: LooseFrame, dice: Dice): LooseFrame {
  const way = dice.below(8);
  if (frame.columns.length === 0 || way === 0) return { ...frame, head: mutateValue(frame.head, dice) };
  const columns = [...frame.columns];
  const n = dice.below(columns.length);
  const bytes = decompress(columns[n]);
  const isStream = frame.kind === "chunk" && n === 0;
  columns[n] = compress(
    isStream || way === 1 ? mutateBytes(bytes, dice) : pack(mutateValue(unpack(bytes), dice)),
  );
  return { ...frame, columns };
}

const KINDS = ["header", "segment", "blobs", "index", "end", "trailer"].concat(
  ...new Array<string[]>(4).fill(["snapshot", "templates", "chunk", "chunk"]),
);

export function mutateRecording(file: Buffer, dice: Dice): Buffer {
  if (dice.below(10) === 0) return mutateBytes(file, dice);
  const kind = dice.pick(KINDS);
  const victim = dice.pick(framesOf(file).flatMap((frame, n) => (frame.kind === kind ? [n] : [])));
  const whole = rebuilt(file, (frame, n) => (n === victim ? mutateFrame(frame, dice) : frame));
  // Without its trailer a file is read from the front, by other code.
  return dice.below(5) === 0 ? whole.subarray(0, -1) : whole;
}
