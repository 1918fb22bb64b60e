import type { Job } from "../../journal/state/tables.ts";
import type { Breakpoint, Direction } from "./session.ts";

/** Whose breakpoints are meant. They belong to a job and to the executable that it ran when they were set. */
export type Owner = Pick<Job, "id" | "program" | "lineage">;

/** A breakpoint with its place in the count. */
export class ArmedBreakpoint {
  readonly breakpoint: Breakpoint;
  /**
   * Hits are numbered as they are met going forward, and every `count`th number stops, so that going
   * backward stops on the same ones. This is the number and time of the last one met.
   */
  #last: { number: number; time: number } | undefined;

  constructor(breakpoint: Breakpoint) {
    this.breakpoint = breakpoint;
  }

  /** Counts the hit at `time`; true if it is one that stops. */
  hit(time: number, direction: Direction): boolean {
    const last = this.#last;
    const number =
      time === last?.time ? last.number : (last?.number ?? 0) + (direction === "forward" ? 1 : -1);
    this.#last = { number, time };
    return number % Math.max(1, this.breakpoint.count) === 0;
  }

  rearm(): void {
    this.#last = undefined;
  }
}

export class Breakpoints {
  /** By job, then by program, then by address, oldest first. */
  readonly #sets = new Map<number, Map<string, Map<number, ArmedBreakpoint>>>();
  /** Changes whenever a breakpoint is set or deleted. */
  version = 0;

  /** Of all jobs together. */
  get addresses(): Set<number> {
    return new Set(
      [...this.#sets.values()].flatMap((sets) => [...sets.values()].flatMap((set) => [...set.keys()])),
    );
  }

  /** The job's own breakpoint there, or else its nearest ancestor's. */
  at(owner: Owner, address: number): ArmedBreakpoint | undefined {
    for (const set of this.#setsOf(owner)) if (set.has(address)) return set.get(address);
    return undefined;
  }

  /** Newest first. */
  list(owner: Owner): Breakpoint[] {
    const addresses = this.#setsOf(owner).flatMap((set) => [...set.keys()].reverse());
    return [...new Set(addresses)].map((address) => this.at(owner, address)!.breakpoint);
  }

  set({ id, program }: Owner, breakpoint: Breakpoint): void {
    const programs = this.#sets.get(id) ?? new Map<string, Map<number, ArmedBreakpoint>>();
    const set = programs.get(program) ?? new Map<number, ArmedBreakpoint>();
    this.#sets.set(id, programs.set(program, set.set(breakpoint.address, new ArmedBreakpoint(breakpoint))));
    this.version++;
  }

  delete(owner: Owner, address: number): boolean {
    this.version++;
    return this.#setsOf(owner).filter((set) => set.delete(address)).length > 0;
  }

  /** Gives a child its own copies. */
  inherit(parent: Job, child: Job): void {
    for (const breakpoint of this.list(ownOnly(parent)).reverse()) this.set(child, breakpoint);
  }

  /** For a new run: only the first job's survive, and their counts start again. */
  restart(): void {
    for (const job of [...this.#sets.keys()]) if (job !== 0) this.#sets.delete(job);
    this.rearm();
    this.version++;
  }

  rearm(): void {
    for (const programs of this.#sets.values())
      for (const set of programs.values()) for (const armed of set.values()) armed.rearm();
  }

  #setsOf({ id, program, lineage }: Owner): Map<number, ArmedBreakpoint>[] {
    return [id, ...lineage.toReversed()].flatMap((job) => this.#sets.get(job)?.get(program) ?? []);
  }
}

/** At the live end a job answers to its own breakpoints alone. */
export function ownOnly({ id, program }: Owner): Owner {
  return { id, program, lineage: [] };
}
