import type { SourceLine, ThreadName } from "./findings.ts";

/** The whole machine just before instruction `time`. It never changes, and can be read until its recording is closed. */
export interface State {
  readonly time: number;
  /** Of all jobs that are alive, in order of job and of thread number. */
  readonly threads: readonly ThreadState[];
  /** The thread that runs next, or that crashed; null once all have ended. */
  readonly current: ThreadState | null;
  /** `current.evaluate(expression)`. */
  evaluate(expression: string): Value;
}

export interface ThreadState extends ThreadName {
  /** Whether it is blocked in the kernel. */
  readonly waiting: boolean;
  /** Its calls, innermost first. */
  stack(): Frame[];
  /** A C expression, in the call with that index in `stack()`; by default the innermost that is not libc's. */
  evaluate(expression: string, frame?: number): Value;
  /** The parameters and locals of that call. */
  locals(frame?: number): Record<string, Value>;
  /** `pc`, `psw`, `a0` to `a7`, `s0` to `s7`, `vl`, `vs`, `vml` and `vmu`, unsigned. */
  registers(): Record<string, bigint>;
  /** Bytes as this thread sees them. The machine is big-endian. */
  memory(address: number, length: number): Uint8Array;
}

export interface Frame extends SourceLine {
  readonly pc: number;
  /** Whether it is libc's. */
  readonly library: boolean;
}

export interface Value {
  /** As C spells it. */
  readonly type: string;
  /** As `)print` shows it. */
  readonly text: string;
  /** Of an integer, an enumeration, a pointer or a float; a bigint if it is a 64-bit integer. Otherwise null. */
  readonly value: number | bigint | null;
  /** Null if it is not in memory. */
  readonly address: number | null;
}
