import { join } from "node:path";
import { FREE_RUN } from "../../engine/engine.ts";
import { Run } from "../../engine/run.ts";
import { Journal } from "../../journal/file/journal.ts";
import { Capture } from "../../src/analysis/explore/capture.ts";
import { explore, type Exploration } from "../../src/analysis/explore/explore.ts";
import { findRaces } from "../../src/analysis/races/find-races.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { type Claim, CYCLE, HANG, type Program, raceClaim } from "./programs.ts";

const MOST_INSTRUCTIONS = 1e8;
const SIGABRT = 6;
const SIGBUS = 10;
const SIGSEGV = 11;

export interface Search extends Exploration {
  /** In the words of the `fails:` label where one fits; undefined if no schedule failed. */
  readonly fails: string | undefined;
  /** What `races` says of the recording of the failure. */
  readonly claims: readonly Claim[];
}

async function claimsIn(recording: string): Promise<Claim[]> {
  const journal = new Journal(recording);
  const { races, deadlocks, heapErrors } = await findRaces(journal).finally(() => journal.close());
  return [
    ...races.map(({ first, second }) => raceClaim(first.line ?? 0, second.line ?? 0)),
    ...deadlocks.map(({ cycle }) => (cycle ? CYCLE : HANG)),
    ...heapErrors.map(({ kind }) => kind),
  ];
}

function failureLabel({ finding }: Exploration): string | undefined {
  if (finding === undefined) return undefined;
  const { kind, signal, inside } = finding.failure;
  if (signal === SIGABRT) return inside === "__assert_fail" ? "assertion" : "abort";
  if (signal === SIGBUS || signal === SIGSEGV) return "crash";
  return kind === "race" ? "never" : kind;
}

/** A program of the corpus under tadb, in this process. Its recordings go into `folder`. */
export class UnderTadb {
  readonly #launch: { name: string; bytes: Uint8Array };
  readonly #recording: string;

  constructor({ path }: Program, folder: string) {
    this.#launch = { name: path, bytes: loadProgram(path) };
    this.#recording = join(folder, "run.tadb");
  }

  /** All that `races` says of the runs with seeds 0 to `seeds` - 1. */
  async detect(seeds: number): Promise<Claim[]> {
    const claims: Claim[] = [];
    for (let seed = 0; seed < seeds; seed++) {
      const terminal = new Capture(new Uint8Array(), false);
      const run = new Run({ ...this.#launch, terminal, seed, journal: this.#recording });
      await run.advance(FREE_RUN, MOST_INSTRUCTIONS).finally(() => run.close());
      claims.push(...(await claimsIn(this.#recording)));
    }
    return claims;
  }

  async search(runs: number, races: boolean, seed: number = 0): Promise<Search> {
    const recording = this.#recording;
    const result = await explore(this.#launch, { runs, races, seed, recording, workers: 1 });
    const claims = result.finding === undefined ? [] : await claimsIn(recording);
    return { ...result, fails: failureLabel(result), claims };
  }
}
