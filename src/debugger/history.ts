import { CRASHES } from "../../engine/kernel/signal-names.ts";
import type { ChunkHandle, Journal, SegmentFilter } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Signal } from "../../journal/state/tables.ts";
import { overlaps } from "../../journal/stream/chunk.ts";
import { Pace } from "../../support/pace.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { lastAtMost } from "../../support/search.ts";
import { type BreakpointHit, breakpointHits } from "./breakpoint-hits.ts";
import { type Edge, edgesIn, exitFinder } from "./call-search.ts";
import { handlerEdgesIn } from "./handler-frames.ts";
import type { Marks } from "./marks.ts";
import type { Quest } from "./quest.ts";
import { type Outcome, QuestSearch } from "./quest-search.ts";
import type { Direction, WatchReport } from "./session.ts";
import { reportOf, type Touch, touchesIn } from "./watching.ts";

/** Something at which `:c` and `:-c` stop. A touch happens during an instruction, so its time ends in .5. */
export type Hit = { readonly time: number; readonly thread: number } & (
  | BreakpointHit
  | { readonly kind: "signal"; readonly signal: Signal }
  | { readonly kind: "touch"; readonly touch: Touch }
);

/** The search gave up, with nothing found between its start and `time`. */
export interface Interruption {
  readonly kind: "interrupted";
  readonly time: number;
}

/** Quick routines are short, and a live `:u` should not have to read the whole past. */
const QUICK_CALL_REACH = 1 << 20;

/** Going back, each state costs a fold from a snapshot, so those for a breakpoint's command are made in batches. */
const STATES_IN_BATCH = 256;

const isSignalKind = (kind: string): boolean => kind === "fault" || kind === "killed";

function signalHits(chunk: ChunkHandle): (Hit & { readonly kind: "signal"; readonly fatal: boolean })[] {
  if (!chunk.summary.kinds.some(isSignalKind)) return [];
  return chunk.entries().flatMap(({ at, thread, event }) => {
    if (event.kind !== "fault" && event.kind !== "killed") return [];
    return [{ kind: "signal", time: at, thread, signal: event.signal, fatal: event.kind === "killed" }];
  });
}

const hasCommand = (hit: Hit | undefined): boolean =>
  hit?.kind === "breakpoint" && hit.armed.breakpoint.command !== "";

const keyOf = ({ place }: ChunkHandle, variant: number): string =>
  `${place.segment} ${place.chunk} ${variant}`;

/** The past of a run: its states, and searches through it. */
export class History {
  readonly journal: Journal;
  /** Ends the search under way. */
  interrupted = false;
  readonly #fold: Fold;
  readonly #marks: Marks;
  readonly #quests: QuestSearch;
  readonly #pace = new Pace();
  readonly #hits = new RecentCache<string, readonly Hit[]>(2);
  readonly #edges = new RecentCache<string, readonly Edge[]>(2);
  readonly #prepared = new Map<number, MachineState>();

  constructor(journal: Journal, marks: Marks) {
    this.journal = journal;
    this.#fold = new Fold(journal);
    this.#quests = new QuestSearch(this.#fold);
    this.#marks = marks;
  }

  stateAt(time: number): MachineState {
    return this.#prepared.get(time) ?? this.#fold.stateAt(time);
  }

  /** `time` is the first whose state includes the access. */
  reportOf(touch: Touch, time: number): WatchReport {
    return reportOf(touch, this.stateAt(Math.max(this.journal.startTime, time - 1)), this.stateAt(time));
  }

