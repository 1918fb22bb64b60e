import type { Control } from "../../engine/engine.ts";
import { CANCEL_SIGNAL } from "../../engine/kernel/cancellation.ts";
import { fateOf } from "../../engine/kernel/signal-state.ts";
import { CELL, SP } from "../../journal/state/registers.ts";
import type { Job, Signal, Thread } from "../../journal/state/tables.ts";
import type { Return } from "./call-search.ts";
import type { Halt } from "./halts.ts";
import type { LiveRun } from "./live-run.ts";
import type { LiveWatchpoints } from "./live-watch.ts";
import type { Marks } from "./marks.ts";
import type { Motion } from "./motion.ts";
import { visitOf } from "./quest.ts";
import type { Watchpoint } from "./session.ts";

/** A quest that has changed its addresses has the engine look again. */
export type Break = Halt | "look again";

/** For one advance of a live run: which threads run, and which breakpoints, watchpoints and signals stop it. */
export class LiveControl implements Control {
  /** Why the engine last stopped at a breakpoint. */
  broken: Break | undefined;
  readonly #live: LiveRun;
  readonly #marks: Marks;
  readonly #motion: Motion;

  constructor(live: LiveRun, marks: Marks, motion: Motion) {
    this.#live = live;
    this.#marks = marks;
    this.#motion = motion;
  }

  breakpoints(): Set<number> {
    const { goal, quest } = this.#motion;
    return new Set([
      ...(this.#passesMarks ? [] : this.#marks.breakpointAddresses),
      ...(goal ? [goal.address] : (quest?.addresses ?? [])),
    ]);
  }

  watchpoints(): LiveWatchpoints {
    const live = this.#live;
    const { job, isStep } = this.#motion;
    const { watchpoints } = this.#marks;
    const listOf = (owner: Job): Watchpoint[] =>
      this.#mayStop(owner.id) && !isStep && !this.#passesMarks ? watchpoints.list(live.ownerOf(owner)) : [];
    const inForce = [...new Set([job, ...live.attached])].flatMap((id) =>
      listOf(live.machine.row("jobs", id)),
    );
    return { all: watchpoints.all, inForce, listOf };
  }

  mayRun(thread: Thread): boolean {
    const motion = this.#motion;
    return motion.includes(thread) || (this.#runsAlong(thread.job) && (!motion.isStep || motion.released));
  }

  breaksAt(thread: Thread): boolean {
    return (this.broken = this.#breakFor(thread)) !== undefined;
  }

  onSignal(job: Job, { number, code }: Signal, taker: Thread): ReturnType<Control["onSignal"]> {
    const [live, motion] = [this.#live, this.#motion];
    if (this.#marks.unobtrusive && code === 0 && fateOf(job, number) !== "fatal") return "deliver";
    if (this.#runsAlong(job.id)) {
      const isNews = live.reported.get(job.id)?.signal.number !== number;
      if (isNews && this.#mayStop(job.id) && fateOf(job, number) === "fatal") return "pause";
      live.reported.delete(job.id);
      return "deliver";
    }
    if (job.id !== motion.job) return "hold";
    if (number === CANCEL_SIGNAL && fateOf(job, number) === "caught") return "deliver";
    // A signal that a step has left pending comes up again when it would end a wait.
    const endsWait = taker.id === motion.lead && taker.wait !== null && fateOf(job, number) !== "ignored";
    return live.reported.get(job.id)?.signal.number === number && !endsWait ? "hold" : "pause";
  }

  get #passesMarks(): boolean {
    return this.#motion.goal !== undefined && !this.#marks.unobtrusive;
  }

  #runsAlong(job: number): boolean {
    return job !== this.#motion.job && (!this.#live.attached.has(job) || this.#live.isCompanion(job));
  }

  #mayStop(job: number): boolean {
    const motion = this.#motion;
    return job === motion.job || (this.#live.isCompanion(job) && !motion.isStep && !this.#passesMarks);
  }

  /** Whether a thread that has come to one of the engine's breakpoints stops there. */
  #breakFor(thread: Thread): Break | undefined {
    const [live, motion] = [this.#live, this.#motion];
    const { goal, quest } = motion;
    if (motion.isStep && thread.id === motion.lead) return undefined;
    if (goal !== undefined && thread.job === motion.job && this.#hasReturned(thread, goal))
      return { kind: "returned", thread };
    if (this.#passesMarks) return undefined;
    const armed = live.isShown(thread) ? undefined : live.breakpointUnder(thread);
    if (armed && (this.#mayStop(thread.job) || (armed.breakpoint.source && !motion.isStep))) {
      if (motion.isStep || !armed.passes(live.machine.time, "forward")) return { kind: "hit", thread, armed };
      live.markShown(thread, true);
    }
    if (quest?.thread !== thread.id) return undefined;
    const { addresses } = quest;
    const visit = visitOf(live.machine, thread);
    if (addresses.has(visit.pc) && quest.endsAt(visit)) return { kind: "returned", thread };
    return quest.addresses === addresses ? undefined : "look again";
  }

  /** The lead may have ended in a `join`, and then it is the survivor that returns. */
  #hasReturned(thread: Thread, goal: Return): boolean {
    const { machine } = this.#live;
    const { lead } = this.#motion;
    const isHeir = thread.id === lead || !machine.tables.threads.has(lead);
    const cells = machine.cellsOf(thread);
    return isHeir && cells[CELL.pc] >>> 0 === goal.address >>> 0 && cells[SP] >>> 0 >= goal.sp;
  }
}
