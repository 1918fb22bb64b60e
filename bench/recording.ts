import { rmSync } from "node:fs";
import { join } from "node:path";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { openRecording } from "../src/debugger/open.ts";
import { packagePath } from "../support/files.ts";
import { measureTadb, milliseconds, percentile, printTable } from "./measure.ts";

/** Each program's argument, chosen for about half a billion instructions. */
const WORKLOADS = { sieve: 600, sort: 600, crc: 400, matmul: 600 };
const SAMPLES = 100;
/** Spreads the samples evenly and in no order. */
const GOLDEN_RATIO = 0.6180339887;

/** One step back from moments all over the recording. */
async function stepBackTimes(path: string): Promise<number[]> {
  const session = await openRecording(path);
  const times: number[] = [];
  for (let n = 1; n <= SAMPLES; n++) {
    await session.goTo(Math.ceil(((n * GOLDEN_RATIO) % 1) * (session.endTime - 1)));
    times.push(await milliseconds(() => session.stepThread("backward")));
  }
  await session.close();
  return times;
}

export async function benchRecording(folder: string): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const [name, rounds] of Object.entries(WORKLOADS)) {
    measureTadb(folder, ["cc", "-o", name, packagePath("bench/workloads", `${name}.c`)]);
    const run = measureTadb(folder, ["run", name, String(rounds)]);
    const record = measureTadb(folder, ["record", name, String(rounds)]);
    if (record.stdout !== run.stdout) throw new Error(`${name} prints something else when recorded`);
    const path = join(folder, `${name}.tadb`);
    const { instructions, bytes } = recordingInfo(path);
    const steps = await stepBackTimes(path);
    rmSync(path);
    const millions = instructions / 1e6;
    rows.push({
      Program: `${name} ${rounds}`,
      "M instructions": millions.toFixed(0),
      "`run`, M/s": (millions / run.seconds).toFixed(0),
      "`record`, M/s": (millions / record.seconds).toFixed(0),
      "Bytes/instruction": (bytes / instructions).toFixed(3),
      "Peak MB": record.peakMegabytes.toFixed(0),
      "Step back, median ms": percentile(steps, 0.5).toFixed(1),
      "Step back, worst ms": percentile(steps, 1).toFixed(1),
    });
  }
  printTable(rows);
}
