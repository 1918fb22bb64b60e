import { addressCell, AP, CELL, FP, scalarCell, SP } from "../../journal/state/registers.ts";
import { PSW } from "./psw.ts";

export interface FrameSlot {
  readonly offset: number;
  readonly cell: number;
  readonly size: 4 | 8;
}

/** What a call or a trap saves, upward from the new fp. */
export interface FrameLayout {
  /** The FRL field of the saved psw, in place. */
  readonly lengthCode: number;
  readonly slots: readonly FrameSlot[];
  readonly size: number;
}

const FRL_SHIFT = 25;

function layout(length: number, words: readonly number[], scalars: readonly number[]): FrameLayout {
  const slots: FrameSlot[] = [
    ...words.map((cell, n): FrameSlot => ({ offset: 4 * n, cell, size: 4 })),
    ...scalars.map((s, n): FrameSlot => ({ offset: 4 * words.length + 8 * n, cell: scalarCell(s), size: 8 })),
  ];
  return { lengthCode: length << FRL_SHIFT, slots, size: 4 * words.length + 8 * scalars.length };
}

const LINKAGE = [CELL.pc, CELL.psw, FP, AP];
const ADDRESS_REGISTERS = [5, 4, 3, 2, 1].map(addressCell);

export const SHORT_FRAME = layout(3, LINKAGE, []);
export const LONG_FRAME = layout(2, [...LINKAGE, ...ADDRESS_REGISTERS], [7, 6, 5, 4, 3, 2, 1]);
export const EXTENDED_FRAME = layout(1, [...LINKAGE, ...ADDRESS_REGISTERS, SP], [7, 6, 5, 4, 3, 2, 1, 0]);

export const SAVED_PSW_OFFSET = 4;

const ERROR_BITS =
  PSW.AIV | PSW.ADZ | PSW.SIV | PSW.SDZ | PSW.UN | PSW.OV | PSW.RO | PSW.FDZ | PSW.FIN | PSW.IEC;
export const CLEARED_BY_CALL = PSW.C | PSW.SC | ERROR_BITS;
