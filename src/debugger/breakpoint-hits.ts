import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { Fold } from "../../journal/fold/fold.ts";
import { timesOfSteps } from "../../journal/search/instructions.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { ArmedBreakpoint, Marks } from "./marks.ts";

export interface BreakpointHit {
  readonly kind: "breakpoint";
  readonly time: number;
  readonly thread: number;
  readonly armed: ArmedBreakpoint;
}

/** A chunk's hits, in order of time. */
export function breakpointHits(chunk: ChunkHandle, fold: Fold, marks: Marks): BreakpointHit[] {
  const addresses = marks.breakpointAddresses;
  if (addresses.size === 0) return [];
  const present = new Set<number>();
  const times = timesOfSteps(chunk, ({ pc }) => addresses.has(pc) && Boolean(present.add(pc)));
  if (times.length === 0) return [];
  const { machine } = fold;
  const entries = chunk.entries();
  const hits: BreakpointHit[] = [];
  let nextEntry = 0;
  let last: BreakpointHit | undefined;
  for (const time of times) {
    for (; entries[nextEntry]?.at <= time; nextEntry++) last = undefined;
    // Whether an address has a breakpoint depends on who is there, which only an entry can change.
    if (last !== undefined && present.size === 1 && !last.armed.breakpoint.source) {
      hits.push({ kind: "breakpoint", time, thread: last.thread, armed: last.armed });
      continue;
    }
    fold.seek(time);
    const { job, thread } = machine.accessor(machine.system.running);
    const armed = marks.breakpoints.at(job, machine.cells[CELL.pc] >>> 0);
    if (armed?.catches(machine, thread))
      hits.push((last = { kind: "breakpoint", time, thread: thread.id, armed }));
  }
  return hits;
}
