import type { Machine } from "../../journal/state/machine.ts";
import type { PointTest } from "../cpu/cpu.ts";
import type { Schedule, Switch } from "./notation.ts";
import type { Director } from "./steering.ts";
import { Tally } from "./tally.ts";

const WAIT = -1;
const END = -2;

/** The instructions that a schedule names. */
export function pointsOf(schedule: Schedule): PointTest {
  const named = new Set(
    schedule.flatMap(({ moment }) => (moment.kind === "arrival" ? [moment.address] : [])),
  );
  return ({ instruction }) => named.has(instruction.address);
}

/** Makes the switches of a list. One whose moment never comes does nothing. */
export class Follower implements Director {
  readonly #machine: Machine;
  readonly #listener: ((made: Switch) => void) | undefined;
  readonly #tally = new Tally();
  /** By address, `WAIT` or `END`; then by thread and count. */
  readonly #switches = new Map<number, Map<string, Switch[]>>();
  /** For each thread, the switches that will be due at some count of its instructions, soonest first. */
  readonly #armed: { readonly at: number; readonly due: Switch }[][] = [];
  #onLeaving: Switch | undefined;

  /** `listener` hears of each switch just before it is made. */
  constructor(machine: Machine, schedule: Schedule, listener?: (made: Switch) => void) {
    this.#machine = machine;
    this.#listener = listener;
    for (const entry of schedule) {
      const { thread, moment } = entry;
      const place = moment.kind === "arrival" ? moment.address : moment.kind === "wait" ? WAIT : END;
      const key = `${thread} ${moment.kind === "end" ? 1 : moment.count}`;
      const here = this.#switches.get(place) ?? new Map<string, Switch[]>();
      this.#switches.set(place, here.set(key, [...(here.get(key) ?? []), entry]));
    }
  }

  arrive(thread: number, pc: number): boolean {
    const found = this.#switches.get(pc)?.get(`${thread} ${this.#tally.arrival(thread, pc)}`);
    if (found === undefined) return false;
    const armed = (this.#armed[thread] ??= []);
    for (const due of found)
      armed.push({
        at: this.#executed(thread) + (due.moment.kind === "arrival" ? due.moment.offset : 0),
        due,
      });
    armed.sort((a, b) => a.at - b.at);
    return true;
  }

  leave(thread: number, hasEnded: boolean): void {
    const count = hasEnded ? 1 : this.#tally.wait(thread);
    this.#onLeaving = this.#switches.get(hasEnded ? END : WAIT)?.get(`${thread} ${count}`)?.[0];
  }

  choose(running: number): number | undefined {
    const canRun = this.#machine.tables.threads.get(running)?.wait === null;
    const made =
      this.#onLeaving ??
      (canRun && this.allowance(running) <= 0 ? this.#armed[running].shift()!.due : undefined);
    this.#onLeaving = undefined;
    if (made !== undefined) this.#listener?.(made);
    return made?.to;
  }

  allowance(thread: number): number {
    const first = this.#armed[thread]?.at(0);
    return first === undefined ? Infinity : first.at - this.#executed(thread);
  }

  #executed(thread: number): number {
    return this.#machine.executedBy(this.#machine.row("threads", thread));
  }
}
