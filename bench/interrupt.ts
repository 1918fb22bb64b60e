import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseSoff } from "../engine/formats/soff.ts";
import { openRecording } from "../src/debugger/open.ts";
import type { Session } from "../src/debugger/session.ts";
import { buildWorkload, measureTadb, percentile, printTable } from "./measure.ts";

const ROUNDS = 20_000_000;
const SAMPLES = 10;

/** From the moment that Ctrl-C is due, so that the time for which the search keeps it waiting counts. */
async function latency(session: Session, delay: number): Promise<number> {
  const due = performance.now() + delay;
  setTimeout(() => session.interrupt(), delay);
  const { reason, threads } = await session.continue("backward", "job");
  if (reason.kind !== "interrupted" || threads.length === 0)
    throw new Error("the search was not interrupted");
  return performance.now() - due;
}

/** How soon a long backward search gives way to Ctrl-C. */
export async function benchInterrupt(folder: string): Promise<void> {
  buildWorkload(folder, "churn");
  measureTadb(folder, ["record", "churn", String(ROUNDS)]);
  const { symbols } = parseSoff(readFileSync(join(folder, "churn")), "churn");
  const addressOf = (wanted: string): number => symbols.find(({ name }) => name === wanted)!.value;
  const searches: Record<string, (session: Session) => void> = {
    "Watchpoint for reads on a busy page": (session) =>
      session.setWatchpoint({ kind: "memory", address: addressOf("_data"), length: 4, reads: true }),
    "Breakpoint that is hit but never stops": (session) =>
      session.setBreakpoint({ address: addressOf("_stir"), count: 2 * ROUNDS, command: "" }),
  };
  const rows: Record<string, string>[] = [];
  for (const [name, prepare] of Object.entries(searches)) {
    const session = await openRecording(join(folder, "churn.tadb"));
    prepare(session);
    const times: number[] = [];
    for (let n = 0; n < SAMPLES; n++) {
      await session.goTo(Math.floor((session.endTime - 1) * (1 - n / (2 * SAMPLES))));
      times.push(await latency(session, 50 + 23 * n));
    }
    rows.push({
      "Backward search": name,
      "M instructions": (session.endTime / 1e6).toFixed(0),
      "Ctrl-C, median ms": percentile(times, 0.5).toFixed(0),
      "Ctrl-C, worst ms": percentile(times, 1).toFixed(0),
    });
    await session.close();
  }
  printTable(rows);
}
