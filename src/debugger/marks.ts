import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import type { Machine } from "../../journal/state/machine.ts";
import type { Job, Thread } from "../../journal/state/tables.ts";
import { Condition } from "./conditions.ts";
import { JobMarks } from "./job-marks.ts";
import type { Breakpoint, Direction, SharedMarks, Watchpoint } from "./session.ts";
import { placeOf } from "./watching.ts";

/** A breakpoint with its place in the count. */
export class ArmedBreakpoint {
  readonly breakpoint: Breakpoint;
  /**
   * Hits are numbered as they are met going forward, and every `count`th number stops, so that going
   * backward stops on the same ones. This is the number and time of the last one met.
   */
  #last: { number: number; time: number } | undefined;
  /** The number of the first hit that lies ahead of where counting began. */
  #firstAhead = 1;
  readonly #condition: Condition | undefined;

  constructor(breakpoint: Breakpoint) {
    this.breakpoint = breakpoint;
    this.#condition = breakpoint.source && new Condition(breakpoint.source);
  }

  /** Whether a thread that stands at its address has hit it. */
  catches(machine: Machine, thread: Thread): boolean {
    return this.#condition?.holds(machine, thread) ?? true;
  }

  /** Counts the hit at `time`; true if it is one that stops. */
  hit(time: number, direction: Direction): boolean {
    const last = this.#last;
    const number =
      time === last?.time ? last.number : (last?.number ?? 0) + (direction === "forward" ? 1 : -1);
    this.#last = { number, time };
    if (last === undefined) this.#firstAhead = direction === "forward" ? 1 : 0;
    const { stopsAt } = this.breakpoint;
    const ahead = number - this.#firstAhead;
    if (stopsAt) return stopsAt(ahead >= 0 ? ahead + 1 : -ahead);
    return number % Math.max(1, this.breakpoint.count) === 0;
  }

  /** Counts the hit at `time`; true if there is no more to do about it. To count it again does no harm. */
  passes(time: number, direction: Direction): boolean {
    return this.breakpoint.command === "" && !this.hit(time, direction);
  }

  rearm(): void {
    this.#last = undefined;
  }
}

/** All that makes `:c` and `:-c` stop. */
export class Marks {
  readonly breakpoints = new JobMarks<number, ArmedBreakpoint>();
  /** By `placeOf`. */
  readonly watchpoints = new JobMarks<string, Watchpoint>();

  /** As `Session.unobtrusive`. */
  unobtrusive = false;

  get version(): number {
    return this.breakpoints.version + this.watchpoints.version;
  }

  get breakpointAddresses(): Set<number> {
    return new Set(this.breakpoints.all.map(({ breakpoint }) => breakpoint.address));
  }

  share(program: string, { breakpoints, watchpoints }: SharedMarks): void {
    const old = new Map(this.breakpoints.all.map((armed) => [armed.breakpoint, armed]));
    const armed = breakpoints.map(
      (each) => [each.address, old.get(each) ?? new ArmedBreakpoint(each)] as const,
    );
    this.breakpoints.setShared(program, new Map(armed));
    this.watchpoints.setShared(program, new Map(watchpoints.map((each) => [placeOf(each), each])));
  }

  inherit(parent: Job, child: Job): void {
    this.breakpoints.inherit(parent, child, ({ breakpoint }) => new ArmedBreakpoint(breakpoint));
    this.watchpoints.inherit(parent, child, (watchpoint) => watchpoint);
  }

  /** The first job's marks outlast a patch to its executable, or a new one. */
  carryOver(from: string, to: string): void {
    this.breakpoints.share(FIRST_JOB, from, to);
    this.watchpoints.share(FIRST_JOB, from, to);
  }

  /** For a new run: only the first job's survive, and their counts start again. */
  restart(): void {
    this.breakpoints.keepOnly(FIRST_JOB);
    this.watchpoints.keepOnly(FIRST_JOB);
    this.rearm();
  }

  rearm(): void {
    for (const armed of this.breakpoints.all) armed.rearm();
  }
}
