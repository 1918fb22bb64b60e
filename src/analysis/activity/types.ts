// Plain data, fit for JSON. Times count instructions, and a span runs from `start` to just before `end`.
// Names come from the user's program, and are text to be escaped.

export interface ThreadLane {
  /** The journal's id, which is never reused. All else names a thread by it. */
  readonly id: number;
  /** The number that adb shows, as in "job 0/2". */
  readonly number: number;
  /** Where it began: `main`, a pthread's start routine, or the routine that spawned or forked it. */
  readonly routine: string | null;
  /** Not before the recording's start. */
  readonly birth: number;
  /** Null if it lives to the recording's end. */
  readonly end: number | null;
  /** The thread that made it. */
  readonly parent: number | null;
}

export interface JobLanes {
  /** The number that adb shows. */
  readonly id: number;
  readonly pid: number;
  /** The last program that it ran, without its folder. */
  readonly program: string;
  /** In order of birth. */
  readonly threads: readonly ThreadLane[];
}

export interface Mark {
  /** A crash is a job's death by a signal. */
  readonly kind: "crash" | "deadlock" | "exit" | "exec";
  /** A time at which the debugger can show it. */
  readonly time: number;
  readonly thread: number;
  readonly text: string;
}

export interface Lanes {
  readonly start: number;
  readonly end: number;
  readonly jobs: readonly JobLanes[];
  readonly marks: readonly Mark[];
  /** Sentences on what is missing, as of a file that was cut short. */
  readonly notes: readonly string[];
}

export interface PictureRequest {
  /** From `from` to just before `to`. Both are rounded outward, and brought within the recording. */
  readonly from: number;
  readonly to: number;
  /** The width in pixels. What is narrower than a column is merged with its neighbours. */
  readonly columns: number;
  /** The ids of the lanes that are wanted; by default, all. */
  readonly threads?: readonly number[];
  /** Makes the picture's promise reject with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Spans are cut to the picture's range. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** It stands for this many, each narrower than a column, and has the name of the one that took longest. */
  readonly merged?: number;
  /** It was seen at sampled instants only: its ends are guesses, and it may have had breaks. */
  readonly sampled?: true;
}

export type ThreadState = "running" | "ready" | "blocked";

export interface StateSpan extends Span {
  /** Of a merged span, the one that took longest. */
  readonly state: ThreadState;
  /** Of a blocked span: "mutex accounts[3].lock", "data in a pipe". */
  readonly waitsFor?: string;
  /** Of a merged span: the part of its time, from 0 to 1, that was spent in each state. */
  readonly shares?: Readonly<Record<ThreadState, number>>;
}

export interface CallSpan extends Span {
  readonly name: string;
  /** 0 for the thread's outermost routine. */
  readonly depth: number;
  /** A routine of libc that the program called. What that calls in turn is not shown. */
  readonly library: boolean;
}

export interface LockSpan extends Span {
  readonly name: string;
  /** "mutex", "read lock", "write lock", "spin lock", "tas lock" or "communication register". */
  readonly kind: string;
  /** Locks that are held together have different rows, from 0. */
  readonly row: number;
}

/** Each list is in order of `start`. Spans of one depth or row do not overlap. */
export interface LanePicture {
  readonly thread: number;
  readonly states: readonly StateSpan[];
  readonly calls: readonly CallSpan[];
  readonly locks: readonly LockSpan[];
}

export type ArrowKind =
  | ("spawn" | "create" | "fork" | "join" | "wait")
  | ("lock" | "condition" | "semaphore" | "barrier" | "pipe" | "comm");

export interface Moment {
  readonly thread: number;
  readonly time: number;
}

/** One thread made another, or let it go on. It ends in the picture's range, and may begin before it. */
export interface Arrow {
  readonly kind: ArrowKind;
  readonly from: Moment;
  readonly to: Moment;
  /** Of the object that was handed over. */
  readonly name?: string;
  /** It stands for this many, which end near it in the same lane. */
  readonly merged?: number;
}

/**
 * - `exact`: all is there, one by one.
 * - `merged`: all was read, and the spans and arrows that have `merged` stand for several.
 * - `partial`: what is shown is true, but some is left out.
 * - `sampled`: the spans that have `sampled` are guesses from some instants.
 * - `omitted`: nothing is shown.
 */
export type Fidelity = "exact" | "merged" | "partial" | "sampled" | "omitted";

export type Layer = "states" | "calls" | "locks" | "arrows";

export interface Picture {
  readonly from: number;
  readonly to: number;
  /** Those of the threads that lived in the range, in order of id. */
  readonly lanes: readonly LanePicture[];
  readonly arrows: readonly Arrow[];
  readonly fidelity: Readonly<Record<Layer, Fidelity>>;
  /** Sentences for the user on what is approximate or left out. */
  readonly notes: readonly string[];
}

/** What `new Activity(journal)` in index.ts gives. */
export interface ActivitySource {
  lanes(): Lanes;
  picture(request: PictureRequest): Promise<Picture>;
}
