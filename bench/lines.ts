import { openLiveSession } from "../src/debugger/open.ts";
import type { Direction } from "../src/debugger/session.ts";
import { deleteSourceBreakpoint, setSourceBreakpoint } from "../src/debugger/source-breakpoints.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { packagePath } from "../support/files.ts";
import { milliseconds, printTable, SILENT_TERMINAL } from "./measure.ts";

/** Each motion is made at the live end, taken back, and made again in the past. */
export async function benchLines(): Promise<void> {
  const bytes = loadProgram(packagePath("bench/workloads/steps.c"));
  const session = openLiveSession({ executable: { name: "steps", bytes }, terminal: SILENT_TERMINAL });
  const rows: Record<string, string>[] = [];
  const measure = async (name: string, move: (direction: Direction) => Promise<unknown>): Promise<void> => {
    const start = session.state!.time;
    const seconds: string[] = [];
    for (const direction of ["forward", "backward", "forward"] as const)
      seconds.push(((await milliseconds(() => move(direction))) / 1000).toFixed(1));
    const millions = ((session.state!.time - start) / 1e6).toFixed(0);
    rows.push({
      Motion: name,
      "M instructions": millions,
      "Live, s": seconds[0],
      "Backward, s": seconds[1],
      "Forward again, s": seconds[2],
    });
  };
  const over = (direction: Direction): Promise<unknown> => session.stepLine(direction, "over");
  try {
    await over("forward");
    setSourceBreakpoint(session, "13", "i == n - 1");
    await measure("A condition that is true at the millionth hit", (way) => session.continue(way, "job"));
    deleteSourceBreakpoint(session, "13");
    await session.stepLine("forward", "over", { count: 3 });
    await measure("`:L` over a call", over);
    await measure("`:l` over a loop on one line", (way) => session.stepLine(way, "into"));
    await session.stepLine("forward", "into", { count: 2 });
    await measure("`:L` over recursive calls", over);
  } finally {
    await session.close();
  }
  printTable(rows);
}
