import { MAXIMUM_SEED } from "../../engine/limits.ts";
import { explorationJson, explore as search } from "../analysis/explore/explore.ts";
import { MOST_RUNS, MOST_WORKERS, type Shard } from "../analysis/explore/ledger.ts";
import { abortable, asJson, optional, whole } from "./boundary.ts";
import type { Program } from "./build.ts";
import type { Exploration } from "./exploration.ts";
import type { RunOptions } from "./options.ts";
import { prepare } from "./subject.ts";

export interface ExploreOptions extends RunOptions {
  /** Schedules in the whole search; 10,000 by default. */
  readonly runs?: number;
  /** Threads to search with; one for each core by default. The result does not depend on it. */
  readonly workers?: number;
  /** `[k, n]` does only the kth of n parts of the search, counted from 1. */
  readonly shard?: readonly [k: number, n: number];
  /** Which search it is; 0 by default. */
  readonly seed?: number;
  /** A data race or a misuse of the heap is a failure too. */
  readonly races?: boolean;
  /** So is standard output that differs from the first run's. */
  readonly compareOutput?: boolean;
  /** A longer run is a failure; by default the limit follows from the first run. */
  readonly maxInstructions?: number;
}

function shardOf(shard: NonNullable<ExploreOptions["shard"]>): Shard {
  const count = whole("shard[1]", shard?.[1], 1, MOST_RUNS);
  return { index: whole("shard[0]", shard[0], 1, count) - 1, count };
}

/** Searches a program's schedules for one that fails, and records that one, as `tadb explore` does. */
export function explore(program: string | Program, options: ExploreOptions = {}): Promise<Exploration> {
  return abortable<Exploration>(options, async () => {
    const { signal, races, compareOutput, shard } = options;
    const settings = {
      runs: optional(whole, "runs", options.runs, 1, MOST_RUNS),
      workers: optional(whole, "workers", options.workers, 1, MOST_WORKERS),
      seed: optional(whole, "seed", options.seed, 0, MAXIMUM_SEED),
      maxInstructions: optional(whole, "maxInstructions", options.maxInstructions, 1),
      shard: shard === undefined ? undefined : shardOf(shard),
    };
    const { subject, recording } = prepare(program, options);
    const result = explorationJson(
      await search(subject, {
        ...settings,
        races,
        compareOutput,
        recording,
        signal,
        onStage: () => signal?.throwIfAborted(),
        whileRecording: (write) => write(signal),
      }),
    );
    return asJson(result.found ? { ...result, recording } : result);
  });
}
