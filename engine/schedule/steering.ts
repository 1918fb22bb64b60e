import type { Machine } from "../../journal/state/machine.ts";
import { REGISTER_CELLS } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { clockOf } from "../kernel/clock.ts";
import { mix } from "../scheduler.ts";
import { isYielding, lightSleepers } from "./sleepers.ts";

/** Who overrules the plain schedule. It hears nothing until there has been a second thread. */
export interface Director {
  /** The thread is about to run the instruction at a switch point. True has `choose` asked first. */
  arrive(thread: number, pc: number, runnable: readonly Thread[]): boolean;
  /** The thread has just blocked or ended. */
  leave(thread: number, hasEnded: boolean): void;
  /** The thread has lost its turn for spinning, or for running too long. */
  overstay?(thread: number): void;
  /** The thread to run next, which may be asleep; undefined leaves it to the plain schedule. */
  choose(running: number, runnable: readonly Thread[]): number | undefined;
  /** The instructions after which `choose` must be asked again. */
  allowance(thread: number): number;
}

/** Run a thread for so many instructions; switch threads; or move the clock on by so many nanoseconds. */
export type Move = { readonly run: number } | { readonly to: number } | { readonly idle: number };

/** Instructions between two looks at the registers. Most short loops' lengths divide it. */
const GLANCE = 1680;
/** A turn has this many glances, and then fewer, longer ones, which slow a long computation less. */
const SHORT_GLANCES = 16;
const GLANCES = 25;
const LONG_GLANCE = 16 * GLANCE;
const MOST_SIGHTS = 4096;
/** After this many rounds in which nobody's registers were new, only time can help. */
const STUCK_ROUNDS = 32;

/**
 * The plain schedule, and a director's departures from it. A thread runs until it blocks, ends, spins or has
 * had a long turn; then comes the next by id. All goes by each thread's own count of instructions, so a pause
 * does not disturb it.
 */
export class Steering {
  readonly #machine: Machine;
  readonly #director: Director;
  /** Each thread's count of instructions at its last arrival, so that one is never told twice. */
  readonly #arrived: number[] = [];
  /** Hashes of the registers seen since a thread last blocked. To see one again means spinning. */
  readonly #sights = new Set<number>();
  #runnable: readonly Thread[] = [];
  #running: Thread | undefined;
  #glances = 0;
  #nextGlance = 0;
  #busyTurns = 0;
  #staleGlances = 0;
  /** Chosen while asleep; the clock has been moved to its deadline. */
  #awaited: number | undefined;

  constructor(machine: Machine, director: Director) {
    this.#machine = machine;
    this.#director = director;
  }

  /** True stops the running thread before the instruction. */
  arrive(pc: number): boolean {
    const thread = this.#running;
    if (thread === undefined) return false;
    const executed = this.#machine.executedBy(thread);
    if (this.#arrived[thread.id] === executed) return false;
    this.#arrived[thread.id] = executed;
    return this.#director.arrive(thread.id, pc, this.#runnable);
  }

  /** To be told whenever the running thread has run. */
  ran(): void {
    if (this.#running === undefined) return;
    const { id } = this.#running;
    const thread = this.#machine.tables.threads.get(id);
    if (thread !== undefined && (thread.wait === null || thread.wait.reason.for === "input")) return;
    if (thread === undefined || !isYielding(thread)) {
      if (this.#sights.size > 0) this.#sights.clear();
      this.#busyTurns = this.#staleGlances = 0;
    }
    this.#running = undefined;
    this.#director.leave(id, thread === undefined);
  }

  /** `idleSpan` gives the nanoseconds to the next deadline of any kind. */
  next(runnable: readonly Thread[], idleSpan: () => number): Move {
    const machine = this.#machine;
    const { running, nextThread } = machine.system;
    if (nextThread === 1) return { run: Infinity };
    this.#runnable = runnable;
    const thread = runnable.find(({ id }) => id === running);
    if (thread !== undefined && this.#running?.id !== running) this.#beginTurn(thread);
    if (thread !== undefined && machine.executedBy(thread) >= this.#nextGlance) {
      const move = this.#glance(thread, idleSpan);
      if (move !== undefined) return move;
    }
    const awaited = this.#awaited;
    const chosen = awaited ?? this.#director.choose(running, runnable);
    this.#awaited = undefined;
    if (chosen !== undefined && chosen !== thread?.id) {
      if (runnable.some(({ id }) => id === chosen)) return { to: chosen };
      const deadline = machine.tables.threads.get(chosen)?.wait?.deadline ?? null;
      if (deadline !== null && awaited === undefined) {
        this.#awaited = chosen;
        return { idle: deadline - clockOf(machine) };
      }
    }
    if (thread === undefined) return { to: this.#after(running) };
    const untilGlance = this.#nextGlance - machine.executedBy(thread);
    return { run: Math.min(untilGlance, this.#director.allowance(running)) };
  }

  #after(thread: number): number {
    return (this.#runnable.find(({ id }) => id > thread) ?? this.#runnable[0]).id;
  }

  #beginTurn(thread: Thread): void {
    this.#running = thread;
    this.#glances = 0;
    this.#nextGlance = this.#machine.executedBy(thread) + GLANCE;
  }

  #glance(thread: Thread, idleSpan: () => number): Move | undefined {
    const machine = this.#machine;
    let sight = thread.id;
    for (let cell = 0; cell < REGISTER_CELLS; cell++) sight = mix(sight, machine.cells[cell]);
    const isSpinning = this.#sights.has(sight);
    if (this.#sights.size === MOST_SIGHTS) this.#sights.clear();
    this.#sights.add(sight);
    this.#staleGlances = isSpinning ? this.#staleGlances + 1 : 0;
    if (!isSpinning && ++this.#glances < GLANCES) {
      this.#nextGlance = machine.executedBy(thread) + (this.#glances < SHORT_GLANCES ? GLANCE : LONG_GLANCE);
      return undefined;
    }
    this.#director.overstay?.(thread.id);
    this.#beginTurn(thread);
    const span = this.#spanToHelp(idleSpan);
    if (span !== Infinity) {
      this.#busyTurns = this.#staleGlances = 0;
      return { idle: span };
    }
    return this.#runnable.length === 1 ? undefined : { to: this.#after(thread.id) };
  }

  /** When all who can run have used up a turn, they may be spinning for a sleeper. */
  #spanToHelp(idleSpan: () => number): number {
    const round = this.#runnable.length;
    if (++this.#busyTurns <= round) return Infinity;
    if (this.#staleGlances >= STUCK_ROUNDS * round) return idleSpan();
    const sleeps = lightSleepers(this.#machine).filter(({ wait }) => wait!.reason.for === "time");
    return Math.min(...sleeps.map(({ wait }) => wait!.deadline!)) - clockOf(this.#machine);
  }
}
