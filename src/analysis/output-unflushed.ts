import type { Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { readMemory } from "../../journal/state/machine-state.ts";
import { wordReader } from "../program/frames.ts";
import { programOfJob } from "../program/program.ts";
import type { OutputPiece } from "./output.ts";

/** Offsets in libc's `struct __stream`. */
const STREAM = { buffer: 12, size: 16, writeAt: 28 };
const LARGEST_BUFFER = 1 << 24;

/** What lies in the buffers of standard output at the journal's end, as a crash or a deadlock leaves it. */
export function unflushedOutput(journal: Journal): OutputPiece[] {
  const state = new Fold(journal).stateAt(journal.endTime);
  return Object.values(state.jobs).flatMap((job): OutputPiece[] => {
    const thread = state.threads[job.threads[0]];
    const stream = thread && programOfJob(state, job).symbols.named("___stdout", "all")?.value;
    if (stream === undefined) return [];
    const wordAt = wordReader(state, thread);
    const [address, size, end] = Object.values(STREAM).map((offset) => wordAt(stream + offset) ?? 0);
    if (end <= address || end - address > Math.min(size, LARGEST_BUFFER)) return [];
    const bytes = readMemory(state, thread, address, end - address);
    return bytes
      ? [{ thread: thread.id, time: state.time, stream: 1, bytes, address, isUnflushed: true }]
      : [];
  });
}
