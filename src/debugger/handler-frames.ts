import { HANDLER_FRAME, SIGNAL_RETURN } from "../../engine/kernel/signal-frame.ts";
import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { type Frame, framesOf } from "../program/frames.ts";
import type { Edge } from "./call-search.ts";

/**
 * A delivery is two calls between instructions, one for the extended frame and one for the handler's,
 * and `sigreturn` is the return from the first. The interrupted code's fp does not matter, and is given as 0.
 */
export function handlerEdgesIn(chunk: ChunkHandle, thread: number): Edge[] {
  if (!chunk.summary.kinds.includes("handler")) return [];
  return chunk.entries().flatMap(({ at, thread: owner, event }): Edge[] => {
    if (event.kind !== "handler" || owner !== thread) return [];
    const { frame } = event;
    if (event.action === "leave") return [{ time: at - 1, role: "return", before: frame, after: 0 }];
    return [
      { time: at - 0.5, role: "call", before: 0, after: frame },
      { time: at - 0.5, role: "call", before: frame, after: frame + HANDLER_FRAME },
    ];
  });
}

/** The outermost extended frame that a delivery has pushed below the frame at `fp`. */
export function signalFrameBelow(state: MachineState, thread: Thread, fp: number): Frame | undefined {
  let found: Frame | undefined;
  for (const frame of framesOf(state, thread)) {
    if (fp !== 0 && frame.fp >= fp) break;
    if (frame.pc === SIGNAL_RETURN) found = frame;
  }
  return found;
}
