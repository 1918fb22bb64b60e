import { join } from "node:path";
import { sqliteFolder } from "../scripts/outside/sources.ts";
import { packagePath } from "../support/files.ts";
import { measureTadb, percentile, printTable } from "./measure.ts";

function row(folder: string, label: string, args: readonly string[], runs: number): Record<string, string> {
  const samples = Array.from({ length: runs }, () => measureTadb(folder, args));
  return {
    Command: `\`tadb ${label}\``,
    Runs: String(runs),
    "Median s": percentile(
      samples.map(({ seconds }) => seconds),
      0.5,
    ).toFixed(2),
    "Peak MB": Math.max(...samples.map(({ peakMegabytes }) => peakMegabytes)).toFixed(0),
  };
}

export function benchToolchain(folder: string): void {
  printTable([
    row(folder, "run hello.c", ["run", packagePath("bench/workloads/hello.c")], 11),
    row(folder, "cc -c sqlite3.c", ["cc", "-c", join(sqliteFolder(), "sqlite3.c")], 1),
  ]);
}
