import { isatty } from "node:tty";
import { explorationJson, explore, type Stage } from "../src/analysis/explore/explore.ts";
import type { Shard } from "../src/analysis/explore/ledger.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { UserError } from "../support/errors.ts";
import { FINDING, KILLED } from "../support/exit-status.ts";
import { recordingName } from "../support/recording-name.ts";
import { printable } from "../support/text.ts";
import { describeExploration } from "./exploration-report.ts";
import { type MachineFlags, machineOptions } from "./machine-options.ts";
import { say, writeAll } from "./output.ts";
import { Progress } from "./progress.ts";
import { catchStopSignals } from "./stop-signals.ts";

export interface ExploreFlags extends MachineFlags {
  readonly runs?: number;
  readonly workers?: number;
  readonly shard?: Shard;
  readonly output?: string;
  readonly races?: boolean;
  readonly compareOutput?: boolean;
  readonly maxInstructions?: number;
  readonly json?: boolean;
}

const INTERRUPTED = 130;
const MOST_INPUT_MEGABYTES = 256;
const STAGES: Readonly<Record<Stage, string>> = {
  "first run": "running the plain schedule",
  shrinking: "a schedule fails; shrinking it",
  recording: "a schedule fails; recording it",
};

async function readInput(): Promise<Uint8Array> {
  if (isatty(0)) say("tadb: the program reads its input; type it once for all runs, and end with Ctrl-D");
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of process.stdin as AsyncIterable<Buffer>) {
    pieces.push(piece);
    if ((size += piece.length) > MOST_INPUT_MEGABYTES << 20)
      throw new UserError(`standard input is kept for all runs, and is over ${MOST_INPUT_MEGABYTES} MB`);
  }
  return Buffer.concat(pieces);
}

/** Shows how far a search is. Ctrl-C ends the search gently, and no signal leaves the recording open. */
class Watch {
  /** The number of the signal that came while the finding was being recorded. */
  stoppedBy: number | undefined;
  readonly #progress = new Progress();
  readonly #interrupt = new AbortController();
  #searchStart: number | undefined;

  get signal(): AbortSignal {
    return this.#interrupt.signal;
  }

  showStage(stage: Stage): void {
    this.#progress.show(STAGES[stage]);
  }

  showSearch(done: number, total: number): void {
    if (this.#searchStart === undefined) process.once("SIGINT", this.#abort);
    this.#searchStart ??= performance.now();
    const rate = Math.round((1000 * done) / Math.max(1, performance.now() - this.#searchStart));
    this.#progress.show(`${done} of ${total} schedules${done > 1 ? `, ${rate} a second` : ""}`);
  }

  async guard(recording: string, write: (stop: AbortSignal) => Promise<boolean>): Promise<boolean> {
    const stop = new AbortController();
    const release = catchStopSignals((number) => {
      this.stoppedBy ??= number;
      stop.abort();
    });
    const isWhole = await write(stop.signal).finally(release);
    if (!isWhole) say(`tadb: stopped while recording: ${recording} ends before the failure`);
    return isWhole;
  }

  end(): void {
    process.off("SIGINT", this.#abort);
    this.#searchStart = undefined;
    this.#progress.hide();
  }

  readonly #abort = (): void => this.#interrupt.abort();
}

/** `tadb explore`; gives its exit status. */
export async function exploreProgram(name: string, args: string[], flags: ExploreFlags): Promise<number> {
  const recording = recordingName(name, flags.output);
  const { cpus, directories, environment, epoch, limits } = machineOptions(flags);
  const subject = {
    name,
    bytes: loadProgram(name, say),
    args,
    cpus,
    directories,
    environment,
    epoch,
    limits,
  };
  const watch = new Watch();
  const result = await explore(subject, {
    ...flags,
    recording,
    readInput: () => (watch.end(), readInput()),
    signal: watch.signal,
    onProgress: (done, total) => watch.showSearch(done, total),
    onStage: (stage) => watch.showStage(stage),
    whileRecording: (write) => watch.guard(recording, write),
  }).finally(() => watch.end());
  const text = flags.json
    ? JSON.stringify(explorationJson(result), undefined, 2)
    : describeExploration(result, [name, ...args], flags)
        .map(printable)
        .join("\n");
  writeAll(1, `${text}\n`);
  if (watch.stoppedBy !== undefined) return KILLED + watch.stoppedBy;
  return result.finding !== undefined ? FINDING : result.interrupted ? INTERRUPTED : 0;
}
