import type { Entry, MachineEvent } from "../events.ts";
import { PAGE_SIZE } from "../state/tables.ts";
import type { TemplateTable } from "./template.ts";

/** Sorted half-open ranges, flattened: start, end, start, end… */
export type Ranges = readonly number[];

/** Lets a search pass over a chunk without opening it. */
export interface Summary {
  readonly start: number;
  readonly end: number;
  /** The thread that was running as the chunk began, and all that ran in it. */
  readonly running: number;
  readonly threads: readonly number[];
  /** The ids of the templates that have a record. */
  readonly templates: Ranges;
  /** At least the page numbers that any job read and wrote. */
  readonly reads: Ranges;
  readonly writes: Ranges;
  /** At least the addresses written. Absent in format 1, and where very many pages were written. */
  readonly written?: Ranges;
  readonly kinds: readonly MachineEvent["kind"][];
}

/** Instructions `start` to `end - 1`, and the other events that happened among and around them. */
export interface Chunk {
  readonly summary: Summary;
  readonly stream: Uint8Array;
  readonly entries: readonly Entry[];
  readonly templates: TemplateTable;
  /** If it comes from a file: the error, naming the place, for a fault that shows only when it is played. */
  readonly refusal?: (fault: string) => Error;
}

/** With a `limit`, the narrowest gaps are filled in until at most that many ranges are left. */
export function toRanges(numbers: Iterable<number>, limit: number = Infinity): Ranges {
  const sorted = Uint32Array.from(numbers).sort();
  for (let gap = 0; ; gap = 2 * gap + 1) {
    const ranges: number[] = [];
    for (const number of sorted) {
      if (ranges.length > 0 && number <= ranges[ranges.length - 1] + gap)
        ranges[ranges.length - 1] = number + 1;
      else ranges.push(number, number + 1);
    }
    if (ranges.length <= 2 * limit) return ranges;
  }
}

export function* membersOf(ranges: Ranges): Generator<number> {
  for (let n = 0; n < ranges.length; n += 2) for (let id = ranges[n]; id < ranges[n + 1]; id++) yield id;
}

export function overlaps(ranges: Ranges, start: number, end: number): boolean {
  for (let n = 0; n < ranges.length; n += 2) if (ranges[n] < end && start < ranges[n + 1]) return true;
  return false;
}

/** False if no byte from `start` to just before `end` was written, in any job. */
export function mayHaveWritten({ writes, written }: Summary, start: number, end: number): boolean {
  if (written !== undefined) return overlaps(written, start, end);
  return overlaps(writes, Math.floor(start / PAGE_SIZE), Math.ceil(end / PAGE_SIZE));
}
