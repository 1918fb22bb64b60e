// The JSON of `tadb explore`, which docs/explore.md describes.

/** Where a thread stands in the program's own code. What is not known is absent. */
interface Position {
  readonly job?: number;
  /** The thread's number in its job, which adb shows. */
  readonly number?: number;
  readonly address?: number;
  readonly function?: string;
  readonly file?: string;
  readonly line?: number;
  readonly text?: string;
  /** The routine of libc that it has called from there and is still in. */
  readonly inside?: string;
}

interface Failure extends Position {
  readonly kind: "signal" | "exit" | "deadlock" | "limit" | "output" | "race" | "heap";
  readonly message: string;
  readonly details: readonly string[];
  /** For a deadlock or an overlong run: where each of the waits in `details` is. */
  readonly waits?: readonly Position[];
  /** Counted from 0 in order of birth, over all jobs. */
  readonly thread?: number;
  readonly signal?: number;
  readonly status?: number;
  /** After a memory fault. */
  readonly access?: { readonly kind: "read" | "write" | "jump"; readonly address: number };
  /** The last lines that the program wrote. */
  readonly output: readonly string[];
}

interface Switch extends Position {
  readonly kind: "preemption" | "wait" | "end";
  readonly thread: number;
  readonly to: number;
  /** Which arrival or wait of that thread it is. */
  readonly count: number;
}

interface Search {
  /** How many were tried. */
  readonly schedules: number;
  /** Always false here, since an aborted search rejects. */
  readonly interrupted: boolean;
  /** False if the program never has a second thread or job, so that it has only one schedule. */
  readonly concurrent: boolean;
}

export interface ExplorationFinding extends Search {
  readonly found: true;
  /** The number of the run that failed, from 0. */
  readonly run: number;
  readonly failure: Failure;
  /** For a difference in output: the last lines of the first run's. */
  readonly expected?: readonly string[];
  /** Repeats the failure, as the `schedule` of `record`. */
  readonly schedule: string;
  readonly preemptions: number;
  readonly switches: readonly Switch[];
  /** False if the schedule fails only while standard output is not a terminal. */
  readonly holdsOnTerminal: boolean;
  /** The file in which the failure is recorded. */
  readonly recording: string;
}

/** What `tadb explore --json` prints. */
export type Exploration = ExplorationFinding | (Search & { readonly found: false });
