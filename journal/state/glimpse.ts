import type { Machine } from "./machine.ts";
import { EMPTY_STATE, type MachineState } from "./machine-state.ts";
import { forEachPagePart, mappingAt, type Thread } from "./tables.ts";

/** What one thread sees of a working machine, at no cost but valid only until the machine moves. */
export function glimpse(machine: Machine, thread: Thread): MachineState {
  const job = machine.job(thread.job);
  return {
    ...EMPTY_STATE,
    time: machine.time,
    jobs: { [job.id]: job },
    contexts: { [thread.id]: { cells: machine.cellsOf(thread), executed: machine.executedBy(thread) } },
    programs: { [job.program]: { bytes: () => machine.program(job.program)! } },
    read: (address, length) => {
      let isMapped = true;
      forEachPagePart(address, length, (at) => (isMapped &&= mappingAt(job, at) !== undefined));
      return isMapped ? machine.memory.read({ job, thread }, address, length) : undefined;
    },
  };
}
