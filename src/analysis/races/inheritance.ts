import { absoluteAddress } from "../../../engine/isa/decode.ts";
import type { HoldingsData } from "../../../journal/state/holdings.ts";
import { SPACE_SIZE } from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { mappingAt } from "../../../journal/state/tables.ts";
import { callBefore } from "../../program/call-sites.ts";
import { backtrace, SIGNAL_FRAME } from "../../program/backtrace.ts";
import type { Checker } from "./checker.ts";
import { Channel } from "./clocks.ts";
import { type CodeSites, IN_LIBRARY, Product } from "./code.ts";
import { Mark } from "./shadow.ts";
import type { Strand, Strands } from "./strands.ts";

/** All that is known of the time before a window. */
export interface UnseenPast {
  readonly state: MachineState;
  readonly holdings: HoldingsData | undefined;
}

/** Tells the checker what came before a window: the open calls, the blocks that live, and the locks that are held. */
export function inherit(machine: Machine, checker: Checker, { live }: Strands, past: UnseenPast): void {
  const { state, holdings: data } = past;
  checker.hasUnseenPast = true;
  for (const strand of live.values()) {
    checker.focus(strand);
    reopenCalls(state, strand, checker.space.sites);
  }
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
    const strand = owner === null ? undefined : live.get(owner);
    if (strand === undefined || (kind !== "tas" && kind !== "read-lock")) continue;
    checker.focus(strand);
    const lock = checker.objectAt(IN_LIBRARY, address | 0, time);
    if (lock === undefined) continue;
    if (kind === "tas") lock.isSet = checker.hasTasBytes = true;
    else lock.readers ??= new Channel();
  }
}

/** What libc goes on to do in a call from before the window, such as a blocked `read`, is then blamed on that call. */
function reopenCalls(state: MachineState, { thread, calls }: Strand, sites: CodeSites): void {
  const frames = backtrace(state, thread);
  for (let n = frames.length - 1; n > 0; n--) {
    const [caller, callee] = [frames[n], frames[n - 1]];
    if (caller.fp === callee.fp || [caller.function, callee.function].includes(SIGNAL_FRAME)) continue;
    const pc = callBefore(sites.code.program, caller.pc);
    if (pc === undefined) continue;
    // The routine that was called may have jumped on to another, so the call's own target is the better witness.
    const target = absoluteAddress(sites.code.program.instructionAt(pc)) ?? callee.site;
    calls.enter(sites.siteAt(pc), callee.fp | 0, sites.code.calleeAt(target | 0));
  }
}
