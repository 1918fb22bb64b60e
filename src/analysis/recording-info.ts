import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import type { Damage } from "../../journal/file/damage.ts";
import { Recording } from "../../journal/file/recording.ts";
import { Fold } from "../../journal/fold/fold.ts";

export interface RecordingInfo {
  readonly format: number;
  readonly command: readonly string[];
  readonly instructions: number;
  readonly bytes: number;
  /** How many there have been in all. */
  readonly jobs: number;
  readonly threads: number;
  /** False if the recorder did not get to close the file. */
  readonly complete: boolean;
  readonly start: number;
  readonly end: number;
  readonly seed: number;
  readonly cpus: number;
  /** How the first job ended: with a status, or by a signal. Both are null if it did not. */
  readonly status: number | null;
  readonly signal: number | null;
  readonly writer: string;
  /** Absent if none was found. */
  readonly damage?: readonly Damage[];
}

export function infoOf(recording: Recording): RecordingInfo {
  const last = recording.attempt(() => new Fold(recording.stretches.at(-1)!).stateAt(recording.endTime));
  const { startTime: start, endTime: end, file, complete, damage } = recording;
  const [{ header }] = recording.stretches;
  const { nextJob: jobs, nextThread: threads, seed, cpus } = last.system[0];
  const { ending } = last.jobs[FIRST_JOB];
  return {
    format: file.version,
    command: header.command,
    instructions: end - start,
    bytes: file.size,
    jobs,
    threads,
    complete,
    start,
    end,
    seed,
    cpus,
    status: ending?.signal === null ? ending.status : null,
    signal: ending?.signal?.number ?? null,
    writer: header.writer,
    ...(damage.length > 0 && { damage }),
  };
}

export function recordingInfo(path: string): RecordingInfo {
  const recording = new Recording(path);
  try {
    return infoOf(recording);
  } finally {
    recording.close();
  }
}
