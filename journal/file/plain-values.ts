// msgpackr cannot be told to refuse extensions, deep nesting or false counts, so its input is walked first.
import { demand, Malformed } from "./malformed.ts";

const DEEPEST = 32;
/** An array, a map or a `bin` takes about this many times the memory of a number. */
const OBJECT_WEIGHT = 8;
const CUT_SHORT = "a MessagePack value is cut short";

/** By first byte, the size of a value that has no length field; otherwise 0. */
const FIXED_SIZES = new Uint8Array(256).fill(1, 0, 0x80).fill(1, 0xe0);
for (let length = 0; length < 32; length++) FIXED_SIZES[0xa0 + length] = 1 + length;
FIXED_SIZES.set([1, 0, 1, 1], 0xc0);
FIXED_SIZES.set([5, 9, 2, 3, 5, 9, 2, 3, 5, 9], 0xca);

/** By first byte, the size of the length field. */
const LENGTH_SIZES = new Uint8Array(256);
LENGTH_SIZES.set([1, 2, 4], 0xc4);
LENGTH_SIZES.set([1, 2, 4, 2, 4, 2, 4], 0xd9);

const isText = (type: number): boolean => (type >= 0xa0 && type < 0xc0) || (type >= 0xd9 && type <= 0xdb);

/** Demands exactly one value, with no extension types, that weighs no more than `budget` numbers. */
export function checkPlainValue(bytes: Uint8Array, budget: number): void {
  let weight = 0;
  const skip = (at: number, count: number, isMap: boolean, depth: number): number => {
    demand(depth <= DEEPEST, `values are nested more than ${DEEPEST} deep`);
    demand(count <= bytes.length - at, CUT_SHORT);
    demand((weight += count + OBJECT_WEIGHT) <= budget, "there are too many values for its size");
    for (let n = 0; n < count; n++) {
      if (at >= bytes.length) throw new Malformed(CUT_SHORT);
      const type = bytes[at];
      if (isMap && (n & 1) === 0 && !isText(type)) throw new Malformed("a map's key is not a string");
      if (FIXED_SIZES[type] !== 0) {
        at += FIXED_SIZES[type];
        continue;
      }
      const field = LENGTH_SIZES[type];
      demand(type < 0xa0 || field !== 0, "a value has a MessagePack extension type");
      demand(++at + field <= bytes.length, CUT_SHORT);
      let length = field === 0 ? type & 15 : 0;
      for (const end = at + field; at < end; at++) length = 256 * length + bytes[at];
      if (type < 0x90 || type >= 0xde) at = skip(at, 2 * length, true, depth + 1);
      else if (type < 0xa0 || type >= 0xdc) at = skip(at, length, false, depth + 1);
      else at = skip(at + length, 0, false, depth);
    }
    return at;
  };
  demand(skip(0, 1, false, 0) === bytes.length, "bytes follow a MessagePack value");
}
