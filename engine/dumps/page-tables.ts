// How a machine image maps addresses: the one description for its writer and its reader. See docs/soff.md.
import { PAGE_SHIFT, PAGE_SIZE } from "../../journal/state/tables.ts";

export const SEGMENTS = 8;
export const SEGMENT_SIZE = 2 ** 29;
export const FIRST_LEVEL_BYTES = 512;
export const SECOND_LEVEL_BYTES = PAGE_SIZE;

/** The bits of a segment descriptor or a table entry. The lowest three are a page's protection. */
export const ENTRY = {
  valid: 0x80000000,
  address: 0x7ffffe00,
  /** Mapped, but with no physical page: it reads as zeros. */
  zero: 0x10,
  /** The address is that of a count, followed by an entry for each thread number. */
  perThread: 0x8,
} as const;

export const segmentOf = (address: number): number => address >>> 29;
export const firstLevelOffset = (address: number): number => 4 * ((address >>> 22) & 0x7f);
export const secondLevelOffset = (address: number): number => 4 * ((address >>> PAGE_SHIFT) & 0x3ff);

/** Whose view of memory is taken. */
export interface Translation {
  readonly descriptors: readonly number[];
  readonly thread: number;
}

/** The physical address, "zero" for a page that has none yet, or undefined if the tables do not map it. */
export function translate(
  memory: DataView,
  { descriptors, thread }: Translation,
  address: number,
): number | "zero" | undefined {
  const follow = (entry: number, offset: number): number => {
    const at = (entry & ENTRY.address) + offset;
    return entry & ENTRY.valid && at + 4 <= memory.byteLength ? memory.getUint32(at) : 0;
  };
  const table = follow(descriptors[segmentOf(address)], firstLevelOffset(address));
  let entry = follow(table, secondLevelOffset(address));
  if (entry & ENTRY.perThread) entry = thread < follow(entry, 0) ? follow(entry, 4 + 4 * thread) : 0;
  if (!(entry & ENTRY.valid)) return entry & ENTRY.zero ? "zero" : undefined;
  const page = entry & ENTRY.address;
  return page + PAGE_SIZE <= memory.byteLength ? page + (address % PAGE_SIZE) : undefined;
}
