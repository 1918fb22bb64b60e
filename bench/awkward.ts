import { rmSync } from "node:fs";
import { join } from "node:path";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { buildWorkload, measureTadb, percentile, printTable } from "./measure.ts";
import { seekTimes } from "./seeking.ts";

const CASES: Readonly<Record<string, readonly string[]>> = {
  "Random writes over 256 MB": ["scatter", "256", "20"],
  "1,000 threads": ["crowd", "1000", "40"],
  "500 forks": ["forks", "500"],
  "400,000 system calls": ["calls", "400"],
};
const SEEKS = 20;

export async function benchAwkward(folder: string): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const [title, [name, ...args]] of Object.entries(CASES)) {
    buildWorkload(folder, name);
    const run = measureTadb(folder, ["run", name, ...args]);
    const record = measureTadb(folder, ["record", name, ...args]);
    const path = join(folder, `${name}.tadb`);
    const { instructions, bytes } = recordingInfo(path);
    const { seeks } = await seekTimes(path, SEEKS);
    rmSync(path);
    rows.push({
      Case: `${title} (\`${[name, ...args].join(" ")}\`)`,
      "M instructions": (instructions / 1e6).toFixed(0),
      "`run`, s": run.seconds.toFixed(1),
      "`record`, s": record.seconds.toFixed(1),
      "Bytes/instruction": (bytes / instructions).toFixed(2),
      "Peak MB": record.peakMegabytes.toFixed(0),
      "Seek, median ms": percentile(seeks, 0.5).toFixed(0),
      "Seek, worst ms": percentile(seeks, 1).toFixed(0),
    });
  }
  printTable(rows);
}
