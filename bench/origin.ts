import { join } from "node:path";
import { originOf } from "../src/analysis/origin/index.ts";
import { openRecording } from "../src/debugger/open.ts";
import { evaluate, placeOf, scopeOf } from "../src/debugger/values/index.ts";
import { packagePath } from "../support/files.ts";
import { measureTadb, milliseconds, printTable } from "./measure.ts";

/** About 10^9 instructions. */
const ROUNDS = "1250";

/** The first question of a session, so that nothing is cached. */
async function measure(folder: string, args: readonly string[]): Promise<Record<string, string>> {
  measureTadb(folder, ["record", "-o", "relay.tadb", packagePath("bench/workloads/relay.c"), ...args]);
  const session = await openRecording(join(folder, "relay.tadb"));
  const scope = scopeOf(session);
  const { address, size } = placeOf(evaluate("last", scope))!;
  const journal = await session.recorded();
  const times: number[] = [];
  const start = process.cpuUsage();
  const taken = await milliseconds(async () => {
    for await (const row of originOf(journal, scope.state, scope.thread, { kind: "memory", address, size }))
      if (row.kind === "step") times.push(row.time);
  });
  const { user, system } = process.cpuUsage(start);
  await session.close();
  return {
    "`)origin` on": `relay ${args.join(" ")}`,
    "M instructions": (journal.endTime / 1e6).toFixed(0),
    Steps: String(times.length),
    "Oldest step at": `0t${times.at(-1)}`,
    ms: taken.toFixed(0),
    "CPU ms": ((user + system) / 1000).toFixed(0),
  };
}

export async function benchOrigin(folder: string): Promise<void> {
  printTable([await measure(folder, [ROUNDS]), await measure(folder, [ROUNDS, "indexed"])]);
}
