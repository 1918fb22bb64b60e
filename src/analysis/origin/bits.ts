import type { Entry } from "../../../journal/events.ts";
import type { ChunkHandle } from "../../../journal/file/journal.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { mappingAt, storeOf } from "../../../journal/state/tables.ts";
import type { Step } from "../../../journal/stream/template.ts";

/** Orders all events. The entries at a time have finite ranks, and come before the instruction. */
export interface Moment {
  readonly time: number;
  readonly rank: number;
}

export const instructionMoment = (time: number): Moment => ({ time, rank: Infinity });

export const entryMoment = ({ place }: ChunkHandle, index: number, { at }: Entry): Moment => ({
  time: at,
  rank: (place.segment * 2 ** 12 + place.chunk) * 2 ** 24 + index,
});

export const precedes = (a: Moment, b: Moment): boolean =>
  a.time < b.time || (a.time === b.time && a.rank < b.rank);

/**
 * A byte of memory goes by its address, and one of a pipe by its offset in the packet. In the others, which
 * are rows of words as in journal/state, it is four times the word plus the byte's significance.
 */
export type Space = "memory" | "packet" | "cell" | "vector" | "comm";

/** Some bits, as one thread saw them just before a moment. */
export interface Bits {
  readonly space: Space;
  readonly owner: Accessor;
  readonly before: Moment;
  /** For each byte, which of its bits. */
  readonly masks: ReadonlyMap<number, number>;
  readonly packet?: number;
}

export const WHOLE_BYTE = 0xff;

export function wholeBytes(start: number, count: number): Map<number, number> {
  return new Map(Array.from({ length: count }, (_, n) => [start + n, WHOLE_BYTE]));
}

/** The first byte, and the one after the last. */
export function extentOf({ masks }: Pick<Bits, "masks">): [number, number] {
  let [start, end] = [Infinity, 0];
  for (const index of masks.keys()) [start, end] = [Math.min(start, index), Math.max(end, index + 1)];
  return [start, end];
}

export function renumbered(masks: Bits["masks"], to: (index: number) => number): Map<number, number> {
  return new Map([...masks].map(([index, mask]) => [to(index), mask]));
}

/** The masks of several as one. The moment is the first's. */
export function unionOf(all: readonly Bits[]): Bits {
  const masks = new Map<number, number>();
  for (const bits of all)
    for (const [index, mask] of bits.masks) masks.set(index, mask | (masks.get(index) ?? 0));
  return { ...all[0], masks };
}

/** Where an address really is, which is the same for all who share it. */
export function homeOf({ job, thread }: Accessor, address: number): { store: number; offset: number } {
  const mapping = mappingAt(job, address);
  if (mapping === undefined) return { store: job.store, offset: address };
  return { store: storeOf(mapping, job, thread), offset: (address - (mapping.origin ?? 0)) >>> 0 };
}

/** Where the user's code stands while something happens: at the instruction, or at its call of libc. */
export interface Site {
  /** Undefined in the code that starts a program or a thread. */
  readonly pc: number | undefined;
  readonly fp: number;
  readonly inLibrary: boolean;
  /** Of the call, if it has been seen. */
  readonly since?: number;
}

export interface Instruction {
  readonly kind: "instruction";
  readonly moment: Moment;
  readonly owner: Accessor;
  readonly site: Site;
  readonly step: Step;
  /** Of its loads, and then of its stores. */
  readonly addresses: readonly number[];
  readonly commIndex: number;
  readonly lanes: { readonly elements: Uint8Array; readonly addresses: Int32Array } | undefined;
}

/** An entry that changes bytes. */
export interface KernelAct {
  readonly kind: "entry";
  readonly moment: Moment;
  /** Undefined if its thread has gone. */
  readonly owner: Accessor | undefined;
  readonly chunk: ChunkHandle;
  readonly index: number;
  readonly entry: Entry;
}

export type Writer = Instruction | KernelAct;

/** Bits with what wrote them last; nothing did if they are as old as the journal. */
export interface Written {
  readonly bits: Bits;
  readonly writer: Writer | undefined;
}

/** Where a chain stops, other than at a computation. */
export type Source =
  | { readonly kind: "constant" | "stack-address" | "debugger" | "signal" | "kernel" | "before-recording" }
  | { readonly kind: "allocation" | "allocator" | "uninitialised" | "fresh-register" }
  | { readonly kind: "initial" | "zeroed"; readonly bits: Bits }
  | { readonly kind: "argument"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly failed: boolean }
  /** With no path it is standard input. */
  | {
      readonly kind: "input";
      readonly path: string | undefined;
      readonly start: number;
      readonly end: number;
    };

/** What one writer made some bits from. */
export interface Hop {
  readonly inputs: readonly Bits[];
  readonly source?: Source;
  /** The bits are no mere copy. */
  readonly computes?: boolean;
  /** Several operands went into the same bits. */
  readonly mixes?: boolean;
}
