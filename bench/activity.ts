import { statSync } from "node:fs";
import { join } from "node:path";
import { Journal } from "../journal/file/journal.ts";
import { Activity } from "../src/analysis/activity/index.ts";
import { buildWorkload, cpuSeconds, measureTadb, printTable } from "./measure.ts";

/** The two runs of one program show whether memory follows the length. */
const RUNS = [
  ["bank", "400"],
  ["bank", "1730"],
  ["crowd", "1000", "20"],
  ["forks", "500"],
];
const COLUMNS = 1200;
const WIDTHS = { "Whole, ms": Infinity, "3·10⁷, ms": 3e7, "4·10⁶, ms": 4e6, "10⁴, ms": 1e4 };

const cpuMilliseconds = async (work: () => Promise<unknown>): Promise<string> =>
  (1000 * (await cpuSeconds(work))).toFixed(0);

/** Each range lies about the middle of the run, and is asked for once, the widest first. */
async function timePictures(path: string): Promise<Record<string, string>> {
  const journal = new Journal(path);
  const activity = new Activity(journal);
  const middle = Math.floor(journal.endTime / 2);
  const row: Record<string, string> = {
    "M instructions": (journal.endTime / 1e6).toFixed(0),
    "Lanes, ms": await cpuMilliseconds(async () => activity.lanes()),
  };
  for (const [title, width] of Object.entries(WIDTHS)) {
    const request = { from: middle - width / 2, to: middle + width / 2, columns: COLUMNS };
    row[title] = await cpuMilliseconds(() => activity.picture(request));
  }
  journal.close();
  return row;
}

export async function benchActivity(folder: string): Promise<void> {
  const [pictures, traces] = [[], []] as Record<string, string>[][];
  for (const run of RUNS) {
    buildWorkload(folder, run[0]);
    measureTadb(folder, ["record", "-o", "run.tadb", ...run]);
    pictures.push({ Program: run.join(" "), ...(await timePictures(join(folder, "run.tadb"))) });
    const { seconds, peakMegabytes } = measureTadb(folder, ["export", "--no-races", "run.tadb"]);
    traces.push({
      Program: run.join(" "),
      "`export --no-races`, s": seconds.toFixed(1),
      "Trace, MB": (statSync(join(folder, "run.trace.json")).size / 2 ** 20).toFixed(0),
      "Peak MB": peakMegabytes.toFixed(0),
    });
  }
  printTable(pictures);
  printTable(traces);
}
