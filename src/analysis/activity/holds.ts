import type { Entry } from "../../../journal/events.ts";
import type { Journal } from "../../../journal/file/journal.ts";
import {
  ADDRESS,
  OFFSET,
  stepOfTag,
  TAG,
  type Trace,
  type TraceListener,
} from "../../../journal/fold/trace.ts";
import {
  type Hold,
  type HoldKind,
  type HoldWatcher,
  type Place,
  placeOf,
} from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { backtrace } from "../../program/backtrace.ts";
import { Places } from "../../program/places.ts";
import { lockHistoryOf } from "../locks/history.ts";
import { KIND_WORDS } from "../locks/naming.ts";
import { staticHolds } from "../locks/remains.ts";
import { LockTracker, type TrackerData } from "../locks/tracker.ts";
import type { ObjectNames } from "./names.ts";
import type { Sink } from "./sink.ts";

/** What is known of the locks that are held as following begins. */
export interface KnownHolds {
  readonly data: TrackerData;
  /** If not, a release shows that its lock was held from the beginning. */
  readonly isWhole: boolean;
}

/** A release does not tell how a rwlock was held. */
const RELEASED: Readonly<Record<string, readonly [HoldKind, string] | undefined>> = {
  "mutex-unlock": ["mutex", KIND_WORDS.mutex],
  "spin-unlock": ["spin-lock", KIND_WORDS["spin-lock"]],
  "rwlock-unlock": ["read-lock", "rwlock"],
};

const LOCKING_ROUTINE = /mutex|rwlock|spin|cond|mtx|cnd/;

/**
 * The static locks that memory shows to be held. A lock's word changes a little before or after its event is noted,
 * so a thread that is in the midst of such a routine is passed over.
 */
export function holdsInMemory(state: MachineState): Hold[] {
  const jobs = Object.values(state.jobs).filter(({ ending, threads }) => !ending && threads.length > 0);
  return jobs.flatMap((job) =>
    staticHolds(state, job).flatMap(({ kind, address, holder }): Hold[] => {
      if (holder === undefined || kind === "read-lock") return [];
      const isInMidst =
        holder.wait === null &&
        backtrace(state, holder, 8).some(
          (frame) => frame.isLibrary && LOCKING_ROUTINE.test(frame.function ?? ""),
        );
      const [place, thread] = [placeOf(job, holder, address), holder.id];
      if (isInMidst || place === undefined) return [];
      return [{ kind, place, address, thread, owner: thread, time: state.time, site: 0 }];
    }),
  );
}

interface OpenHold {
  readonly start: number;
  readonly name: string;
  kind: string;
}

/** Tells of each hold, from the instruction that notes its taking to just after the one that notes its release. */
export class HoldFollower implements TraceListener, HoldWatcher {
  readonly tracker: LockTracker;
  readonly #machine: Machine;
  readonly #sink: Sink;
  readonly #names: ObjectNames;
  readonly #places: Places;
  readonly #isWhole: boolean;
  readonly #outset: number;
  readonly #open = new Map<Hold, OpenHold>();
  /** Where a hold has been seen, a release with none is the program's mistake. Kept only if not `#isWhole`. */
  readonly #seen = new Set<Place>();
  #trace: Trace | undefined;

  constructor(machine: Machine, sink: Sink, names: ObjectNames, { data, isWhole }: KnownHolds) {
    this.#machine = machine;
    this.#sink = sink;
    this.#names = names;
    this.#places = new Places(machine);
    this.#isWhole = isWhole;
    this.#outset = machine.time;
    this.tracker = new LockTracker(machine, undefined, data);
    for (const hold of this.tracker.holdings.holds()) if (hold.kind !== "semaphore") this.began(hold);
    this.tracker.holdings.watcher = this;
  }

  get wantsAccesses(): boolean {
    return this.tracker.wantsAccesses;
  }

  instructions(trace: Trace): void {
    this.#trace = trace;
    this.tracker.instructions(trace);
    this.#trace = undefined;
  }

  afterEntry(entry: Entry): void {
    const { thread, event } = entry;
    if (event.kind === "thread" && event.action === "end") this.#letGo(thread);
    else if (event.kind === "killed" || event.kind === "exit")
      for (const id of this.#machine.accessor(thread).job.threads) this.#letGo(id);
    this.tracker.afterEntry(entry);
  }

  finish(): void {
    for (const hold of this.#open.keys()) this.ended(hold);
  }

  began(hold: Hold): void {
    const { kind, address, owner, site, time } = hold;
    const thread = this.#machine.tables.threads.get(owner ?? -1);
    if (thread === undefined) return;
    const job = this.#machine.job(thread.job);
    if (job.ending !== null) return;
    // One that came by a fork, or from before the outset, begins now.
    const start = this.#trace === undefined ? this.#machine.time : time;
    const use = { thread: thread.id, time: start, site };
    const name =
      kind === "comm" ? `$h${address}` : this.#names.of(this.#places.programOf(job), job, address, use);
    this.#open.set(hold, { start, name, kind: KIND_WORDS[kind] });
    if (!this.#isWhole && kind !== "read-lock") this.#seen.add(hold.place);
  }

  ended(hold: Hold): void {
    const open = this.#open.get(hold);
    if (open === undefined) return;
    this.#open.delete(hold);
    const trace = this.#trace;
    const { row } = this.tracker;
    const end =
      trace && row < trace.length ? trace.start + trace.words[row + OFFSET] + 1 : this.#machine.time;
    this.#sink.lock(hold.owner!, { start: open.start, end, name: open.name, kind: open.kind });
  }

  releasing(place: Place, thread: number): void {
    const trace = this.#trace;
    const { row, holdings } = this.tracker;
    if (this.#isWhole || trace === undefined || row === trace.length || this.#seen.has(place)) return;
    const operation = trace.templates.step(stepOfTag(trace.words[row + TAG])).sync?.operation;
    const [kind, words] = RELEASED[operation ?? ""] ?? [];
    if (!kind || !words || holdings.holdsAt(place).some(({ owner }) => owner === thread)) return;
    const [address, time] = [trace.words[row + ADDRESS] >>> 0, this.#outset];
    const hold = { kind, place, address, thread, owner: thread, time, site: 0 };
    holdings.take(hold);
    this.#open.get(hold)!.kind = words;
  }

  #letGo(thread: number): void {
    for (const hold of this.tracker.holdings.heldBy(thread)) this.ended(hold);
  }
}

/** Takes the journal's history of locks on to `time`, a chunk at a time. */
export async function readLocksUpTo(
  journal: Journal,
  time: number,
  breathe: (time: number) => Promise<void>,
): Promise<void> {
  const history = lockHistoryOf(journal);
  for (const { summary } of journal.chunksFrom(history.reach + 1)) {
    if (summary.end > time) return;
    history.at(summary.end);
    await breathe(summary.end);
  }
}
