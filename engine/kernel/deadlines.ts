import type { Machine } from "../../journal/state/machine.ts";
import type { Job, Thread, TimerName } from "../../journal/state/tables.ts";

/** Something that is to happen when its clock reads `deadline`. */
export interface Expiry {
  readonly timer: TimerName | "wait";
  /** A thread for a wait, and otherwise a job. */
  readonly owner: number;
  readonly deadline: number;
}

const PROCESSOR_TIMERS = ["virtual", "profiling"] as const;

/** A total order, so that it does not matter in what order the index was filled. */
const precedes = (a: Expiry, b: Expiry): boolean =>
  (a.deadline - b.deadline || Number(a.timer === "wait") - Number(b.timer === "wait") || a.owner - b.owner) <
  0;

const keyOf = (timer: "real" | "wait", owner: number): number => 2 * owner + Number(timer === "wait");

/** An index of the state's timers and deadlines, so that a time slice need not look at every thread. */
export class Deadlines {
  readonly #machine: Machine;
  readonly #onClock = new Map<number, Expiry>();
  /** The first of those; undefined while it has to be looked for. */
  #first: Expiry | null | undefined = null;
  /** The processor time of each job that has a timer on it. */
  readonly #used = new Map<number, number>();

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  noteThread(id: number, thread: Thread | undefined): void {
    this.#set("wait", id, thread?.wait?.deadline ?? undefined);
  }

  noteJob(job: Job): void {
    this.#set("real", job.id, job.timers.real?.deadline);
    if (PROCESSOR_TIMERS.every((name) => job.timers[name] === null)) this.#used.delete(job.id);
    else if (!this.#used.has(job.id)) this.#used.set(job.id, this.processorTime(job));
  }

  charge(job: number, instructions: number): void {
    const used = this.#usedBy(job);
    if (used !== undefined) this.#used.set(job, used + instructions);
  }

  /** The instructions that a job's threads have run. */
  processorTime({ id, spent, threads }: Job): number {
    const machine = this.#machine;
    const add = (sum: number, thread: number): number =>
      sum + machine.executedBy(machine.row("threads", thread));
    return this.#used.get(id) ?? threads.reduce(add, spent);
  }

  /** The time at which something expires if `job` runs on from now. */
  nextTime(job: number): number {
    const { time, system } = this.#machine;
    const onClock = (this.#earliest()?.deadline ?? Infinity) - system.slept;
    const used = this.#usedBy(job);
    if (used === undefined) return onClock;
    const { timers } = this.#machine.row("jobs", job);
    return Math.min(
      onClock,
      ...PROCESSOR_TIMERS.map((name) => time + (timers[name]?.deadline ?? Infinity) - used),
    );
  }

  /** One thing whose time has come. */
  due(): Expiry | undefined {
    const first = this.#earliest();
    if (first !== null && first.deadline - this.#machine.system.slept <= this.#machine.time) return first;
    if (this.#used.size === 0) return undefined;
    for (const [owner, used] of this.#used)
      for (const timer of PROCESSOR_TIMERS) {
        const deadline = this.#machine.row("jobs", owner).timers[timer]?.deadline ?? Infinity;
        if (deadline <= used) return { timer, owner, deadline };
      }
    return undefined;
  }

  /** The first of the waits and real timers that `counts`. */
  firstOnClock(counts: (expiry: Expiry) => boolean): Expiry | null {
    let first: Expiry | null = null;
    for (const expiry of this.#onClock.values())
      if ((first === null || precedes(expiry, first)) && counts(expiry)) first = expiry;
    return first;
  }

  #usedBy(job: number): number | undefined {
    return this.#used.size === 0 ? undefined : this.#used.get(job);
  }

  #earliest(): Expiry | null {
    if (this.#first === undefined) this.#first = this.firstOnClock(() => true);
    return this.#first;
  }

  #set(timer: "real" | "wait", owner: number, deadline: number | undefined): void {
    const key = keyOf(timer, owner);
    const old = this.#onClock.get(key);
    if (old?.deadline === deadline) return;
    if (old === this.#first) this.#first = undefined;
    if (deadline === undefined) return void this.#onClock.delete(key);
    const expiry = { timer, owner, deadline };
    this.#onClock.set(key, expiry);
    if (this.#first === null || (this.#first && precedes(expiry, this.#first))) this.#first = expiry;
  }
}
