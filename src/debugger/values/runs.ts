import { bytesOf, type Value } from "./value.ts";
import { MemoryError } from "./view.ts";

const LARGEST_READ = 1 << 16;

/** How many of the first `count` elements are the same as element `first`, from that one on. */
export function runLength(array: Value, stride: number, first: number, count: number): number {
  const end = (count - 1) * stride;
  let at = first * stride;
  for (let chunk = stride; at < end;) {
    const length = Math.min(chunk, LARGEST_READ, end - at);
    let isSame = false;
    try {
      isSame = Buffer.compare(bytesOf(array, at, length), bytesOf(array, at + stride, length)) === 0;
    } catch (error) {
      if (!(error instanceof MemoryError)) throw error;
    }
    if (isSame) at += length;
    else if (length === 1) break;
    chunk = isSame ? 2 * length : length >> 1;
  }
  return stride === 0 ? count - first : Math.floor(at / stride) + 1 - first;
}
