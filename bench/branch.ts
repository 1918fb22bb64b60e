import { statSync } from "node:fs";
import { join } from "node:path";
import { openRecording } from "../src/debugger/open.ts";
import { packagePath } from "../support/files.ts";
import { measureTadb, milliseconds, printTable } from "./measure.ts";

/** Enough for 10^9 instructions. */
const ROUNDS = 1200;

export async function benchBranch(folder: string): Promise<void> {
  const path = join(folder, "branched.tadb");
  measureTadb(folder, ["record", "-o", path, packagePath("bench/workloads/sieve.c"), String(ROUNDS)]);
  const session = await openRecording(path);
  await session.goTo(session.endTime - 1000);
  const branch = await milliseconds(() => session.branch());
  const { file, endTime } = await session.recorded();
  const bytes = file.size;
  const save = await milliseconds(() => session.save(join(folder, "saved.tadb")));
  await session.close();
  printTable([
    {
      "Branch at, M instructions": (endTime / 1e6).toFixed(0),
      "Recording, MB": (statSync(path).size / 1e6).toFixed(1),
      "`)branch`, ms": branch.toFixed(0),
      "Its file, bytes": String(bytes),
      "`)save`, ms": save.toFixed(0),
    },
  ]);
}
