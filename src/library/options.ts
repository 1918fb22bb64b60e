export interface Abortable {
  /** Ends the call, which then rejects with a `TadbError` whose code is `aborted`. */
  readonly signal?: AbortSignal;
}

/** What a program is given, by `record` and `explore` alike. */
export interface RunOptions extends Abortable {
  readonly args?: readonly string[];
  /** All of its standard input; by default there is none. */
  readonly input?: string | Uint8Array;
  /** Its environment; none of the host's is passed on. */
  readonly env?: Readonly<Record<string, string>>;
  /** The folder in which it starts, and which it may use; by default the host's working directory. */
  readonly cwd?: string;
  /** Other folders that it may use. */
  readonly directories?: readonly string[];
  /** Processors for `spawn` and `pfork`; 2 by default. */
  readonly cpus?: number;
  /** Where its clock starts; 2026-01-01 by default. */
  readonly date?: Date;
  /** As the flags `--max-jobs` and so on. Sizes are in bytes. */
  readonly limits?: {
    readonly [Name in "jobs" | "threads" | "descriptors" | "files" | "memory" | "stack" | "output"]?: number;
  };
  /** The file to record into; by default `NAME.tadb` in the host's working directory. */
  readonly output?: string;
}
