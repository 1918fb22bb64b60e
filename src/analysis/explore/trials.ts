import type { PointTest } from "../../../engine/cpu/cpu.ts";
import { Follower } from "../../../engine/schedule/follower.ts";
import type { Schedule, Switch } from "../../../engine/schedule/notation.ts";
import type { Director } from "../../../engine/schedule/steering.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { RaceDetector } from "../races/detector.ts";
import { PointMap } from "./points.ts";
import { Prober } from "./prober.ts";
import { Random } from "./random.ts";
import { type Failure, Runner } from "./runner.ts";
import type { Facts } from "./sharing.ts";
import type { Profile } from "./strategies.ts";
import { bootOrigin, type Origin, type Subject } from "./subject.ts";

/** All that decides the runs of a search. It is plain data, so that workers can have a copy. */
export interface Plan {
  readonly subject: Subject;
  readonly facts: Facts;
  readonly profile: Profile;
  readonly seed: number;
  /** The time at which a run is given up. */
  readonly limit: number;
  readonly races: boolean;
  readonly compareOutput: boolean;
}

export interface Trial {
  readonly failure: Failure | undefined;
  /** The switches that were made. */
  readonly schedule: Schedule;
}

/** The latest origin that serves for all runs. The race detector must see a run from its start. */
export function originOf({ subject, races, limit }: Plan, onTerminal: boolean): Origin {
  const origin = bootOrigin(subject, onTerminal);
  return races ? origin : (Runner.atFirstBirth(origin, limit) ?? origin);
}

/** Runs the schedules of a plan, and judges them. */
export class Trials {
  readonly runner: Runner;
  readonly #plan: Plan;
  readonly #points: PointMap;
  readonly #digest: number | undefined;

  /** Without points it can run the plain schedule only, but at full speed. */
  constructor(plan: Plan, origin: Origin, hasPoints: boolean = true) {
    this.#plan = plan;
    const points = (this.#points = new PointMap(plan.facts));
    const includes: PointTest = (site, job) => points.includes(this.machine, site, job);
    this.runner = new Runner(origin, hasPoints ? includes : undefined, plan.races);
    if (!plan.compareOutput) return;
    this.follow([]);
    this.#digest = this.runner.capture.digest;
  }

  get machine(): Machine {
    return this.runner.machine;
  }

  /** The search's run with this number. Run 0 has the plain schedule. */
  attempt(run: number): Trial {
    if (run === 0) return this.follow([]);
    const { profile, seed } = this.#plan;
    const prober = new Prober(this.machine, this.#points, profile, new Random(seed, run));
    return { failure: this.#judge(prober), schedule: prober.switches };
  }

  /** `listener` hears of each switch just before it is made. */
  follow(schedule: Schedule, listener?: (made: Switch) => void): Trial {
    const made: Switch[] = [];
    const follower = new Follower(this.machine, schedule, (one) => {
      made.push(one);
      listener?.(one);
    });
    return { failure: this.#judge(follower), schedule: made };
  }

  #watch(director: Director): Failure | undefined {
    const { failure, listener } = this.runner.trace(
      director,
      this.#plan.limit,
      (machine) => new RaceDetector(machine),
    );
    const { races, heapErrors } = listener.found;
    return (
      failure ?? (races.length > 0 ? { kind: "race" } : heapErrors.length > 0 ? { kind: "heap" } : undefined)
    );
  }

  #judge(director: Director): Failure | undefined {
    const failure = this.#plan.races ? this.#watch(director) : this.runner.run(director, this.#plan.limit);
    const differs = this.#digest !== undefined && this.runner.capture.digest !== this.#digest;
    return failure ?? (differs ? { kind: "output" } : undefined);
  }
}
