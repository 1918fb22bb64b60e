import { resolve } from "node:path";
import { isatty } from "node:tty";
import { explore } from "../src/analysis/explore/explore.ts";
import type { Shard } from "../src/analysis/explore/ledger.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { UserError } from "../support/errors.ts";
import { printable } from "../support/text.ts";
import { defaultRecording } from "./commands/record.ts";
import { describeExploration } from "./exploration-report.ts";
import { type MachineFlags, machineOptions } from "./machine-options.ts";
import { writeAll } from "./output.ts";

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

const FINDING = 1;
const INTERRUPTED = 130;
const MOST_INPUT_MEGABYTES = 256;
const PROGRESS_MILLISECONDS = 200;
const CLEAR_LINE = "\r\x1b[K";

const say = (text: string): boolean => writeAll(2, `${printable(text)}\n`);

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

/** The line that counts schedules on a terminal. While they are counted, Ctrl-C ends the search gently. */
class Progress {
  readonly #interrupt = new AbortController();
  readonly #start = performance.now();
  #due = this.#start + PROGRESS_MILLISECONDS;
  #isListening = false;
  #isShown = false;

  get signal(): AbortSignal {
    return this.#interrupt.signal;
  }

  show(done: number, total: number): void {
    if (!this.#isListening) process.once("SIGINT", this.#abort);
    this.#isListening = true;
    const now = performance.now();
    if (now < this.#due) return;
    this.#due = now + PROGRESS_MILLISECONDS;
    const rate = Math.round((1000 * done) / (now - this.#start));
    if (isatty(2))
      this.#isShown = writeAll(2, `${CLEAR_LINE}${done} of ${total} schedules, ${rate} a second`);
  }

  end(): void {
    process.off("SIGINT", this.#abort);
    if (this.#isShown) writeAll(2, CLEAR_LINE);
    this.#isListening = this.#isShown = false;
  }

  readonly #abort = (): void => this.#interrupt.abort();
}

/** `tadb explore`; gives its exit status. */
export async function exploreProgram(name: string, args: string[], flags: ExploreFlags): Promise<number> {
  const recording = flags.output ?? defaultRecording(name);
  if (resolve(recording) === resolve(name))
    throw new UserError(`recording to ${recording} would overwrite the program`);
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
  const progress = new Progress();
  const result = await explore(subject, {
    ...flags,
    recording,
    readInput: () => (progress.end(), readInput()),
    signal: progress.signal,
    onProgress: (done, total) => progress.show(done, total),
  }).finally(() => progress.end());
  const { finding, ...summary } = result;
  const text = flags.json
    ? JSON.stringify({ found: finding !== undefined, ...summary, ...finding }, undefined, 2)
    : describeExploration(result, [name, ...args], flags)
        .map(printable)
        .join("\n");
  writeAll(1, `${text}\n`);
  return finding !== undefined ? FINDING : result.interrupted ? INTERRUPTED : 0;
}
