import type { Observable } from "rxjs";
import type { Core } from "../../engine/dumps/core-reader.ts";
import type { Journal } from "../../journal/file/journal.ts";
import type { Recording } from "../../journal/file/recording.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Job, Signal, Thread } from "../../journal/state/tables.ts";
import type { LockStatus } from "../analysis/locks/status.ts";
import type { RegisterPlace } from "../analysis/writes/place.ts";

export type Direction = "forward" | "backward";

/** Whether a line step goes into calls or takes them whole. */
export type LineDepth = "into" | "over";

export interface Executable {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Breakpoint {
  readonly address: number;
  /** It stops on every `count`th hit. */
  readonly count: number;
  /** Text for the front end's `BreakpointHandler`; empty for none. */
  readonly command: string;
  /** Of one made by `setSourceBreakpoint`, which also stops children that are not being debugged. */
  readonly source?: SourceBreakpoint;
  /** In place of `count`: whether the nth hit stops, counted either way from where it was set. */
  readonly stopsAt?: (hit: number) => boolean;
  /** It is one of the `SharedMarks`. */
  readonly isShared?: boolean;
}

/** They hold in every job that runs one executable. A job's own mark at the same place comes first. */
export interface SharedMarks {
  readonly breakpoints: readonly Breakpoint[];
  readonly watchpoints: readonly Watchpoint[];
}

export interface SourceBreakpoint {
  readonly kind: "line" | "routine" | "instruction";
  /** What was asked for. The next three say where that is. */
  readonly place: string;
  readonly routine?: string;
  readonly file?: string;
  readonly line?: number;
  /** An expression. An arrival at which it is false is no hit. */
  readonly condition?: string;
}

/** Runs on every hit of a breakpoint that has a command, with the session standing there. True forces a stop. */
export type BreakpointHandler = (breakpoint: Breakpoint) => Promise<boolean>;

export type WatchedPlace =
  | { readonly kind: "memory"; readonly address: number }
  | { readonly kind: "comm"; readonly index: number }
  | WatchedRegister;

/** It belongs to the thread with the id `thread`. */
export type WatchedRegister = Exclude<RegisterPlace, { kind: "comm" }> & { readonly thread: number };

/** It stops on writes, the kernel's too, and on reads if `reads` is set. */
export type Watchpoint = (
  | { readonly kind: "memory"; readonly address: number; readonly length: number }
  | { readonly kind: "comm"; readonly index: number }
  | WatchedRegister
) & { readonly reads: boolean };

export interface WatchedValue {
  readonly value: bigint;
  /** Of a communication register. */
  readonly locked?: boolean;
}

export interface WatchReport {
  readonly watchpoint: Watchpoint;
  readonly job: number;
  readonly thread: number;
  readonly isWrite: boolean;
  /** Where the values are from: all of a range of up to 8 bytes, else the word that was touched. */
  readonly address: number;
  readonly size: number;
  readonly before: WatchedValue;
  readonly after: WatchedValue;
  /** All that is watched, laid out as by `readPlace`; undefined if unmapped or over a megabyte. */
  readonly whole: readonly [before: Uint8Array | undefined, after: Uint8Array | undefined];
}

export interface ThreadView {
  readonly thread: Thread;
  readonly pc: number;
  /** It hit the breakpoint at its pc and has not moved since. */
  readonly atBreakpoint: boolean;
  /** The signal that stopped it and is yet to be delivered. */
  readonly signal: Signal | undefined;
}

export interface JobView {
  readonly job: Job;
  /** In order of thread number. */
  readonly threads: readonly ThreadView[];
  /** The number of its current thread. */
  readonly currentThread: number;
}

export type StopReason =
  /** The motion went as far as was asked, or came to a breakpoint: see `Stop.threads`. */
  | { readonly kind: "arrived" }
  /** A breakpoint's handler moved the session and has reported that itself. */
  | { readonly kind: "handled" }
  | { readonly kind: "signal"; readonly job: number; readonly thread: number; readonly signal: Signal }
  /** Just after the access going forward, just before it going backward. */
  | ({ readonly kind: "watch" } & WatchReport)
  /** The job ended. `successor` is the job that became current, if one is left. */
  | {
      readonly kind: "terminated";
      readonly job: number;
      readonly thread: number;
      readonly signal: Signal | undefined;
      readonly successor: number | undefined;
    }
  /** The job cannot go on until one of these stopped jobs runs. */
  | { readonly kind: "waiting"; readonly job: number; readonly on: readonly number[] }
  /** Nothing can ever run again; one line of explanation for each thread. */
  | { readonly kind: "deadlock"; readonly explanation: readonly string[] }
  /** A search of the past was interrupted. */
  | { readonly kind: "interrupted" }
  /** There is nothing before, or a recording has nothing after. */
  | { readonly kind: "start" }
  | { readonly kind: "end" };

export interface Stop {
  readonly reason: StopReason;
  /** The threads whose places should be reported, in order; empty if none is left. */
  readonly threads: readonly ThreadView[];
}

/** How a timeline's first job has fared by its end. One that is "stopped" can go on. */
export type Outcome =
  | { readonly kind: "exited"; readonly status: number }
  | { readonly kind: "killed"; readonly signal: Signal }
  | { readonly kind: "stopped"; readonly signal: Signal | undefined }
  | { readonly kind: "deadlock" | "unfinished" };

export interface TimelineView {
  readonly number: number;
  /** Both are undefined for timeline 0. */
  readonly parent: number | undefined;
  readonly branchTime: number | undefined;
  /** As it is at its end. */
  readonly seed: number;
  /** Where it stands. */
  readonly time: number;
  readonly endTime: number;
  readonly outcome: Outcome;
}

/** What happens in the middle of a live motion. */
export type Notice =
  | { readonly kind: "new-job"; readonly job: number; readonly pid: number }
  /** Damage keeps a look at the past within these times. */
  | { readonly kind: "gap"; readonly start: number; readonly end: number };

export interface MotionOptions {
  /**
   * Default 1. A count of n does what n single motions would, but ends at a signal, an exit or either end.
   * Machine steps in the past cross signals and exits, so that n forward and n back always cancel.
   */
  readonly count?: number;
  /** At the live end only: go on from here. */
  readonly address?: number;
  /** At the live end only: deliver this in place of the pending signal; 0 for none. */
  readonly signal?: number;
}

export interface RunOptions {
  readonly args?: readonly string[];
  /** Host files for standard input and output. */
  readonly input?: string;
  readonly output?: string;
  readonly address?: number;
  /** Stop at the `count`th breakpoint; 0 stops before the first instruction. */
  readonly count?: number;
}

/**
 * What a front end sees of a live run or a recording. Jobs and threads go by the numbers that users see.
 * A request that cannot be met throws a `UserError`, such as "no process", and changes nothing.
 */
export interface Session {
  readonly kind: "live" | "recording";
  /** The machine at the present moment; undefined until a live session's first run. */
  readonly state: MachineState | undefined;
  /** The journal's first and last times. `state.time` is the present. */
  readonly startTime: number;
  readonly endTime: number;
  /** How many live runs have been started. A time means something only within one. */
  readonly runNumber: number;
  readonly notices: Observable<Notice>;
  /** At the end of a recording that ended in a deadlock, a line for each waiting thread; else none. */
  readonly deadlock: readonly string[];

