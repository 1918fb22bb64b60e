import { parseSoff } from "../engine/formats/soff.ts";
import { readMemory } from "../journal/state/machine-state.ts";
import { openLiveSession } from "../src/debugger/open.ts";
import type { Session } from "../src/debugger/session.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { packagePath } from "../support/files.ts";
import { cpuSeconds, printTable, SILENT_TERMINAL } from "./measure.ts";

interface Case {
  readonly rounds: number;
  readonly prepare: (session: Session) => void;
}

const LONG = 2_000_000;
/** Where in `data` the address of the local is. */
const LOCAL_POINTER = 260;

/** The CPU time to cross a loop, with every stop on the way: live, back again, and forward in the past. */
export async function benchHotLoops(): Promise<void> {
  const bytes = loadProgram(packagePath("bench/workloads/neighbours.c"));
  const { symbols } = parseSoff(bytes, "neighbours");
  const addressOf = (wanted: string): number => symbols.find(({ name }) => name === wanted)!.value;
  const breakAt = (session: Session, name: string, count: number = 1, command: string = ""): void =>
    session.setBreakpoint({ address: addressOf(name), count, command });
  const watch = (session: Session, address: number, reads: boolean): void =>
    session.setWatchpoint({ kind: "memory", address, length: 4, reads });
  const data = addressOf("_data");
  const local = ({ state, currentThread }: Session): number =>
    Buffer.from(readMemory(state!, currentThread!, data + LOCAL_POINTER, 4)!).readUInt32BE();
  const cases: Readonly<Record<string, Case>> = {
    Nothing: { rounds: LONG, prepare: () => {} },
    "Watchpoint on a global, 61 stops": { rounds: LONG, prepare: (session) => watch(session, data, false) },
    "The same, for reads too": { rounds: LONG, prepare: (session) => watch(session, data, true) },
    "Watchpoint on a local, 61 stops": {
      rounds: LONG,
      prepare: (session) => watch(session, local(session), false),
    },
    "Breakpoint with a count": { rounds: 500_000, prepare: (session) => breakAt(session, "_stir", LONG) },
    "Breakpoint with a command that reads a word": {
      rounds: 5000,
      prepare: (session) => breakAt(session, "_stir", LONG, "data/w"),
    },
  };
  const rows: Record<string, string>[] = [];
  for (const [title, { rounds, prepare }] of Object.entries(cases)) {
    const session = openLiveSession({ executable: { name: "neighbours", bytes }, terminal: SILENT_TERMINAL });
    try {
      for (const name of ["_begin", "_finish"]) breakAt(session, name);
      await session.run({ args: [String(rounds)] });
      const start = session.state!.time;
      session.breakpointHandler = async () => local(session) === 0;
      prepare(session);
      const seconds: string[] = [];
      for (const direction of ["forward", "backward", "forward"] as const) {
        const cross = async (): Promise<void> => {
          while ((await session.continue(direction, "job")).reason.kind === "watch");
        };
        seconds.push((await cpuSeconds(cross)).toFixed(2));
      }
      rows.push({
        "In the loop": title,
        Rounds: rounds.toLocaleString("en"),
        "M instructions": ((session.state!.time - start) / 1e6).toFixed(1),
        "Live, s": seconds[0],
        "Backward, s": seconds[1],
        "Forward again, s": seconds[2],
      });
    } finally {
      await session.close();
    }
  }
  printTable(rows);
}
