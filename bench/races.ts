import { join } from "node:path";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { buildWorkload, measureTadb, printTable } from "./measure.ts";

/** A run four times as long shows whether memory follows its length. */
const ROUNDS = [200, 800];

export function benchRaces(folder: string): void {
  buildWorkload(folder, "bank");
  const rows = ROUNDS.map((rounds) => {
    const record = measureTadb(folder, ["record", "-o", "races.tadb", "bank", String(rounds)]);
    const races = measureTadb(folder, ["races", "races.tadb"]);
    const millions = recordingInfo(join(folder, "races.tadb")).instructions / 1e6;
    return {
      Program: `bank ${rounds}`,
      "M instructions": millions.toFixed(0),
      "`record`, s": record.seconds.toFixed(1),
      "`races`, s": races.seconds.toFixed(1),
      "`races`, M/s": (millions / races.seconds).toFixed(0),
      "Peak MB": races.peakMegabytes.toFixed(0),
    };
  });
  printTable(rows);
}