  /** Who holds what at the present moment, and who waits, in all jobs. */
  locks(): Promise<readonly LockStatus[]>;

  /** The jobs that can be looked at now, in order. */
  jobs(): readonly JobView[];
  /** Job 0 when there is no process. */
  readonly currentJob: number;
  /** Undefined when there is no process. */
  readonly currentThread: Thread | undefined;
  /** A wrong number is refused with the valid ones. */
  focus(job: number, thread?: number): void;
  /**
   * The selected call of the current thread; 0 is the innermost. Any motion or change of thread selects the
   * innermost that is not the library's. A wrong number is refused.
   */
  frame: number;
  /** `state` with the programs that names and backtraces need, which a core's own lacks. */
  readonly sourceState: MachineState | undefined;
  /** What the current job runs, or would run; the same `bytes` object for the same program. */
  readonly executable: Executable | undefined;
  /** Changes what the next `run` starts. */
  setExecutable(executable: Executable | undefined): void;
  /** Set while `state`, the jobs and the threads are a core's. Nothing moves then, but a run can be started. */
  readonly core: Core | undefined;
  /** Shows a core until the next run. It has no effect on a recording, or while there is a process. */
  setCore(core: Core | undefined, thread?: number): void;
  /** The processors that later runs get, and the most they may get. */
  cpus: number;
  readonly availableCpus: number;
  /** Whether later runs start with the psw's SEQ and SQS bits set. True at first. */
  sequential: boolean;

