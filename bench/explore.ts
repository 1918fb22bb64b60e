import { packagePath } from "../support/files.ts";
import { measureTadb, printTable } from "./measure.ts";

const CASES = [
  { title: "two threads, one lock", command: ["test/corpus/correct/lost-update.c"], runs: 40_000 },
  {
    title: "the same, with --races",
    command: ["test/corpus/correct/lost-update.c"],
    runs: 2000,
    races: true,
  },
  { title: "100 threads", command: ["test/corpus/correct/two-stage-100.c"], runs: 500 },
  { title: "bank.c 1", command: ["bench/workloads/bank.c", "1"], runs: 500 },
];

/** Schedules a second on one core, from the start of the process to its end. */
export function benchExplore(folder: string): void {
  printTable(
    CASES.map(({ title, command: [path, ...args], runs, races }) => {
      const flags = ["--workers", "1", "--runs", `${runs}`, ...(races ? ["--races"] : [])];
      const { seconds } = measureTadb(folder, ["explore", ...flags, packagePath(path), ...args]);
      return { explore: title, schedules: `${runs}`, "schedules/s": (runs / seconds).toFixed(0) };
    }),
  );
}
