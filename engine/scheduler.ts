import type { System, Thread } from "../journal/state/tables.ts";

export interface Slice {
  readonly thread: number;
  readonly until: number;
}

const FEWEST_BITS = 4;
const MOST_BITS = 16;

/** A hash of two words. */
export function mix(a: number, b: number): number {
  let x = Math.imul(a ^ (a >>> 16), 0x7feb352d) + Math.imul(b, 0x9e3779b1);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  x = Math.imul(x ^ (x >>> 16), 0x7feb352d);
  return (x ^ (x >>> 15)) >>> 0;
}

const bitLength = (count: number): number => 32 - Math.clz32(Math.min(count, 0x7fffffff));

/** Where a thread is, or would go, in a list that is in order of id. */
export function placeOf(threads: readonly Thread[], id: number): number {
  let low = 0;
  for (let high = threads.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (threads[middle].id < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The next time slice, or undefined if the present one goes on. It is a pure function of the seed, the time
 * and who can run (in order of id), so there is no generator to save and a pause cannot disturb it.
 *
 * Lengths are spread evenly over the powers of two from 1 up. The top of that range is low just after a
 * thread starts, so that short programs interleave finely, and rises so that long ones switch cheaply.
 */
export function nextSlice(system: System, time: number, runnable: readonly Thread[]): Slice | undefined {
  if (runnable.length === 1)
    return runnable[0].id === system.running ? undefined : { thread: runnable[0].id, until: time };
  if (time < system.until && runnable.at(placeOf(runnable, system.running))?.id === system.running)
    return undefined;
  const key = mix(mix(system.seed, Math.floor(time / 2 ** 32)), time | 0);
  const calm = Math.max(FEWEST_BITS, bitLength(time - system.lastBirth) - 4, bitLength(time) - 10);
  const bits = mix(key, 1) % (Math.min(calm, MOST_BITS) + 1);
  return {
    thread: runnable[mix(key, 2) % runnable.length].id,
    until: time + 1 + (mix(key, 3) & ((1 << bits) - 1)),
  };
}
