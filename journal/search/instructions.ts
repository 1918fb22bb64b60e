import { lastAtMost } from "../../support/search.ts";
import type { ChunkHandle } from "../file/journal.ts";
import { membersOf } from "../stream/chunk.ts";
import { RecordReader } from "../stream/records.ts";
import type { Step } from "../stream/template.ts";

/**
 * The times at which a chunk runs a step that `matches`, in order. It reads only template ids and folds
 * nothing, and does not open a chunk whose summary shows no such step.
 */
export function timesOfSteps(chunk: ChunkHandle, matches: (step: Step) => boolean): number[] {
  const { summary } = chunk;
  const templates = chunk.templates();
  const positions: (number[] | undefined)[] = [];
  for (const id of membersOf(summary.templates))
    templates.shape(id).steps.forEach((step, position) => {
      if (matches(templates.step(step))) (positions[id] ??= []).push(position);
    });
  const times: number[] = [];
  if (positions.length === 0) return times;
  const reader = new RecordReader(chunk.open());
  for (let time = summary.start; time < summary.end; time += reader.count) {
    reader.open();
    reader.skipPayload();
    const found = positions[reader.id];
    if (found !== undefined)
      for (const position of found) if (position < reader.count) times.push(time + position);
  }
  return times;
}

/** For `walkChunk`: the first of some sorted times that is not before a given one. */
export function nextAmong(times: readonly number[]): (time: number) => number {
  return (time) => times[lastAtMost(times, time - 1, (one) => one) + 1] ?? Infinity;
}
