import type { HoldingsData } from "../../../journal/state/holdings.ts";
import { SPACE_SIZE } from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { mappingAt } from "../../../journal/state/tables.ts";
import type { Checker } from "./checker.ts";
import { IN_LIBRARY, Product } from "./code.ts";
import { Mark } from "./shadow.ts";
import type { Strands } from "./strands.ts";

/** Tells the checker what came before a window: the blocks that live, whose they are, and the `tas` bytes that are set. */
export function inherit(
  machine: Machine,
  checker: Checker,
  { live }: Strands,
  data: HoldingsData | undefined,
): void {
  checker.hasUnseenPast = true;
  for (const job of machine.tables.jobs.values()) {
    const strand = live.get(job.threads[0]);
    if (strand === undefined) continue;
    checker.focus(strand);
    const { space, spaces } = checker;
    // With nothing known, any block may be libc's own.
    if (data === undefined) spaces.mark(job.heapStart, job.heapEnd, Mark.Library);
    for (const { place, size, callee } of data?.blocks ?? []) {
      const address = place - job.store * SPACE_SIZE;
      const last = address + Math.max(0, size - 1);
      if (address < 0 || last >= SPACE_SIZE || !mappingAt(job, address) || !mappingAt(job, last)) continue;
      space.heap.allocate({ address, size, allocated: undefined });
      if (!callee || space.sites.code.calleeAt(callee).product !== Product.Blocks)
        spaces.mark(address, address + size, Mark.Library);
    }
  }
  for (const { kind, address, owner, time } of data?.holds ?? []) {
    const strand = kind === "tas" && owner !== null ? live.get(owner) : undefined;
    if (strand === undefined) continue;
    checker.focus(strand);
    const byte = checker.objectAt(IN_LIBRARY, address | 0, time);
    if (byte !== undefined) byte.isSet = checker.hasTasBytes = true;
  }
}
