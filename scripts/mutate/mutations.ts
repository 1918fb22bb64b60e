// Seeded changes to bytes and to decoded values.
import { createHash } from "node:crypto";

export class Dice {
  readonly #seed: string;
  #throws = 0;

  constructor(seed: string) {
    this.#seed = seed;
  }

  below(limit: number): number {
    return createHash("md5").update(`${this.#seed} ${this.#throws++}`).digest().readUInt32BE() % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

/** Would set the terminal's title and clear its screen. */
export const ESCAPES = "\x1b]0;x\x07\x9b2J";
const EDGES = [
  0,
  1,
  2,
  3,
  8,
  31,
  32,
  64,
  255,
  256,
  4096,
  65535,
  1 << 20,
  1 << 22,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
];
const ODD_NUMBERS = [...EDGES, -1, -(2 ** 31), 0.5, 2 ** 32, 2 ** 52, 1e300, NaN];
const ODD_VALUES = [null, true, 7, "", "constructor", ESCAPES, [], [[]], {}, new Uint8Array(3)];

/** Half the changes fall in the first 256 bytes, where headers are. */
export function mutateBytes(original: Uint8Array, dice: Dice): Buffer {
  let bytes = Buffer.from(original);
  for (let left = 1 + dice.below(3); left > 0 && bytes.length > 8; left--) {
    const at = dice.below(Math.min(bytes.length - 4, dice.pick([256, Infinity])));
    const way = dice.below(16);
    if (way < 5) bytes[at] ^= 1 << dice.below(8);
    else if (way < 8) bytes[at] = dice.below(256);
    else if (way < 13) bytes.writeUInt32BE(dice.pick(EDGES), at & ~3);
    else if (way === 13) bytes.write(ESCAPES, at, "latin1");
    else if (way === 14) bytes.copy(bytes, at, dice.below(bytes.length - 4), bytes.length - 4);
    else bytes = bytes.subarray(0, at);
  }
  return bytes;
}

/** A copy with one part changed, most often a leaf, and most often to another value of its type. */
export function mutateValue(value: unknown, dice: Dice): unknown {
  if (dice.below(24) === 0) return dice.pick(ODD_VALUES);
  if (typeof value === "number")
    return dice.pick([value + 1, value - 1, dice.below(8), dice.pick(ODD_NUMBERS)]);
  if (typeof value === "string") return dice.pick([value + ESCAPES, `../${value}`, "__proto__"]);
  if (typeof value === "boolean") return !value;
  if (value instanceof Uint8Array) return mutateBytes(value, dice);
  if (typeof value !== "object" || value === null) return dice.pick(ODD_VALUES);
  const entries: [string, unknown][] = Object.entries(value);
  if (entries.length === 0) return dice.pick(ODD_VALUES);
  const at = dice.below(entries.length);
  const way = dice.below(16);
  if (way === 0) entries.splice(at, 1);
  else if (way === 1) entries.splice(at, 0, dice.pick(entries));
  else entries[at] = [entries[at][0], mutateValue(entries[at][1], dice)];
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
