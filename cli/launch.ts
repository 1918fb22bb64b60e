import { FIRST_JOB } from "../engine/kernel/exit.ts";
import { SIG, describeSignal } from "../engine/kernel/signal-names.ts";
import { explainWaits } from "../src/analysis/deadlock.ts";
import { Run } from "../engine/run.ts";
import type { WindowOptions } from "../journal/file/window.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { printable } from "../support/text.ts";
import { leaveCores } from "./core-files.ts";
import { type MachineFlags, machineOptions } from "./machine-options.ts";
import { writeAll } from "./output.ts";
import { StandardStreams } from "./standard-streams.ts";

const DEADLOCK = 125;
const KILLED = 128;
/** Ctrl-C goes to the guest, which may catch it; this many stop the run whatever it does. */
const INSISTENCE = 3;

const say = (text: string): boolean => writeAll(2, `${printable(text)}\n`);

async function windowOf(journal: string, bytes: number): Promise<WindowOptions> {
  const { HoldingsFollower } = await import("../src/analysis/locks/follower.ts");
  return { bytes, holdings: new HoldingsFollower(journal) };
}

/** Runs a program to its end on tadb's own streams, and gives the exit status for it. */
export async function launch(
  name: string,
  args: string[],
  flags: MachineFlags & { keep?: number },
  journal?: string,
): Promise<number> {
  const terminal = new StandardStreams();
  const run = new Run({
    ...machineOptions(flags),
    name,
    bytes: loadProgram(name, say),
    args,
    terminal,
    journal,
    tuning: { keep: journal && flags.keep ? await windowOf(journal, flags.keep) : undefined },
  });
  const dumped = leaveCores(run.engine, { program: name, recording: journal, complain: say });
  const received: number[] = [];
  const listeners = (["SIGINT", "SIGTERM"] as const).map((signal) => {
    const listener = (): void => {
      received.push(signal === "SIGINT" ? SIG.INT : SIG.TERM);
      run.pause();
    };
    process.on(signal, listener);
    return () => process.off(signal, listener);
  });
  try {
    for (let passedOn = 0; (await run.advance()).kind !== "idle";) {
      if (received.length === passedOn) continue;
      passedOn = received.length;
      const signal = received[passedOn - 1];
      if (signal === SIG.TERM || passedOn >= INSISTENCE) return KILLED + signal;
      run.signalAll(signal);
    }
    return statusOf(run, dumped.has(FIRST_JOB));
  } finally {
    terminal.close();
    await run.close();
    for (const remove of listeners) remove();
  }
}

function statusOf(run: Run, leftCore: boolean): number {
  const { ending } = run;
  if (ending === null || !run.isOver) {
    say(["tadb: deadlock: no thread can ever run again", ...explainWaits(run.engine.machine)].join("\n  "));
    return DEADLOCK;
  }
  const { signal, status, time } = ending;
  if (signal === null) return status;
  // As a shell does, say nothing of the two signals that are a normal way to stop.
  if (signal.number !== SIG.INT && signal.number !== SIG.PIPE)
    say(`tadb: killed by ${describeSignal(signal)} at time 0t${time}${leftCore ? " (core dumped)" : ""}`);
  return KILLED + signal.number;
}