  /** The nearest hit strictly after or before `time`. It need not look beyond `limit`. Up to there, it counts and passes those that are only to be counted. */
  findHit(direction: Direction, time: number, limit?: number): Promise<Hit | Interruption | undefined> {
    const look = (chunk: ChunkHandle): Hit | undefined => {
      const hits = this.#hits.get(keyOf(chunk, this.#marks.version), () => this.#hitsIn(chunk));
      const step = direction === "forward" ? 1 : -1;
      let n = lastAtMost(hits, step > 0 ? time : time - 0.5, (hit) => hit.time) + Number(step > 0);
      const isPassed = (hit: Hit | undefined): boolean =>
        hit?.kind === "breakpoint" &&
        (limit === undefined || step * hit.time <= step * limit) &&
        hit.armed.passes(hit.time, direction);
      while (isPassed(hits[n])) n += step;
      if (step < 0 && hasCommand(hits[n]) && !this.#prepared.has(hits[n].time)) this.#prepare(hits, n);
      return hits[n];
    };
    // Shared marks may change during the search.
    let [version, addresses] = [-1, [] as number[]];
    const present = (): number[] => {
      if (version !== this.#marks.version)
        [version, addresses] = [this.#marks.version, [...this.#marks.breakpointAddresses]];
      return addresses;
    };
    const mayHit: SegmentFilter = ({ kinds, code }) =>
      this.#marks.watchpoints.all.length > 0 ||
      kinds.some(isSignalKind) ||
      present().some((address) => overlaps(code, address, address + 1));
    return this.#search(direction, time, look, limit, mayHit);
  }

  /** Where a quest ends, going from `time` as far as `limit`. */
  pursue(
    direction: Direction,
    quest: Quest,
    time: number,
    limit: number,
  ): Promise<Outcome | Interruption | undefined> {
    return this.#search(
      direction,
      time,
      (chunk) => this.#quests.look(chunk, direction, quest, time, limit),
      limit,
    );
  }

  /** The return from `time` on, or the call before `time`, by which a thread leaves the frame at `fp`. */
  findExit(
    direction: Direction,
    time: number,
    thread: number,
    fp: number,
  ): Promise<Edge | Interruption | undefined> {
    const leaves = exitFinder(direction, fp);
    return this.#search(direction, time, (chunk) => {
      const edges = this.#edgesIn(chunk, thread);
      if (direction === "forward") return edges.find((edge) => edge.time >= time && leaves(edge));
      return edges.findLast((edge) => edge.time < time && leaves(edge));
    });
  }

  /** The `callq` that the thread is inside at `time`, if any. It leaves no frame, so only the past can tell. */
  quickCallAround(time: number, thread: number, fp: number): Edge | undefined {
    const leaves = exitFinder("backward", fp);
    for (const chunk of this.journal.chunksBackFrom(time)) {
      if (chunk.summary.end < time - QUICK_CALL_REACH) break;
      const call = this.#edgesIn(chunk, thread).findLast((edge) => edge.time < time && leaves(edge));
      if (call !== undefined) return call.before === call.after ? call : undefined;
    }
    return undefined;
  }

  /** The first time that a job was killed for something it did wrong. */
  firstCrash(): Hit | undefined {
    const { journal } = this;
    for (const chunk of journal.chunksFrom(journal.startTime, ({ kinds }) => kinds.includes("killed"))) {
      const crash = signalHits(chunk).find(({ fatal, signal }) => fatal && CRASHES.includes(signal.number));
      if (crash !== undefined) return crash;
    }
    return undefined;
  }

  async #search<Found>(
    direction: Direction,
    time: number,
    look: (chunk: ChunkHandle) => Found | undefined,
    limit?: number,
    filter?: SegmentFilter,
  ): Promise<Found | Interruption | undefined> {
    const { journal } = this;
    const forward = direction === "forward";
    for (const chunk of forward
      ? journal.chunksFrom(time + 1, filter)
      : journal.chunksBackFrom(time, filter)) {
      await this.#pace.breathe();
      const { start, end } = chunk.summary;
      if (limit !== undefined && (forward ? start > limit : end < limit)) break;
      const reached = forward
        ? Math.max(time, start - 1, journal.startTime)
        : Math.min(time, end + 1, journal.endTime);
      if (this.interrupted) return { kind: "interrupted", time: reached };
      const found = look(chunk);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  #edgesIn(chunk: ChunkHandle, thread: number): readonly Edge[] {
    return this.#edges.get(keyOf(chunk, thread), () =>
      [...edgesIn(chunk, this.#fold, thread), ...handlerEdgesIn(chunk, thread)].sort(
        (a, b) => a.time - b.time,
      ),
    );
  }

  /** Batches grow, since the first hit is often the last that is wanted. */
  #prepare(hits: readonly Hit[], last: number): void {
    const count = Math.min(4 * this.#prepared.size + 1, STATES_IN_BATCH);
    this.#prepared.clear();
    for (const { time } of hits.slice(Math.max(0, last + 1 - count), last + 1).filter(hasCommand))
      this.#prepared.set(time, this.#fold.stateAt(time));
  }

  /** In order of time, one for each time. */
  #hitsIn(chunk: ChunkHandle): readonly Hit[] {
    const { watchpoints } = this.#marks;
    const touches = [...touchesIn(chunk, this.#fold, watchpoints.all, (job) => watchpoints.list(job))].map(
      ([time, touch]): Hit => ({ kind: "touch", time: time - 0.5, thread: touch.thread, touch }),
    );
    const all = [...signalHits(chunk), ...touches, ...breakpointHits(chunk, this.#fold, this.#marks)].sort(
      (a, b) => a.time - b.time,
    );
    return all.filter(({ time }, n) => time !== all[n - 1]?.time);
  }
}
