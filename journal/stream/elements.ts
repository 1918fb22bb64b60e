import type { Arena } from "../state/arena.ts";
import type { Lanes } from "../state/lanes.ts";

// A computed vector in the stream: a byte that counts its elements, then each in `size` little-endian bytes.

/** Gives the address after them. */
export function writeElements(
  { view, bytes }: Arena,
  at: number,
  { count, values, predicted }: Lanes,
  size: number,
): number {
  view.setUint8(at++, predicted || count);
  if (predicted !== 0) return at;
  if (size === 8) bytes.set(new Uint8Array(values.buffer, values.byteOffset, 8 * count), at);
  else
    for (let lane = 0; lane < count; lane++)
      // The excess of a narrow element is overwritten by whatever comes next.
      view.setInt32(at + size * lane, values[2 * lane], true);
  return at + size * count;
}

/** Reads `count` elements that start at `at`. */
export function readElements(view: DataView, at: number, { count, values }: Lanes, size: number): void {
  if (size === 8)
    for (let word = 0; word < 2 * count; word++) values[word] = view.getInt32(at + 4 * word, true);
  else
    for (let lane = 0; lane < count; lane++, at += size)
      values[2 * lane] =
        size === 4 ? view.getInt32(at, true) : size === 2 ? view.getUint16(at, true) : view.getUint8(at);
}
