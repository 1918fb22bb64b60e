import { Journal } from "../../../journal/file/journal.ts";
import { findRaces } from "../../../src/analysis/races/find-races.ts";
import { runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

/** Records an executable under a seed, and gives what `tadb races` would. */
export async function findingsOf(bytes: Uint8Array, seed: number) {
  const path = workspace().path("run.tadb");
  await runProgram(bytes, { seed, journal: path });
  const journal = new Journal(path);
  return findRaces(journal).finally(() => journal.close());
}
