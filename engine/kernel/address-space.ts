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

function continues(before: Mapping | undefined, after: Mapping): before is Mapping {
  return (
    before?.end === after.start &&
    before.protection === after.protection &&
    before.kind === after.kind &&
    before.store === after.store
  );
}

/** The mappings with a range cleared and, if given, `added` put there. Like neighbours are joined. */
export function withRange(
  mappings: readonly Mapping[],
  start: number,
  end: number,
  added?: Mapping,
): Mapping[] {
  const below = mappings.map((mapping) => ({ ...mapping, end: Math.min(mapping.end, start) }));
  const above = mappings.map((mapping) => ({ ...mapping, start: Math.max(mapping.start, end) }));
  const joined: Mapping[] = [];
  for (const mapping of [...below, ...(added ? [added] : []), ...above]) {
    if (mapping.start >= mapping.end) continue;
    const before = joined.at(-1);
    if (continues(before, mapping)) joined[joined.length - 1] = { ...before, end: mapping.end };
    else joined.push(mapping);
  }
  return joined;
}

function setBreak(kernel: Kernel, [address]: readonly number[]): number {
  const { job } = kernel;
  const heapEnd = address >>> 0;
  if (heapEnd === 0) return job.heapEnd;
  if (heapEnd < job.heapStart || heapEnd > HEAP_LIMIT) fail("ENOMEM");
  const [was, now] = [alignUp(job.heapEnd, PAGE_SIZE), alignUp(heapEnd, PAGE_SIZE)];
  const [start, end] = [Math.min(was, now), Math.max(was, now)];
  const protection = now > was ? READ | WRITE : 0;
  if (now > was && job.mappings.some((mapping) => mapping.start < end && start < mapping.end)) fail("ENOMEM");
  kernel.updateJob({ heapEnd });
  if (start === end) return heapEnd;
  const added: Mapping | undefined =
    now > was ? { start, end, protection, kind: "bss", store: "job" } : undefined;
  kernel.updateJob({ mappings: withRange(job.mappings, start, end, added) });
  if (now < was) kernel.emit({ kind: "discard", store: job.store, start, end });
  kernel.emit({ kind: "mapping", start, end, protection });
  return heapEnd;
}

export const MEMORY_CALLS = [systemCall(17, "brk", 1, setBreak)];
