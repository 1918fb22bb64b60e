import { basename } from "node:path/posix";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { placeText, type StackFrame, whereabouts } from "../analysis/locks/naming.ts";
import { programOfThread } from "../program/program.ts";
import type { Site } from "./protocol.ts";

/** Folders would crowd out the line. */
export const shortLine = (file: string, line: number | null | undefined): string =>
  `${basename(file)}:${line}`;

export const shortPlace = (frame: StackFrame): string =>
  placeText({ ...frame, file: frame.file && basename(frame.file) });

export function siteOf(state: MachineState, thread: Thread, action: string): Site {
  const [frame] = whereabouts(state, thread).stack;
  const { file, line, pc } = frame;
  const program = programOfThread(state, thread);
  const source = file === null ? undefined : program.sourceText(file, line!, pc);
  return {
    time: state.time,
    thread: thread.id,
    action,
    place: shortPlace(frame),
    file,
    line,
    source: source?.trim() ?? null,
  };
}
