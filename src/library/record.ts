import { MAXIMUM_SEED } from "../../engine/limits.ts";
import { Run } from "../../engine/run.ts";
import { parseSchedule } from "../../engine/schedule/notation.ts";
import { explainWaits } from "../analysis/deadlock.ts";
import { HoldingsFollower } from "../analysis/locks/follower.ts";
import { abortable, optional, text, whole } from "./boundary.ts";
import type { Program } from "./build.ts";
import { KeptStreams } from "./kept-streams.ts";
import type { RunOptions } from "./options.ts";
import { prepare } from "./subject.ts";

export interface RecordOptions extends RunOptions {
  /** Which schedule the threads get; 0 by default. The same seed gives the same run. */
  readonly seed?: number;
  /** Switches to follow instead, as `explore` gives them. */
  readonly schedule?: string;
  /** The most bytes of disk to use; only the end of a longer run is kept. */
  readonly keep?: number;
}

/** How a run ended. A program that fails is no error. */
export interface RunResult {
  /** The file that was written, for `open` and `findRaces`. */
  readonly recording: string;
  /** The first job's exit status, or the signal that killed it; otherwise null. */
  readonly status: number | null;
  readonly signal: number | null;
  /** If it ended because no thread could ever run again, a line for each that waits; otherwise null. */
  readonly deadlock: readonly string[] | null;
  readonly instructions: number;
  /** The last 16 MB of each, read as UTF-8. */
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program and its children to their end, and records all that they do, as `tadb record` does. */
export function record(program: string | Program, options: RecordOptions = {}): Promise<RunResult> {
  return abortable(options, async () => {
    const seed = optional(whole, "seed", options.seed, 0, MAXIMUM_SEED);
    const schedule =
      options.schedule === undefined ? undefined : parseSchedule(text("schedule", options.schedule));
    const bytes = optional(whole, "keep", options.keep, 1);
    const { subject, recording } = prepare(program, options);
    const terminal = new KeptStreams(subject.input!);
    const keep = bytes === undefined ? undefined : { bytes, holdings: new HoldingsFollower(recording) };
    const run = new Run({ ...subject, seed, schedule, terminal, journal: recording, tuning: { keep } });
    try {
      // The program does nothing until it is sure to be recorded.
      await run.flush();
      await run.finish(options.signal);
    } finally {
      await run.close();
    }
    const { ending, engine } = run;
    return {
      recording,
      status: ending?.signal === null ? ending.status : null,
      signal: ending?.signal?.number ?? null,
      deadlock: run.isOver ? null : explainWaits(engine.machine),
      instructions: engine.machine.time,
      stdout: terminal.textOf(1),
      stderr: terminal.textOf(2),
    };
  });
}
