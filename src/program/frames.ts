import { EXTENDED_FRAME, LONG_FRAME, SHORT_FRAME } from "../../engine/isa/frames.ts";
import { PSW } from "../../engine/isa/psw.ts";
import { type MachineState, readMemory } from "../../journal/state/machine-state.ts";
import { CELL, FP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";

/** One call that has not returned. */
export interface Frame {
  /** Where its routine is, or will go on; undefined if that cannot be told. */
  readonly pc: number | undefined;
  readonly fp: number;
  readonly ap: number;
  readonly returnAddress: number;
  /** The words passed, with their present values; undefined if the caller left no count. */
  readonly args: readonly number[] | undefined;
}

/** The word at an address, or undefined if it is unmapped. */
export type WordReader = (address: number) => number | undefined;

export const SAVED = { pc: 0, psw: 4, fp: 8, ap: 12 } as const;
const LAYOUTS = [SHORT_FRAME, LONG_FRAME, EXTENDED_FRAME];
const MOST_ARGUMENTS = 256;

/**
 * The count lies just below ap. C code pushes it right above the frame, and FORTRAN keeps it in a static list,
 * below any stack. GCC pushes none, so with ap anywhere else the word there is something else's.
 */
function argumentsOf(wordAt: WordReader, fp: number, frameBytes: number, ap: number): number[] | undefined {
  const counted = ap === fp + frameBytes + 4 || ap < fp || frameBytes === EXTENDED_FRAME.size;
  const count = counted ? wordAt(ap - 4) : undefined;
  if (count === undefined || count > MOST_ARGUMENTS) return undefined;
  const words = Array.from({ length: count }, (_, index) => wordAt(ap + 4 * index));
  return words.every((word) => word !== undefined) ? words : undefined;
}

/** The frames from `fp` outward. It ends at the first that is unmapped, malformed or already seen. */
export function* unwind(wordAt: WordReader, pc: number | undefined, fp: number): Generator<Frame> {
  for (const seen = new Set<number>(); !seen.has(fp);) {
    seen.add(fp);
    const returnAddress = wordAt(fp + SAVED.pc);
    const length = (wordAt(fp + SAVED.psw) ?? 0) & PSW.FRL;
    const frameBytes = LAYOUTS.find(({ lengthCode }) => lengthCode === length)?.size;
    // The ap register moves while a routine sets up a call; the saved one stays.
    const ap = wordAt(fp + SAVED.ap);
    if (returnAddress === undefined || frameBytes === undefined || ap === undefined) return;
    yield { pc, fp, ap, returnAddress, args: argumentsOf(wordAt, fp, frameBytes, ap) };
    pc = returnAddress;
    fp = wordAt(fp + SAVED.fp) ?? 0;
  }
}

export function wordReader(state: MachineState, thread: Thread): WordReader {
  return (address) => {
    const bytes = readMemory(state, thread, address >>> 0, 4);
    return bytes && ((bytes[0] << 24) | (bytes[1] << 16) | (bytes[2] << 8) | bytes[3]) >>> 0;
  };
}

/** A thread's frames, innermost first. */
export function framesOf(state: MachineState, thread: Thread): Generator<Frame> {
  const { cells } = state.contexts[thread.id];
  return unwind(wordReader(state, thread), cells[CELL.pc] >>> 0, cells[FP] >>> 0);
}

/** The frames from `fp` outward. The first has a pc only if it is one of the thread's own. */
export function framesFrom(state: MachineState, thread: Thread, fp: number): Generator<Frame> {
  const own = [...framesOf(state, thread)].find((frame) => frame.fp === fp);
  return unwind(wordReader(state, thread), own?.pc, fp);
}
