import { setTimeout } from "node:timers/promises";
import { FIRST_JOB } from "../engine/kernel/exit.ts";
import { SIG, describeSignal } from "../engine/kernel/signal-names.ts";
import { explainWaits } from "../src/analysis/deadlock.ts";
import { Run } from "../engine/run.ts";
import type { WindowOptions } from "../journal/file/window.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { DEADLOCK, KILLED } from "../support/exit-status.ts";
import { leaveCores } from "./core-files.ts";
import { GuestOutput } from "./guest-output.ts";
import { type MachineFlags, machineOptions } from "./machine-options.ts";
import { say } from "./output.ts";
import { showRecordProgress } from "./record-progress.ts";
import { StandardStreams } from "./standard-streams.ts";
import { catchStopSignals } from "./stop-signals.ts";

/** Ctrl-C goes to the guest, which may catch it; this many stop the run whatever it does. */
const INSISTENCE = 3;
/** The guest has stood still for this many pauses, of 1 ms, 2 ms and so on, when its recording is brought up to date. */
const PAUSES_BEFORE_FLUSH = 15;

async function windowOf(journal: string, bytes: number): Promise<WindowOptions> {
  const { HoldingsFollower } = await import("../src/analysis/locks/follower.ts");
  return { bytes, holdings: new HoldingsFollower(journal) };
}

/** Holds the guest until its output has been read, or `isStopped`. */
async function awaitReader(output: GuestOutput, run: Run, isStopped: () => boolean): Promise<void> {
  for (let pauses = 1; !output.catchUp() && !isStopped(); pauses++) {
    if (pauses === PAUSES_BEFORE_FLUSH) await run.flush();
    await setTimeout(Math.min(pauses, PAUSES_BEFORE_FLUSH));
  }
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
  const release = catchStopSignals((number) => {
    received.push(number);
    run.pause();
  });
  try {
    const output = (terminal.output = journal === undefined ? undefined : new GuestOutput(() => run.pause()));
    if (journal !== undefined) showRecordProgress(run, terminal);
    // The program does nothing until it is sure to be recorded.
    await run.flush();
    for (let passedOn = 0, isIdle = false; !isIdle;) {
      if (received.length > passedOn) {
        passedOn = received.length;
        const signal = received.find((number) => number !== SIG.INT) ?? SIG.INT;
        if (signal !== SIG.INT || passedOn >= INSISTENCE) return KILLED + signal;
        run.signalAll(signal);
      }
      isIdle = (await run.advance()).kind === "idle";
      const isStopped = (): boolean =>
        received.length > passedOn || (isIdle && run.ending?.signal?.number === SIG.INT);
      if (output !== undefined) await awaitReader(output, run, isStopped);
      if (isIdle && received.length > passedOn && output?.catchUp() === false)
        return KILLED + received[passedOn];
    }
    return statusOf(run, dumped.has(FIRST_JOB));
  } finally {
    terminal.close();
    await run.close();
    release();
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
