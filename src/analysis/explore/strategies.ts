import type { Random } from "./random.ts";

/** The size of a run, as a few of them showed it. */
export interface Profile {
  /** Arrivals at switch points. */
  readonly steps: number;
  readonly threads: number;
  /** The same for each point, by address. */
  readonly arrivals: ReadonlyMap<number, number>;
}

/** Every strategy ranks the threads, and the highest that can run does. Ranks below 0 are for those held back. */
export interface Strategy {
  /** Of a thread that has not come to any point yet. */
  first(thread: number): number;
  /** Of a thread that has come to the point at `pc`, as step number `step` of the run. */
  next(thread: number, rank: number, pc: number, step: number): number;
  /** Whether threads that were passed over get new ranks at each switch. */
  readonly reshuffles?: boolean;
}

type Maker = (random: Random, profile: Profile) => Strategy;

/** Above all ordinary ranks, which lie between 0 and 1. */
const TOP = 2;

function remembered<Value>(make: (pc: number) => Value): (pc: number) => Value {
  const known = new Map<number, Value>();
  return (pc) => {
    let value = known.get(pc);
    if (value === undefined) known.set(pc, (value = make(pc)));
    return value;
  };
}

/** Random ranks. In some runs the first thread leads, so that all the others exist before any of them runs. */
function randomRanks(random: Random): Strategy["first"] {
  const mainLeads = random.chance(1 / 3);
  return (thread) => (thread === 0 && mainLeads ? TOP : random.fraction());
}

/** Switches to any thread, with a probability that is fixed for the run. */
const randomWalk: Maker = (random, { steps }) => {
  const probability = 1 / (1 + random.skewed(Math.max(2, steps / 2)));
  return {
    reshuffles: true,
    first: () => random.fraction(),
    next: () => (random.chance(probability) ? -1 : TOP),
  };
};

/** Burckhardt and others' PCT: fixed ranks, and a few steps at which the running thread drops below all. */
const pct: Maker = (random, { steps }) => {
  const drops = new Set(
    Array.from({ length: random.pick([0, 1, 1, 2, 2, 3, 4]) }, () => random.below(steps)),
  );
  return {
    first: randomRanks(random),
    next: (_, rank, __, step) => (drops.has(step) ? -random.fraction() : rank),
  };
};

/** Each step has a rank of its own, so one with a low rank waits for many others. */
const rankedSteps: Maker = (random) => ({ first: () => random.fraction(), next: () => random.fraction() });

/** Ranks belong to places in the code, so a hundred threads that do the same weigh no more than one. */
const rankedSites: Maker = (random) => {
  const rankOf = remembered(() => random.fraction());
  const noise = random.pick([0, 0, 0.02, 0.2]);
  const start = random.chance(0.5) ? TOP : random.fraction();
  const mainLeads = random.chance(1 / 3);
  const tieBreak = remembered(() => random.fraction() / 1e6);
  return {
    first: (thread) => start + tieBreak(thread),
    next: (thread, _, pc) => {
      if (thread === 0 && mainLeads) return TOP + 1;
      return (random.chance(noise) ? random.fraction() : rankOf(pc)) + tieBreak(thread);
    },
  };
};

/** PCT that picks a few places rather than steps, and there holds back one arrival, or all of them. */
const heldSites: Maker = (random, { arrivals }) => {
  const share = random.pick([1, 2, 2, 3, 4]) / Math.max(4, arrivals.size);
  const trapAt = remembered((pc) => {
    if (!random.chance(share)) return { left: -1, holdsAll: false, rank: 0 };
    const count = arrivals.get(pc) ?? 1;
    const left = random.pick([1, count, random.skewed(count), 1 + random.below(count)]);
    return { left, holdsAll: random.chance(0.25), rank: -random.fraction() };
  });
  // A thread's first point tells what kind it is. In half of the runs, the kinds are ranked.
  const byKind = random.chance(0.5);
  const rankOfKind = remembered(() => random.fraction());
  const first = randomRanks(random);
  return {
    first: (thread) => (byKind && thread !== 0 ? TOP + 1 : first(thread)),
    next: (_, rank, pc) => {
      const trap = trapAt(pc);
      if (--trap.left === 0 || trap.holdsAll) return trap.rank;
      return rank > TOP ? rankOfKind(pc) + random.fraction() / 1e6 : rank;
    },
  };
};

const MIX: readonly Maker[] = [
  heldSites,
  randomWalk,
  pct,
  rankedSites,
  heldSites,
  rankedSteps,
  pct,
  rankedSites,
];

export const pickStrategy: Maker = (random, profile) => random.pick(MIX)(random, profile);
