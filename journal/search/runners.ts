import type { ChunkHandle, Journal } from "../file/journal.ts";

/** Instructions `start` to `end - 1`, all run by one thread. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly thread: number;
}

/** Who ran when. It needs only a chunk's switches, not its instructions. */
export function spansOf(chunk: ChunkHandle): Span[] {
  const { summary } = chunk;
  const switches =
    summary.threads.length > 1 ? chunk.entries().filter(({ event }) => event.kind === "switch") : [];
  const starts = [{ at: summary.start, thread: summary.running }, ...switches];
  return starts
    .map(({ at, thread }, n) => ({ start: at, end: starts[n + 1]?.at ?? summary.end, thread }))
    .filter(({ start, end }) => start < end);
}

/** The thread that ran instruction `time`; undefined if the journal does not hold it. */
export function runnerAt(journal: Journal, time: number): number | undefined {
  for (const chunk of journal.chunksFrom(time + 1))
    return spansOf(chunk).find(({ start, end }) => start <= time && time < end)?.thread;
  return undefined;
}

/** How far a walk along one thread got, and over how many of its instructions. */
export interface Progress {
  readonly time: number;
  readonly done: number;
}

/** To just after the thread's `count`th instruction from `time` on, or after its last. */
export function stepForward(journal: Journal, thread: number, time: number, count: number): Progress {
  let done = 0;
  for (const chunk of journal.chunksFrom(time + 1)) {
    if (!chunk.summary.threads.includes(thread)) continue;
    for (const span of spansOf(chunk)) {
      if (span.thread !== thread || span.end <= time) continue;
      const from = Math.max(time, span.start);
      time = Math.min(span.end, from + count - done);
      if ((done += time - from) === count) return { time, done };
    }
  }
  return { time, done };
}

/** To just before the thread's `count`th instruction back from `time`, or before its first. */
export function stepBackward(journal: Journal, thread: number, time: number, count: number): Progress {
  let done = 0;
  for (const chunk of journal.chunksBackFrom(time - 1)) {
    if (!chunk.summary.threads.includes(thread)) continue;
    for (const span of spansOf(chunk).reverse()) {
      if (span.thread !== thread || span.start >= time) continue;
      const from = Math.min(time, span.end);
      time = Math.max(span.start, from - (count - done));
      if ((done += from - time) === count) return { time, done };
    }
  }
  return { time, done };
}
