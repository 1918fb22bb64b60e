import { mappingsIn } from "../../journal/state/mappings.ts";
import { EXECUTE, type Limits, type Mapping, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import { alignUp } from "../../support/numbers.ts";
import { USER_SPACE } from "../cpu/protection.ts";
import { STACK_TOP } from "../formats/soff.ts";
import { systemCall } from "./call.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { refuse } from "./limits.ts";

/** Unmapped, so that a stack that overflows faults rather than running into the heap. */
const STACK_GUARD = 1 << 20;
/** The heap stops this far short of the limit on memory, so that a lone job gets a null from `malloc` and lives. */
const HEAP_SHARE = 7 / 8;
export const ALL_OF_MEMORY = { start: 0, end: 2 ** 32 } as const;

const stackBottom = ({ stack }: Limits): number => STACK_TOP - alignUp(stack, PAGE_SIZE);
export const heapLimit = (limits: Limits): number => stackBottom(limits) - STACK_GUARD;

export function isStackGuard(limits: Limits, address: number): boolean {
  return address >= heapLimit(limits) && address < stackBottom(limits);
}

/** What every job has besides its program's sections. */
export function standardMappings(limits: Limits): Mapping[] {
  return [
    { start: USER_SPACE, end: USER_SPACE + PAGE_SIZE, protection: READ | WRITE, kind: "data", store: "job" },
    { start: stackBottom(limits), end: STACK_TOP, protection: READ | WRITE, kind: "stack", store: "job" },
    {
      start: STACK_TOP,
      end: STACK_TOP + PAGE_SIZE,
      protection: READ | EXECUTE,
      kind: "system",
      store: "job",
    },
  ];
}

function setBreak(kernel: Kernel, [address]: readonly number[]): number {
  const { job, limits } = kernel;
  const heapEnd = address >>> 0;
  if (heapEnd === 0) return job.heapEnd;
  if (heapEnd < job.heapStart || heapEnd > heapLimit(limits)) fail("ENOMEM");
  if (heapEnd - job.heapStart > HEAP_SHARE * limits.memory) refuse(kernel, "memory", "ENOMEM");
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
