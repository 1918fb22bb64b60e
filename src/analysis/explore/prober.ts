import type { Moment, Switch } from "../../../engine/schedule/notation.ts";
import { isYielding, lightSleepers } from "../../../engine/schedule/sleepers.ts";
import type { Director } from "../../../engine/schedule/steering.ts";
import { Tally } from "../../../engine/schedule/tally.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import type { PointMap } from "./points.ts";
import type { Random } from "./random.ts";
import { pickStrategy, type Profile, type Strategy } from "./strategies.ts";

/** A run's switches are bounded; after them the plain schedule, which is fair, has the rest of the run. */
const SWITCHES = 400;
const SWITCHES_PER_THREAD = 20;
/** In a run of more steps, the strategy may take over only somewhere along the way. */
const LONG_RUN = 400;

/** The last point in the user's code that a thread came to. Switches are named after it. */
interface Anchor {
  address: number;
  count: number;
  executed: number;
  isOpen: boolean;
}

/** Directs one run of a search by a strategy, and notes its switches as a schedule. */
export class Prober implements Director {
  readonly switches: Switch[] = [];
  steps = 0;
  /** If set, it gets the count of arrivals at each point. */
  arrivals: Map<number, number> | undefined;
  readonly #machine: Machine;
  readonly #points: PointMap;
  readonly #strategy: Strategy;
  readonly #tally = new Tally();
  readonly #anchors: Anchor[] = [];
  readonly #ranks: number[] = [];
  readonly #triesPrivate: boolean;
  readonly #firstStep: number;
  #switchesLeft: number;
  /** How many more sleepers may wake while another thread could run. */
  #wakingsLeft: number;
  #lowest = -1;
  #runnable: readonly Thread[] = [];
  #candidates: readonly Thread[] = [];
  /** The thread that has just stopped or is to be stopped, and where. */
  #stopped: Omit<Switch, "to"> | undefined;
  #successor: number | undefined;

  constructor(machine: Machine, points: PointMap, profile: Profile, random: Random) {
    this.#machine = machine;
    this.#points = points;
    this.#strategy = pickStrategy(random, profile);
    this.#triesPrivate = random.chance(1 / 8);
    this.#firstStep = profile.steps > LONG_RUN && random.chance(1 / 4) ? random.below(profile.steps) : 0;
    this.#switchesLeft = SWITCHES + SWITCHES_PER_THREAD * profile.threads;
    this.#wakingsLeft = random.pick([0, 0, 1, 2, 4]);
  }

  arrive(thread: number, pc: number, runnable: readonly Thread[]): boolean {
    if (this.#switchesLeft <= 0 && this.arrivals === undefined) return false;
    const { kind, isOpen } = this.#points.at(pc);
    const anchor = (this.#anchors[thread] ??= { address: 0, count: 0, executed: 0, isOpen: false });
    if (kind !== "inner") {
      anchor.address = pc;
      anchor.count = this.#tally.arrival(thread, pc);
      anchor.isOpen = isOpen;
      if (isOpen) anchor.executed = this.#executed(thread);
    }
    if (kind === "inner" ? !anchor.isOpen : kind === "private" && !this.#triesPrivate) return false;
    this.arrivals?.set(pc, (this.arrivals.get(pc) ?? 0) + 1);
    this.#ranks[thread] = this.#strategy.next(thread, this.#rankOf(thread), pc, this.steps++);
    if (!this.#isActive) return false;
    const best = this.#best(runnable, thread);
    if (best === thread) return false;
    const { address, count } = anchor;
    const offset = kind === "inner" ? this.#executed(thread) - anchor.executed : 0;
    this.#stopped = { thread, moment: { kind: "arrival", address, count, offset } };
    this.#successor = best;
    return true;
  }

  leave(thread: number, hasEnded: boolean): void {
    const moment: Moment = hasEnded ? { kind: "end" } : { kind: "wait", count: this.#tally.wait(thread) };
    this.#stopped = this.#isActive ? { thread, moment } : undefined;
    if (!hasEnded && isYielding(this.#machine.row("threads", thread))) this.overstay(thread);
  }

  overstay(thread: number): void {
    this.#ranks[thread] = --this.#lowest;
    this.#switchesLeft--;
  }

  choose(_running: number, runnable: readonly Thread[]): number | undefined {
    const stopped = this.#stopped;
    if (stopped === undefined) return undefined;
    if (this.#strategy.reshuffles && this.#successor === undefined) this.#ranks.length = 0;
    const to = this.#successor ?? this.#best(runnable, runnable[0].id);
    this.#stopped = this.#successor = undefined;
    if (this.#strategy.reshuffles) this.#ranks.length = 0;
    if (this.#machine.row("threads", to).wait !== null && --this.#wakingsLeft === 0) this.#runnable = [];
    this.#switchesLeft--;
    this.switches.push({ thread: stopped.thread, moment: stopped.moment, to });
    return to;
  }

  allowance(): number {
    return Infinity;
  }

  get #isActive(): boolean {
    return this.steps >= this.#firstStep && this.#switchesLeft > 0;
  }

  #rankOf(thread: number): number {
    return (this.#ranks[thread] ??= this.#strategy.first(thread));
  }

  /** The highest in rank; `favourite` wins a tie. */
  #best(runnable: readonly Thread[], favourite: number): number {
    if (runnable !== this.#runnable) {
      this.#runnable = runnable;
      const sleepers = this.#wakingsLeft > 0 ? lightSleepers(this.#machine) : [];
      this.#candidates = sleepers.length === 0 ? runnable : [...runnable, ...sleepers];
    }
    let best = favourite;
    let highest = this.#rankOf(best);
    for (const { id } of this.#candidates) {
      const rank = this.#rankOf(id);
      if (rank <= highest) continue;
      best = id;
      highest = rank;
    }
    return best;
  }

  #executed(thread: number): number {
    return this.#machine.executedBy(this.#machine.row("threads", thread));
  }
}
