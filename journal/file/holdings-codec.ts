import { below, either, fields, integer, listOf, oneOf, optional, text } from "../../support/shapes.ts";
import type { Hold, HoldingsData } from "../state/holdings.ts";
import { pack, unpack } from "./frame.ts";

/** A `tas`, or an operation on a communication register, that failed in the retry loop at its `site`. */
export interface Attempt extends Hold {
  readonly operation: string;
}

/** What a `holdings` frame says. */
export interface StoredHoldings extends HoldingsData {
  readonly attempts: readonly Attempt[];
}

/** Blocks may be many, so they go flat. */
type Packed = Omit<StoredHoldings, "blocks"> & { readonly blocks: readonly number[] };

const BLOCK_NUMBERS = 5;
const word = below(2 ** 32);
const HOLD = {
  kind: oneOf("mutex", "read-lock", "write-lock", "spin-lock", "tas", "comm", "semaphore"),
  place: integer,
  address: word,
  thread: word,
  time: integer,
  owner: either(word, oneOf(null)),
  site: word,
  taker: optional(fields({ job: word, number: word })),
};
const isPacked = fields({
  holds: listOf(fields(HOLD)),
  attempts: listOf(fields({ ...HOLD, operation: text })),
  signals: listOf(integer),
  blocks: listOf(integer),
});

function plain<Kind extends Hold>({ taker, ...hold }: Kind): Omit<Kind, "taker"> {
  return { ...hold, ...(taker && { taker: { job: taker.job, number: taker.number } }) };
}

export function packHoldings({ holds, attempts, signals, blocks }: StoredHoldings): Uint8Array {
  const flat: number[] = [];
  let [lastPlace, lastTime] = [0, 0];
  for (const { place, size, thread, time, callee = 0 } of blocks) {
    flat.push(place - lastPlace, size, thread, time - lastTime, callee);
    [lastPlace, lastTime] = [place, time];
  }
  return pack({ holds: holds.map(plain), attempts: attempts.map(plain), signals, blocks: flat });
}

/** Undefined if the bytes have another shape. */
export function unpackHoldings(bytes: Uint8Array): StoredHoldings | undefined {
  const packed = unpack<Packed>(bytes);
  if (!isPacked(packed) || packed.blocks.length % BLOCK_NUMBERS !== 0) return undefined;
  let [place, time] = [0, 0];
  const blocks = Array.from({ length: packed.blocks.length / BLOCK_NUMBERS }, (_, n) => {
    const [distance, size, thread, delay, callee] = packed.blocks.slice(
      n * BLOCK_NUMBERS,
      (n + 1) * BLOCK_NUMBERS,
    );
    return { place: (place += distance), size, thread, time: (time += delay), callee };
  });
  return blocks.every(({ size }) => word(size)) ? { ...packed, blocks } : undefined;
}
