// What a core's writer and reader share. docs/soff.md describes the layout.
import { CELL, COMM_REGISTERS, COMM_STRIDE } from "../../journal/state/registers.ts";
import { VECTOR_WORDS } from "../../journal/state/vectors.ts";
import { EXTENDED_FRAME } from "../isa/frames.ts";

export const CORE_VERSION = 1;
export const NAME_SIZE = 32;

const OURS = NAME_SIZE + 9 * COMM_REGISTERS;

export const CONTEXT = {
  name: 0,
  comm: NAME_SIZE,
  locks: NAME_SIZE + 8 * COMM_REGISTERS,
  version: OURS,
  pid: OURS + 4,
  job: OURS + 8,
  victim: OURS + 12,
  time: OURS + 16,
  created: OURS + 24,
  fingerprint: OURS + 32,
  /** The rest of the section. */
  recording: OURS + 48,
} as const;

/** The registers come first, as an extended frame. */
export const THREAD = {
  number: EXTENDED_FRAME.size,
  signal: EXTENDED_FRAME.size + 4,
  code: EXTENDED_FRAME.size + 8,
  vs: EXTENDED_FRAME.size + 12,
  vl: EXTENDED_FRAME.size + 16,
  vmu: EXTENDED_FRAME.size + 20,
  vml: EXTENDED_FRAME.size + 28,
  /** Left out if the thread never wrote a v register. */
  vectors: EXTENDED_FRAME.size + 36,
} as const;

export const VECTOR_BYTES = 4 * VECTOR_WORDS;

/** `size` bytes at `offset` that hold the cells from `cell` on. */
export interface Slot {
  readonly offset: number;
  readonly cell: number;
  readonly size: 4 | 8;
}

/** Cells hold a longword's low word first; files hold the high one first. */
export function putSlots(bytes: Buffer, slots: readonly Slot[], cells: ArrayLike<number>): void {
  for (const { offset, cell, size } of slots) {
    if (size === 8) bytes.writeInt32BE(cells[cell + 1], offset);
    bytes.writeInt32BE(cells[cell], offset + size - 4);
  }
}

export function getSlots(bytes: Buffer, slots: readonly Slot[], cellCount: number): Int32Array {
  const cells = new Int32Array(cellCount);
  for (const { offset, cell, size } of slots) {
    if (size === 8) cells[cell + 1] = bytes.readInt32BE(offset);
    cells[cell] = bytes.readInt32BE(offset + size - 4);
  }
  return cells;
}

const longwords = (count: number, offset: number, stride: number): Slot[] =>
  Array.from({ length: count }, (_, n) => ({ offset: offset + 8 * n, cell: stride * n, size: 8 }));

export const COMM_SLOTS: readonly Slot[] = longwords(COMM_REGISTERS, CONTEXT.comm, COMM_STRIDE);
export const VECTOR_SLOTS: readonly Slot[] = longwords(VECTOR_WORDS / 2, THREAD.vectors, 2);
export const REGISTER_SLOTS: readonly Slot[] = [
  ...EXTENDED_FRAME.slots,
  { offset: THREAD.vs, cell: CELL.vs, size: 4 },
  { offset: THREAD.vl, cell: CELL.vl, size: 4 },
  { offset: THREAD.vmu, cell: CELL.vmu, size: 8 },
  { offset: THREAD.vml, cell: CELL.vml, size: 8 },
];
