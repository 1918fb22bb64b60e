import { rmSync } from "node:fs";
import { join } from "node:path";
import { openRecording } from "../src/debugger/open.ts";
import type { Session } from "../src/debugger/session.ts";
import { programOf } from "../src/program/program.ts";
import { buildWorkload, measureTadb, milliseconds, percentile, printTable } from "./measure.ts";

/** Arguments for a little over 10^9 instructions, and then for 10^10. */
const RUNS: readonly (readonly [string, number])[] = [
  ["sieve", 1150],
  ["sort", 1350],
  ["crc", 870],
  ["matmul", 1300],
  ["bank", 1730],
  ["sort", 13_500],
];
const SAMPLES = 300;
const GOLDEN_RATIO = 0.6180339887;

/** Spread evenly, and in no order. */
const momentsIn = (end: number, count: number): number[] =>
  Array.from({ length: count }, (_, n) => Math.ceil((((n + 1) * GOLDEN_RATIO) % 1) * (end - 1)));

async function withSession<Result>(
  path: string,
  use: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = await openRecording(path);
  return use(session).finally(() => session.close());
}

/** Milliseconds for going to moments all over a recording, and for one step back from each. */
export function seekTimes(path: string, count: number): Promise<{ seeks: number[]; steps: number[] }> {
  return withSession(path, async (session) => {
    const [seeks, steps]: number[][] = [[], []];
    for (const time of momentsIn(session.endTime, count)) {
      seeks.push(await milliseconds(() => session.goTo(time)));
      steps.push(await milliseconds(() => session.stepThread("backward")));
    }
    return { seeks, steps };
  });
}

function runBackToMain(path: string): Promise<{ end: number; took: number }> {
  return withSession(path, async (session) => {
    const { bytes, name } = session.executable!;
    const address = programOf(bytes, name).symbols.named("_main", "routine")!.value;
    session.setBreakpoint({ address, count: 1, command: "" });
    const took = await milliseconds(() => session.continue("backward", "job"));
    if (!session.jobs()[0].threads[0].atBreakpoint) throw new Error("the search did not reach main");
    return { end: session.endTime, took };
  });
}

const peakAfterSeeks = (folder: string, end: number, count: number): string => {
  const commands = momentsIn(end, count).map((time) => `0t${time}:g\n`);
  return measureTadb(folder, ["replay", "long.tadb"], commands.join("")).peakMegabytes.toFixed(0);
};

export async function benchSeeking(folder: string): Promise<void> {
  const rows: Record<string, string>[] = [];
  const path = join(folder, "long.tadb");
  for (const [name, rounds] of RUNS) {
    buildWorkload(folder, name);
    const record = measureTadb(folder, ["record", "-o", path, name, String(rounds)]);
    const openings = [1, 2, 3].map(() => measureTadb(folder, ["replay", path]).seconds);
    const { seeks, steps } = await seekTimes(path, SAMPLES);
    const { end, took } = await runBackToMain(path);
    const spread = (times: number[]): string =>
      [0.5, 0.99].map((share) => percentile(times, share).toFixed(1)).join(" / ");
    rows.push({
      Program: `${name} ${rounds}`,
      "M instructions": (end / 1e6).toFixed(0),
      "Open, s": percentile(openings, 0.5).toFixed(2),
      "Go to a time, ms": spread(seeks),
      "Step back, ms": spread(steps),
      "Back to `main`, s": (took / 1000).toFixed(3),
      "Recorder, MB": record.peakMegabytes.toFixed(0),
      "Replay, MB": peakAfterSeeks(folder, end, SAMPLES),
    });
    if (rows.length === RUNS.length)
      console.log(`Replay of the last, after 10,000 seeks: ${peakAfterSeeks(folder, end, 10_000)} MB.\n`);
    rmSync(path);
  }
  printTable(rows);
}
