// States and hand-offs over a range that is too long to play.
import { placeAfter, type SnapshotHandle } from "../../../journal/file/journal.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { programOfJob } from "../../program/program.ts";
import { blend, type Share, stateKey } from "./canvas.ts";
import type { Reading } from "./follow.ts";
import { addressText, waitWords } from "./names.ts";
import { type Range, type Sink, within } from "./sink.ts";
import { type DescribeWait, StateFollower } from "./states.ts";
import type { StateSpan } from "./types.ts";

/** Reading a chunk's entries costs at least as much as this many, and a snapshot this many for each thread. */
const CHUNK_COST = 40;
const THREAD_COST = 10;
/** Samples lie far apart in the file, and so cost more for each entry. */
const SAMPLING_SHARE = 0.5;
const PROBES = 4;
const MOST_CELLS = 200;

function describer({ names }: Reading, state: MachineState): DescribeWait {
  return (_, jobId, reason) => {
    const job = state.jobs[jobId];
    return waitWords(
      reason,
      job ? (address) => names.of(programOfJob(state, job), job, address) : addressText,
    );
  };
}

/** A request for a picture, made good. */
export interface Commission extends Range {
  readonly columns: number;
  readonly threads: readonly number[];
  /** How many entries may be read. */
  readonly entries: number;
  readonly breathe: () => Promise<void>;
}

interface Read {
  /** The time up to which all was told. */
  readonly end: number;
  readonly cost: number;
}

/** Follows entries from a snapshot, chunk by chunk, until it `isEnough`. */
async function readEntries(
  reading: Reading,
  snapshot: SnapshotHandle,
  sink: Sink,
  isEnough: (read: Read) => boolean,
  breathe: () => Promise<void>,
): Promise<Read> {
  const state = snapshot.state();
  const threads = Object.values(state.threads);
  const outset = {
    time: state.time,
    running: state.system[0].running,
    threads,
    jobOf: (id: number) => state.jobs[id],
  };
  const describe = describer(reading, state);
  // After an `exec`, the snapshot's program no longer names a job's objects.
  const replaced = new Set<number>();
  const follower = new StateFollower(outset, sink, (thread, job, reason) =>
    describe(thread, replaced.has(job) ? -1 : job, reason),
  );
  const read = { end: state.time, cost: THREAD_COST * threads.length };
  const { journal, census } = reading;
  for (let chunk = journal.chunkAt(snapshot.next); chunk; chunk = journal.chunkAt(placeAfter(chunk.place))) {
    const entries = chunk.summary.kinds.length > 0 ? chunk.entries() : [];
    for (const entry of entries) {
      follower.hear(entry);
      if (entry.event.kind === "exec") replaced.add(census.threads.get(entry.thread)?.job.id ?? -1);
    }
    read.end = chunk.summary.end;
    read.cost += CHUNK_COST + entries.length;
    await breathe();
    if (isEnough(read)) break;
  }
  follower.finish(read.end);
  return read;
}

/** What a chunk costs to read, on average over a few in the range; and how many instructions it has. */
function probe({ journal }: Reading, { from, to }: Range): { cost: number; length: number } {
  const mean = { cost: 0, length: 0 };
  for (let n = 0; n < PROBES; n++) {
    const [chunk] = journal.chunksFrom(Math.ceil(from + ((n + 0.5) * (to - from)) / PROBES));
    mean.cost += (CHUNK_COST + chunk.entries().length) / PROBES;
    mean.length += (chunk.summary.end - chunk.summary.start) / PROBES;
  }
  return mean;
}

/** Tells all states and hand-offs. False, perhaps after telling some, if there are too many. */
export async function readAllStates(reading: Reading, range: Commission, sink: Sink): Promise<boolean> {
  const { breathe, entries: budget } = range;
  const snapshot = reading.journal.snapshotBefore(range.from - 1);
  const { cost, length } = probe(reading, range);
  if ((cost * (range.to - snapshot.time)) / length > budget) return false;
  const isEnough = (read: Read): boolean => read.end >= range.to || read.cost > 1.5 * budget;
  return (await readEntries(reading, snapshot, within(range, sink), isEnough, breathe)).end >= range.to;
}

type Shares = Map<number, Map<string, Share<StateSpan>>>;

function sharesInto(shares: Shares, sink: Sink): Sink {
  return {
    state(thread, span) {
      if (!shares.has(thread)) shares.set(thread, new Map());
      const own = shares.get(thread)!;
      if (!own.has(stateKey(span))) own.set(stateKey(span), { span, length: 0 });
      own.get(stateKey(span))!.length += span.end - span.start;
    },
    call() {},
    lock() {},
    arrow: (arrow) => sink.arrow(arrow),
  };
}

/**
 * Cuts the range into cells, and gives each thread in each the states that it had in a sample: the chunk after a
 * snapshot. Hand-offs are told for the samples only. Gives the number of samples.
 */
export async function sampleStates(reading: Reading, range: Commission, sink: Sink): Promise<number> {
  const { columns, threads, breathe, entries: budget } = range;
  const { journal, census } = reading;
  const inside = census.snapshotTimes.filter((time) => range.from <= time && time < range.to);
  const living = Object.keys(journal.snapshotBefore((range.from + range.to) / 2).state().threads).length;
  const affordable = Math.floor(
    (SAMPLING_SHARE * budget) / (probe(reading, range).cost + THREAD_COST * living),
  );
  const times = spread(inside, Math.max(1, Math.min(affordable, columns, MOST_CELLS)));
  if (times.length === 0) times.push(range.from);
  const bounds = cellBounds(times, range);
  for (const [n, time] of times.entries()) {
    const shares: Shares = new Map();
    const cell = { from: bounds[n], to: bounds[n + 1] };
    const snapshot = journal.snapshotBefore(time);
    await readEntries(
      reading,
      snapshot,
      within(cell, sharesInto(shares, sink)),
      ({ end }) => end > time,
      breathe,
    );
    for (const id of threads) {
      const { birth, end: death } = census.threads.get(id)!.lane;
      const [start, end] = [Math.max(birth, cell.from), Math.min(death ?? Infinity, cell.to)];
      if (start >= end) continue;
      // A thread that the sample missed is short-lived, or just beginning or ending.
      const seen = shares.has(id) ? blend([...shares.get(id)!.values()]) : { state: "ready" as const };
      sink.state(id, { start, end, ...seen, sampled: true });
    }
  }
  return times.length;
}

/** At most `count` of some times, evenly spread. */
export function spread(times: readonly number[], count: number): number[] {
  if (times.length <= count) return [...times];
  return Array.from({ length: count }, (_, n) => times[Math.floor(((n + 0.5) * times.length) / count)]);
}

/** Each sample stands for the times that are nearest to it. */
export function cellBounds(times: readonly number[], { from, to }: Range): number[] {
  return [from, ...times.slice(1).map((time, n) => Math.ceil((times[n] + time) / 2)), to];
}
