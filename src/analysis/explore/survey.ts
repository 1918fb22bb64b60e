import { Follower } from "../../../engine/schedule/follower.ts";
import { PointMap } from "./points.ts";
import { Prober } from "./prober.ts";
import { Random } from "./random.ts";
import { Runner } from "./runner.ts";
import { type Facts, SharingLearner } from "./sharing.ts";
import type { Profile } from "./strategies.ts";
import type { Origin } from "./subject.ts";

const TRACED_RUNS = 8;
const COUNTED_RUNS = 4;
/** No further run of either kind is begun after this many instructions, and no traced one goes on longer. */
const BUDGET = 4_000_000;

export const NO_PROFILE: Profile = { steps: 50, threads: 2, arrivals: new Map() };

/** Calls `run` a few times, or fewer if the runs are long. Their numbers are none of the search's. */
function repeat(runner: Runner, times: number, run: (random: Random) => void): void {
  for (let n = 1, spent = 0; n <= times && spent < BUDGET; n++) {
    run(new Random(0, -n));
    spent += runner.length;
  }
}

/** Traces a few runs, to learn where threads meet. */
export function learnFacts(origin: Origin): Facts {
  const facts: Facts = new Map();
  const points = new PointMap(new Map());
  const runner: Runner = new Runner(origin, (site, job) => points.includes(runner.machine, site, job), true);
  const { machine } = runner;
  repeat(runner, TRACED_RUNS, (random) => {
    const director =
      facts.size === 0 ? new Follower(machine, []) : new Prober(machine, points, NO_PROFILE, random);
    const limit = origin.state.time + BUDGET;
    runner.trace(director, limit, (follower) => new SharingLearner(follower, facts)).listener.finish();
  });
  return facts;
}

/** Counts the steps of a few runs. Spinning makes some of them long, so the shortest whole one is taken. */
export function measureProfile(origin: Origin, facts: Facts, limit: number): Profile {
  const points = new PointMap(facts);
  const runner: Runner = new Runner(origin, (site, job) => points.includes(runner.machine, site, job));
  const profiles: Profile[] = [];
  repeat(runner, COUNTED_RUNS, (random) => {
    const prober = new Prober(runner.machine, points, NO_PROFILE, random);
    const arrivals = (prober.arrivals = new Map());
    if (runner.run(prober, limit) === undefined)
      profiles.push({ steps: prober.steps, threads: runner.machine.system.nextThread, arrivals });
  });
  return profiles.sort((a, b) => a.steps - b.steps).at(0) ?? NO_PROFILE;
}
