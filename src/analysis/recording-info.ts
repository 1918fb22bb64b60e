import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import { Journal } from "../../journal/file/journal.ts";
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
}

export function recordingInfo(path: string): RecordingInfo {
  const journal = new Journal(path);
  try {
    const { startTime: start, endTime: end, header, file, complete } = journal;
    const last = new Fold(journal).stateAt(end);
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
    };
  } finally {
    journal.close();
  }
}
