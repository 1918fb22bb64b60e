import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../../support/files.ts";
import { Pace } from "../../../support/pace.ts";
import { InputWanted } from "./capture.ts";
import { Ledger, type Shard } from "./ledger.ts";
import type { Plan, Trials } from "./trials.ts";

export interface SearchOptions {
  readonly runs: number;
  readonly workers: number;
  readonly shard: Shard;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Assignment {
  readonly plan: Plan;
  readonly words: Int32Array;
  readonly runs: number;
  readonly shard: Shard;
}

export interface SearchResult {
  readonly tried: number;
  /** The lowest number of a run that failed. */
  readonly failing: number | undefined;
}

/** Most bugs show before a worker could have started. */
const ALONE_MILLISECONDS = 150;

/** Tries the runs of a plan on this thread, and on others if that takes a while. */
export async function search(plan: Plan, trials: Trials, options: SearchOptions): Promise<SearchResult> {
  const { runs, shard, signal, onProgress } = options;
  const workerData: Assignment = { plan, words: Ledger.newWords(runs), runs, shard };
  const ledger = new Ledger(workerData.words, runs, shard);
  const pace = new Pace();
  const workers: Worker[] = [];
  const endings: Promise<unknown>[] = [];
  const errors: Error[] = [];
  const helpAt = performance.now() + ALONE_MILLISECONDS;
  try {
    while (!signal?.aborted && errors.length === 0) {
      if (!ledger.work((run) => trials.attempt(run).failure !== undefined)) break;
      while (workers.length + 1 < options.workers && performance.now() > helpAt) {
        // The flags of a program that uses the library, such as --input-type, may not suit a worker.
        workers.push(new Worker(packagePath("dist", "explore-worker.js"), { workerData, execArgv: [] }));
        endings.push(once(workers.at(-1)!, "exit").catch((error: Error) => errors.push(error)));
      }
      onProgress?.(ledger.done, ledger.countBelow(runs));
      await pace.breathe();
    }
    if (signal?.aborted) return { tried: ledger.done, failing: ledger.firstFailure };
    await Promise.all(endings);
    if (errors.length > 0) throw errors[0].message === InputWanted.MESSAGE ? new InputWanted() : errors[0];
    const failing = ledger.firstFailure;
    return { tried: ledger.countBelow(failing === undefined ? runs : failing + 1), failing };
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
