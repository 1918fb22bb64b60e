// Calls and locks over a range that is too long to play: what is open at some instants.
import type { Fold } from "../../../journal/fold/fold.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { programOfJob } from "../../program/program.ts";
import { KIND_WORDS } from "../locks/naming.ts";
import { type Callee, openCalls } from "./calls.ts";
import type { Reading } from "./follow.ts";
import { holdsInMemory } from "./holds.ts";
import type { Sink } from "./sink.ts";
import { cellBounds, type Commission, spread } from "./wide-states.ts";

const MOST_INSTANTS = 80;
/** How many stacks one picture may unwind, and how many frames of them. */
const STACK_BUDGET = 2500;
const FRAME_BUDGET = 60_000;
/** Up to this many instructions, a fold reaches instants between the snapshots. */
const FOLD_BUDGET = 16_000_000;

/** One thread's spans that are still growing, with their starts. */
interface Growing {
  readonly calls: { readonly callee: Callee; readonly start: number }[];
  readonly locks: Map<string, { readonly kind: string; readonly start: number }>;
}

/** Joins what is seen at neighbouring instants into spans. */
class Joiner {
  readonly #reading: Reading;
  readonly #sink: Sink;
  readonly #growing = new Map<number, Growing>();

  constructor(reading: Reading, sink: Sink) {
    this.#reading = reading;
    this.#sink = sink;
  }

  /** From `time` on, this is what the thread has open. */
  see(thread: number, time: number, calls: readonly Callee[], locks: ReadonlyMap<string, string>): void {
    const { birth, end: death } = this.#reading.census.threads.get(thread)!.lane;
    const now = Math.min(Math.max(time, birth), death ?? Infinity);
    if (!this.#growing.has(thread)) this.#growing.set(thread, { calls: [], locks: new Map() });
    const growing = this.#growing.get(thread)!;
    let same = 0;
    while (same < calls.length && growing.calls[same]?.callee.name === calls[same].name) same++;
    while (growing.calls.length > same) {
      const { callee, start } = growing.calls.pop()!;
      this.#sink.call(
        thread,
        { start, end: now, ...callee, depth: growing.calls.length, sampled: true },
        false,
      );
    }
    for (const callee of calls.slice(same)) growing.calls.push({ callee, start: now });
    for (const [name, { kind, start }] of growing.locks) {
      if (locks.has(name)) continue;
      growing.locks.delete(name);
      this.#sink.lock(thread, { start, end: now, name, kind, sampled: true });
    }
    for (const [name, kind] of locks)
      if (!growing.locks.has(name)) growing.locks.set(name, { kind, start: now });
  }

  finish(time: number): void {
    for (const thread of this.#growing.keys()) this.see(thread, time, [], new Map());
  }
}

/** By thread: the names and kinds of its static locks. */
function locksIn({ names }: Reading, state: MachineState): Map<number, Map<string, string>> {
  const locks = new Map<number, Map<string, string>>();
  for (const { thread, kind, address } of holdsInMemory(state)) {
    const job = state.jobs[state.threads[thread].job];
    const name = names.of(programOfJob(state, job), job, address);
    locks.set(thread, (locks.get(thread) ?? new Map<string, string>()).set(name, KIND_WORDS[kind]));
  }
  return locks;
}

/** Gives the number of instants that were looked at. */
export async function sampleCalls(
  reading: Reading,
  range: Commission,
  fold: Fold,
  sink: Sink,
): Promise<number> {
  const { journal, census } = reading;
  const { from, to, columns, threads, breathe } = range;
  const living = Object.keys(journal.snapshotBefore((from + to) / 2).state().threads).length;
  const count = Math.max(1, Math.min(columns, MOST_INSTANTS, Math.floor(STACK_BUDGET / Math.max(1, living))));
  const isFolded = to - journal.snapshotBefore(from).time <= FOLD_BUDGET;
  const times = isFolded
    ? Array.from({ length: count }, (_, n) => from + Math.floor(((n + 0.5) * (to - from)) / count))
    : spread(
        census.snapshotTimes.filter((time) => from <= time && time < to),
        count,
      );
  const bounds = cellBounds(times, range);
  const joiner = new Joiner(reading, sink);
  let [frames, looked] = [0, 0];
  for (const [n, time] of times.entries()) {
    // Deep stacks are looked at less often.
    if (frames > (FRAME_BUDGET * (n + 1)) / times.length) continue;
    const state = isFolded ? fold.stateAt(time) : journal.snapshotBefore(time).state();
    const locks = locksIn(reading, state);
    for (const id of threads) {
      const thread = state.threads[id];
      if (thread === undefined || state.jobs[thread.job].ending !== null) continue;
      const open = openCalls(state, thread);
      frames += open.length;
      const shown = open.filter(({ isShown }) => isShown).map(({ callee }) => callee);
      joiner.see(id, bounds[n], shown, locks.get(id) ?? new Map());
    }
    looked++;
    await breathe();
  }
  joiner.finish(to);
  return looked;
}