  /** The current job's breakpoints, newest first. Setting one replaces any at that address. */
  readonly breakpoints: readonly Breakpoint[];
  setBreakpoint(breakpoint: Breakpoint): void;
  /** False if there was none. */
  deleteBreakpoint(address: number): boolean;
  breakpointHandler: BreakpointHandler | undefined;
  /** The current job's, newest first. Setting one replaces any at that place. */
  readonly watchpoints: readonly Watchpoint[];
  setWatchpoint(watchpoint: Watchpoint): void;
  /** False if there was none. */
  deleteWatchpoint(place: WatchedPlace): boolean;
  /**
   * Replaces the shared marks of the executable with this key in `state.programs`, also during a motion. Nothing
   * else deletes them. A breakpoint that is given again keeps its count of hits.
   */
  share(program: string, marks: SharedMarks): void;
  /**
   * Set before a run, it makes the live end behave as the past does: all jobs are debugged and run together, only
   * faults and fatal signals stop them, and `interrupt` sends no signal. `stepOver` and `stepOut` then heed
   * breakpoints going forward.
   */
  unobtrusive: boolean;
  /** Whether the current job's live children are held at birth. */
  inherit: boolean;
  /** The same for any job. */
  inherits(job: number): boolean;
  /** Marks the current job for `finishReleased`, for good. */
  releaseOnQuit(): void;
  isReleased(job: number): boolean;
  /** If a marked job is alive, kills the other debugged jobs and lets it run to its end, unwatched. */
  finishReleased(): Promise<void>;

  /** Starts afresh; in a recording, goes to the start and forward from there. */
  run(options?: RunOptions): Promise<Stop>;
  /** `:c` and `:C`, `:-c` and `:-C`. The scope matters at the live end only. */
  continue(direction: Direction, scope: "thread" | "job", options?: MotionOptions): Promise<Stop>;
  /** `:s` and `:-s`. Forward with no process, it makes one and stops at its first instruction. */
  stepThread(direction: Direction, options?: MotionOptions): Promise<Stop>;
  /** `:S` and `:-S`. */
  stepMachine(direction: Direction, options?: MotionOptions): Promise<Stop>;
  /** `:n` and `:-n`: as `stepThread`, but a call counts as one instruction. Breakpoints are passed. */
  stepOver(direction: Direction, options?: MotionOptions): Promise<Stop>;
  /** `:u` and `:-u`: to just after this routine's return, or just before its call. Breakpoints are passed. */
  stepOut(direction: Direction, options?: MotionOptions): Promise<Stop>;
  /**
   * `:l :L :-l :-L`: to where the current thread begins another source line, or to a breakpoint or watchpoint
   * on the way. Forward with no process, it makes one and stops at its first line.
   */
  stepLine(direction: Direction, depth: LineDepth, options?: MotionOptions): Promise<Stop>;
  goTo(time: number): Promise<Stop>;
  /** Kills the current job. */
  kill(): Promise<Stop>;
  /** Ctrl-C: makes the motion under way return soon. A live job is stopped by SIGINT. */
  interrupt(): void;

  /** These change the current thread or job, and are refused in the past. */
  writeMemory(address: number, bytes: Uint8Array): void;
  /** `name` is one of `REGISTERS`. */
  writeRegister(name: string, value: bigint): void;
  /** One element of a v register. */
  writeElement(register: number, element: number, value: bigint): void;
  writeComm(index: number, value: bigint, locked: boolean): void;

  /** The current timeline's number. The run itself is 0. */
  readonly timeline: number;
  /** Stands where that timeline was left. A wrong number is refused with the valid ones. */
  switchTimeline(number: number): Promise<Stop>;
  /** Makes the present the live end of a new timeline, which becomes current. A seed gives it another schedule. */
  branch(seed?: number): Promise<Stop>;
  timelines(): Promise<readonly TimelineView[]>;

  /** The whole run so far, for an analysis to read. Each timeline has its own, until the next run. */
  recorded(): Promise<Journal>;
  /** The file that the current timeline replays. */
  readonly recording: Recording | undefined;
  /** Says so if damage is why motions can go no further on that side. `goTo` can cross it. */
  gapAt(side: "start" | "end"): string | undefined;
  /** Writes the whole run so far as a recording, wherever the session stands. A live run can go on. */
  save(path: string): Promise<void>;
  /** Ends any live run and removes its temporary journal. */
  close(): Promise<void>;
}
