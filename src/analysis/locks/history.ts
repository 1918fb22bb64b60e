import type { MachineEvent } from "../../../journal/events.ts";
import {
  type ChunkHandle,
  type ChunkPlace,
  type Journal,
  placeAfter,
} from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { Player } from "../../../journal/fold/player.ts";
import { traceChunk } from "../../../journal/fold/trace-chunk.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { membersOf } from "../../../journal/stream/chunk.ts";
import { lastAtMost } from "../../../support/search.ts";
import { LockTracker, type TrackerData } from "./tracker.ts";

/** The holdings as the chunk at `next` begins. */
interface Checkpoint {
  readonly time: number;
  readonly next: ChunkPlace;
  readonly data: TrackerData | undefined;
}

const ENTRIES_OF_NOTE: readonly MachineEvent["kind"][] = ["discard", "clone", "exec", "comm", "remove"];
/** Checkpoints are this many instructions apart for each object in them, which bounds their memory. */
const INSTRUCTIONS_PER_OBJECT = 1000;

/** The synchronising operations among a chunk's instructions, by its summary. */
export function operationsIn(chunk: ChunkHandle): Set<string> {
  const templates = chunk.templates();
  const operations = new Set<string>();
  for (const id of membersOf(chunk.summary.templates))
    for (const stepId of templates.shape(id).steps) {
      const { sync, comm } = templates.step(stepId);
      if (sync ?? comm) operations.add((sync ?? comm)!.operation);
    }
  return operations;
}

const isAtomic = (operation: string): boolean => /^(atomic-|relaxed-|fence)/.test(operation);

/** False if, by its summary, no lock is taken or freed in it, unless by a plain store. */
export function mayChangeHoldings(
  chunk: ChunkHandle,
  operations: Set<string> = operationsIn(chunk),
): boolean {
  return (
    ![...operations].every(isAtomic) || chunk.summary.kinds.some((kind) => ENTRIES_OF_NOTE.includes(kind))
  );
}

/** Gives the holdings at any time of a journal. It reads each chunk with lock events once, and no other. */
export class LockHistory {
  readonly #journal: Journal;
  readonly #checkpoints: Checkpoint[];
  readonly #fold: Fold;
  #tracker!: LockTracker;
  #next!: ChunkPlace;
  /** Of a chunk that is partly played. */
  #player: Player | undefined;
  #time = Infinity;

  constructor(journal: Journal, machine?: Machine) {
    this.#journal = journal;
    this.#fold = new Fold(journal, undefined, machine);
    this.#checkpoints = [{ time: -1, next: { segment: 0, chunk: 0 }, data: journal.holdingsOf(0) }];
  }

  /** Valid until the next call. */
  at(time: number): LockTracker {
    const checkpoint = this.#checkpoints[lastAtMost(this.#checkpoints, time, (point) => point.time)];
    if (time < this.#time || checkpoint.time > this.#time) this.#restore(checkpoint);
    this.#time = Infinity;
    this.#advance(time, true);
    this.#time = time;
    return this.#tracker;
  }

  /** The latest time up to which the journal has been read, so that `at` is quick. */
  get reach(): number {
    return Math.max(this.#journal.startTime, this.#checkpoints.at(-1)!.time);
  }

  /** In place of `at`, for a journal that grows. It begins with the last stored holdings, and never goes back. */
  atEnd(): LockTracker {
    const { endTime } = this.#journal;
    if (this.#time === Infinity) {
      const { segment } = this.#journal.snapshotBefore(endTime).next;
      const data = this.#journal.holdingsOf(segment);
      this.#restore(data ? { time: endTime, next: { segment, chunk: 0 }, data } : this.#checkpoints[0]);
    }
    this.#advance((this.#time = endTime), false);
    return this.#tracker;
  }

  #restore({ next, data }: Checkpoint): void {
    this.#tracker = new LockTracker(this.#fold.machine, undefined, data);
    this.#next = next;
    this.#player = undefined;
  }

  #advance(time: number, leavesCheckpoints: boolean): void {
    for (;;) {
      const chunk = this.#journal.chunkAt(this.#next);
      if (chunk === undefined || chunk.summary.start > time) return;
      this.#player ??= this.#open(chunk);
      if (this.#player !== undefined) traceChunk(this.#player, [this.#tracker], time);
      const { end } = chunk.summary;
      if (end > time) return;
      this.#player = undefined;
      this.#next = placeAfter(chunk.place);
      const distance = end - this.#checkpoints.at(-1)!.time;
      if (leavesCheckpoints && distance > INSTRUCTIONS_PER_OBJECT * this.#tracker.holdings.size)
        this.#checkpoints.push({ time: end, next: this.#next, data: this.#tracker.data() });
    }
  }

  /** Undefined if nothing in it can change the holdings. */
  #open(chunk: ChunkHandle): Player | undefined {
    const operations = operationsIn(chunk);
    this.#tracker.wantsAccesses = operations.has("tas") || this.#tracker.holdsTasBytes;
    const matters = this.#tracker.wantsAccesses || mayChangeHoldings(chunk, operations);
    if (!matters) this.#tracker.skip();
    return matters ? this.#fold.enter(chunk) : undefined;
  }
}

const histories = new WeakMap<Journal, LockHistory>();

export function lockHistoryOf(journal: Journal): LockHistory {
  if (!histories.has(journal)) histories.set(journal, new LockHistory(journal));
  return histories.get(journal)!;
}
