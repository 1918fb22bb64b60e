import type { Machine } from "../../journal/state/machine.ts";
import type { Thread } from "../../journal/state/tables.ts";
import type { Return } from "./call-search.ts";
import type { Quest } from "./quest.ts";

/** One resumption of one job: which of its threads may run. Jobs that are not being debugged run along. */
export class Motion {
  readonly job: number;
  /** The thread that it is about. Once that ends or blocks, the others of its job are let go. */
  readonly lead: number;
  readonly isStep: boolean;
  /** With a goal, it passes breakpoints and watchpoints. */
  readonly goal: Return | undefined;
  /** It also stops where this ends. */
  quest: Quest | undefined;
  released: boolean;
  readonly #machine: Machine;
  /** The other threads that are in a `spawn`. Pthreads are never held, so stopping leaves their schedule alone. */
  readonly #held: ReadonlySet<number>;

  constructor(machine: Machine, lead: Thread, scope: "step" | "thread" | "job", goal?: Return) {
    this.#machine = machine;
    this.job = lead.job;
    this.lead = lead.id;
    this.isStep = scope === "step";
    this.goal = goal;
    this.released = scope === "job" || lead.wait !== null;
    const threads =
      scope === "thread" ? machine.row("jobs", lead.job).threads.map((id) => machine.row("threads", id)) : [];
    const spawning = new Set(threads.filter(({ id, team }) => id !== team).map(({ team }) => team));
    const teams = threads.filter(({ team }) => spawning.has(team));
    const hasCompany = ({ id, team }: Thread): boolean =>
      teams.some((other) => other.team === team && other.id !== id);
    this.#held = new Set(teams.filter(hasCompany).map(({ id }) => id));
  }

  get holdsOthers(): boolean {
    return this.isStep || (!this.released && this.#held.size > 0);
  }

  includes({ id, job }: Thread): boolean {
    return job === this.job && (this.released || id === this.lead || !(this.isStep || this.#held.has(id)));
  }

  /**
   * Within a `spawn` the current thread stays current, as the guide has it, unless it is blocked or the stop is at a
   * source breakpoint. A pthread that stops takes over.
   */
  currentAfter(stopper: Thread, isAtSource: boolean): Thread {
    const lead = this.#machine.tables.threads.get(this.lead);
    return lead?.team === stopper.team && lead.wait === null && !isAtSource ? lead : stopper;
  }
}
