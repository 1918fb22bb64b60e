// Text as editors save it.
import { isUtf8 } from "node:buffer";

export interface Encoding {
  /** Absent where ASCII characters take one byte. */
  readonly wide?: "utf-16le" | "utf-16be";
  readonly markLength: number;
}

/** Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters. */
function encodingOf([a, b, c, d]: Uint8Array): Encoding {
  if (a === 0xef && b === 0xbb && c === 0xbf) return { markLength: 3 };
  if (a === 0xff && b === 0xfe) return { wide: "utf-16le", markLength: 2 };
  if (a === 0xfe && b === 0xff) return { wide: "utf-16be", markLength: 2 };
  if (a > 0 && b === 0 && c > 0 && d === 0) return { wide: "utf-16le", markLength: 0 };
  if (a === 0 && b > 0 && c === 0 && d > 0) return { wide: "utf-16be", markLength: 0 };
  return { markLength: 0 };
}

/** Drops a byte-order mark and turns UTF-16 into UTF-8, for text that may come in pieces. */
export class Narrower {
  #encoding: Encoding | undefined;
  #held: Buffer = Buffer.alloc(0);

  push(piece: Uint8Array, isLast: boolean): Buffer {
    let bytes = Buffer.concat([this.#held, piece]);
    if (this.#encoding === undefined) {
      const isShortLine = bytes.at(-1) === 0x0a && !bytes.includes(0) && bytes[0] < 0xfe;
      if (bytes.length < 4 && !isLast && !isShortLine) return this.#hold(bytes, 0);
      this.#encoding = encodingOf(bytes);
      bytes = bytes.subarray(this.#encoding.markLength);
    }
    const { wide } = this.#encoding;
    if (wide === undefined) return this.#hold(bytes, bytes.length);
    let end = bytes.length & ~1;
    const endsInHalfPair = (bytes[end - (wide === "utf-16le" ? 1 : 2)] & 0xfc) === 0xd8;
    if (endsInHalfPair && !isLast) end -= 2;
    const units = this.#hold(bytes, end);
    return Buffer.from((wide === "utf-16le" ? units : units.swap16()).toString("utf16le"));
  }

  /** Gives the first `ready` bytes and keeps the rest. */
  #hold(bytes: Buffer, ready: number): Buffer {
    this.#held = bytes.subarray(ready);
    return bytes.subarray(0, ready);
  }
}

export const narrowed = (bytes: Uint8Array): Buffer => new Narrower().push(bytes, true);

export const withPlainNewlines = (text: string): string => text.replace(/\r\n?/g, "\n");

export function utf8OrLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString(isUtf8(bytes) ? "utf8" : "latin1");
}

/** The text of a whole file, with lines that end in LF. */
export const decodeText = (bytes: Uint8Array): string => withPlainNewlines(utf8OrLatin1(narrowed(bytes)));
