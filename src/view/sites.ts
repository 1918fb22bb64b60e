import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { placeText, whereabouts } from "../analysis/locks/naming.ts";
import { programOfJob } from "../program/program.ts";
import type { Site } from "./protocol.ts";

export function siteOf(state: MachineState, thread: Thread, action: string): Site {
  const [frame] = whereabouts(state, thread).stack;
  const { file, line, pc } = frame;
  const program = programOfJob(state, state.jobs[thread.job]);
  const source = file === null ? undefined : program.sourceText(file, line!, pc);
  return {
    time: state.time,
    thread: thread.id,
    action,
    place: placeText(frame),
    file,
    line,
    source: source?.trim() ?? null,
  };
}
