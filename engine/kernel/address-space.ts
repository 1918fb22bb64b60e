import { mappingsIn } from "../../journal/state/mappings.ts";
import { EXECUTE, type Mapping, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import { USER_SPACE } from "../cpu/protection.ts";
import { alignUp, STACK_TOP } from "../formats/soff.ts";
import { systemCall } from "./call.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";

const STACK_SIZE = 8 << 20;
const STACK_BOTTOM = STACK_TOP - STACK_SIZE;
/** Unmapped, so that a stack that overflows faults rather than running into the heap. */
const STACK_GUARD = 1 << 20;
export const HEAP_LIMIT = STACK_BOTTOM - STACK_GUARD;
export const ALL_OF_MEMORY = { start: 0, end: 2 ** 32 } as const;

/** What every job has besides its program's sections. */
export const STANDARD_MAPPINGS: readonly Mapping[] = [
  { start: USER_SPACE, end: USER_SPACE + PAGE_SIZE, protection: READ | WRITE, kind: "data", store: "job" },
  { start: STACK_BOTTOM, end: STACK_TOP, protection: READ | WRITE, kind: "stack", store: "job" },
  { start: STACK_TOP, end: STACK_TOP + PAGE_SIZE, protection: READ | EXECUTE, kind: "system", store: "job" },
];

function setBreak(kernel: Kernel, [address]: readonly number[]): number {
  const { job } = kernel;
  const heapEnd = address >>> 0;
  if (heapEnd === 0) return job.heapEnd;
  if (heapEnd < job.heapStart || heapEnd > HEAP_LIMIT) fail("ENOMEM");
  const [was, now] = [alignUp(job.heapEnd, PAGE_SIZE), alignUp(heapEnd, PAGE_SIZE)];
  const [start, end] = [Math.min(was, now), Math.max(was, now)];
  if (now > was && mappingsIn(job.mappings, start, end).length > 0) fail("ENOMEM");
  kernel.updateJob({ heapEnd });
  if (start === end) return heapEnd;
  const mapping: Mapping | null =
    now > was ? { start, end, protection: READ | WRITE, kind: "bss", store: "job" } : null;
  if (now < was) kernel.emit({ kind: "discard", store: job.store, start, end });
  kernel.emit({ kind: "mapping", start, end, mapping });
  return heapEnd;
}

export const MEMORY_CALLS = [systemCall(17, "brk", 1, setBreak)];
