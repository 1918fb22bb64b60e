import { SIG } from "../../engine/kernel/signal-names.ts";
import type { ChunkHandle, Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { timesOfSteps } from "../../journal/search/instructions.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Signal } from "../../journal/state/tables.ts";
import { Pace } from "../../support/pace.ts";
import { lastAtMost } from "../../support/search.ts";
import type { ArmedBreakpoint, Breakpoints } from "./breakpoints.ts";
import type { Direction } from "./session.ts";

/** A moment at which `:c` and `:-c` stop: the same moment from either side. */
export type Hit = { readonly time: number; readonly thread: number } & (
  | { readonly kind: "breakpoint"; readonly armed: ArmedBreakpoint }
  | { readonly kind: "signal"; readonly signal: Signal }
);

/** The search gave up, with no hit between its start and `time`. */
export interface Interruption {
  readonly kind: "interrupted";
  readonly time: number;
}

const CRASHES: readonly number[] = [SIG.ILL, SIG.TRAP, SIG.ABRT, SIG.FPE, SIG.BUS, SIG.SEGV, SIG.SYS];

function signalHits(chunk: ChunkHandle): (Hit & { readonly kind: "signal"; readonly fatal: boolean })[] {
  if (!chunk.summary.kinds.some((kind) => kind === "fault" || kind === "killed")) return [];
  return chunk.entries().flatMap(({ at, thread, event }) => {
    if (event.kind !== "fault" && event.kind !== "killed") return [];
    return [{ kind: "signal", time: at, thread, signal: event.signal, fatal: event.kind === "killed" }];
  });
}

/** The past of a run: its states, and searches through it. */
export class History {
  readonly journal: Journal;
  readonly #fold: Fold;
  readonly #breakpoints: Breakpoints;
  readonly #pace = new Pace();
  #cached: { readonly key: string; readonly hits: readonly Hit[] } | undefined;

  constructor(journal: Journal, breakpoints: Breakpoints) {
    this.journal = journal;
    this.#fold = new Fold(journal);
    this.#breakpoints = breakpoints;
  }

  stateAt(time: number): MachineState {
    return this.#fold.stateAt(time);
  }

  /** The nearest hit strictly after or before `time`. */
  async findHit(
    direction: Direction,
    time: number,
    isInterrupted: () => boolean,
  ): Promise<Hit | Interruption | undefined> {
    const forward = direction === "forward";
    for (const chunk of forward ? this.journal.chunksFrom(time + 1) : this.journal.chunksBackFrom(time - 1)) {
      await this.#pace.breathe();
      const { start, end } = chunk.summary;
      if (isInterrupted())
        return { kind: "interrupted", time: forward ? Math.max(time, start - 1) : Math.min(time, end + 1) };
      const hits = this.#hitsIn(chunk);
      const hit = hits[lastAtMost(hits, forward ? time : time - 1, (one) => one.time) + (forward ? 1 : 0)];
      if (hit !== undefined) return hit;
    }
    return undefined;
  }

  /** The first time that a job was killed for something it did wrong. */
  firstCrash(): Hit | undefined {
    for (const chunk of this.journal.chunksFrom(this.journal.startTime)) {
      const crash = signalHits(chunk).find(({ fatal, signal }) => fatal && CRASHES.includes(signal.number));
      if (crash !== undefined) return crash;
    }
    return undefined;
  }

  /** In order of time, one for each time. */
  #hitsIn(chunk: ChunkHandle): readonly Hit[] {
    const key = `${chunk.place.segment} ${chunk.place.chunk} ${this.#breakpoints.version}`;
    if (this.#cached?.key === key) return this.#cached.hits;
    const all = [...signalHits(chunk), ...this.#breakpointHits(chunk)].sort((a, b) => a.time - b.time);
    this.#cached = { key, hits: all.filter(({ time }, n) => time !== all[n - 1]?.time) };
    return this.#cached.hits;
  }

  #breakpointHits(chunk: ChunkHandle): Hit[] {
    const { addresses } = this.#breakpoints;
    if (addresses.size === 0) return [];
    const { machine } = this.#fold;
    // Whether an address has a breakpoint depends on who is there, which takes the state to tell.
    return timesOfSteps(chunk, ({ pc }) => addresses.has(pc)).flatMap((time): Hit[] => {
      this.#fold.seek(time);
      const { job, thread } = machine.accessor(machine.system.running);
      const armed = this.#breakpoints.at(job, machine.cells[CELL.pc] >>> 0);
      return armed === undefined ? [] : [{ kind: "breakpoint", time, thread: thread.id, armed }];
    });
  }
}
