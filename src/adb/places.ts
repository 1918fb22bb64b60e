import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { hex } from "../../support/text.ts";
import { type SourceFrame, sourceFrames } from "../program/backtrace.ts";

function frameText({ function: name, file, line, pc }: SourceFrame): string {
  return `${name ?? `0x${hex(pc)}`}${file === undefined ? "" : ` at ${file}:${line}`}`;
}

/** Such as "push at list.c:12", or inside libc "push at list.c:12, in memcpy". */
export function placeIn(state: MachineState, thread: Thread): string {
  let [first, library]: (SourceFrame | undefined)[] = [];
  for (const frame of sourceFrames(state, thread)) {
    if (!frame.isLibrary) return frameText(frame) + (library?.function ? `, in ${library.function}` : "");
    first ??= frame;
    library = frame;
  }
  return first ? `libc, in ${frameText(first)}` : "nowhere";
}
