/** The kernel's side of the machine, as tables of small immutable rows. Ids are never reused. */

export const PAGE_SIZE = 4096;
export const PAGE_SHIFT = 12;
/** For comparing with; never written. */
export const ZERO_PAGE = new Uint8Array(PAGE_SIZE);

export const READ = 4;
export const WRITE = 2;
export const EXECUTE = 1;

export interface Mapping {
  readonly start: number;
  readonly end: number;
  readonly protection: number;
  readonly kind: "text" | "data" | "bss" | "stack" | "system" | "anonymous" | "file";
  /** Whose pages these are: the job's, each thread's own, or those of a store that jobs share. */
  readonly store: "job" | "thread" | number;
  /** The address at which the store's page 0 would lie; absent for 0. */
  readonly origin?: number;
}

export interface Signal {
  readonly number: number;
  /** Says which fault it was; 0 for a signal that was sent. */
  readonly code: number;
  /** The thread it is meant for, or null for any. */
  readonly thread: number | null;
}

export interface PendingSignal extends Signal {
  /** The pid that it came from, or 0. */
  readonly sender: number;
  /** A fault's address; for a child's end, its wait status with bit 16 set. */
  readonly detail: number;
  /** The load or store that faulted, which a handler returns to. */
  readonly retry: number | null;
}

/** What `sigvec` set for one signal. */
export interface SignalAction {
  readonly number: number;
  /** An address; or 0 for the default, or 1 to ignore. */
  readonly handler: number;
  readonly mask: number;
  readonly flags: number;
}

export type TimerName = "real" | "virtual" | "profiling";

/** In nanoseconds: of the clock for a real timer, and otherwise of the job's processor time. */
export interface Timer {
  readonly deadline: number;
  /** 0 if it fires once. */
  readonly interval: number;
}

/** What `spawn` or `pfork` posted. */
export interface ThreadRequest {
  readonly pc: number;
  readonly sp: number;
  readonly ap: number;
  readonly fp: number;
  readonly psw: number;
  readonly poster: number;
  readonly team: number;
  readonly time: number;
  /** The first taker uses a `pfork` up. */
  readonly once: boolean;
}

export interface Ending {
  /** The first time at which the job was over. */
  readonly time: number;
  readonly status: number;
  readonly signal: Signal | null;
}

export interface Descriptor {
  readonly file: number;
  readonly closeOnExec: boolean;
}

export interface Job {
  readonly id: number;
  readonly pid: number;
  /** The job that will wait for it; null for the first job and for an orphan. */
  readonly parent: number | null;
  /** The jobs that it descends from while running the same executable, nearest last. */
  readonly lineage: readonly number[];
  /** The executable's path, and its key in `MachineState.programs`. */
  readonly name: string;
  readonly program: string;
  readonly store: number;
  /** In address order. */
  readonly mappings: readonly Mapping[];
  readonly heapStart: number;
  readonly heapEnd: number;
  /** Thread ids, in order of thread number. A job killed by a signal keeps them until the next trap. */
  readonly threads: readonly number[];
  readonly request: ThreadRequest | null;
  readonly descriptors: readonly (Descriptor | null)[];
  readonly directory: string;
  /** Null until the program sets one. */
  readonly umask: number | null;
  /** In order of delivery. */
  readonly pending: readonly PendingSignal[];
  /** Signals that are not listed have the default action. */
  readonly actions: readonly SignalAction[];
  readonly timers: Readonly<Record<TimerName, Timer | null>>;
  /** Instructions run by its threads that have ended. */
  readonly spent: number;
  /** Those of the children that it has waited for, and of theirs. */
  readonly spentByChildren: number;
  readonly ending: Ending | null;
}

export type WaitReason =
  | { readonly for: "child"; readonly pid: number }
  | { readonly for: "pipe-data" | "pipe-space"; readonly pipe: number }
  /** In `poll`; for a lock on a file. */
  | { readonly for: "ready" | "lock" }
  /** A limit of 0 is that of `poll`, which waits for pipes too. */
  | { readonly for: "input"; readonly limit: number }
  /** Until a `wake_word`. `object` and `holder` are addresses that libc gave, for explaining a deadlock. */
  | {
      readonly for: "word";
      readonly store: number;
      readonly address: number;
      readonly since: number;
      readonly purpose: string;
      readonly object: number;
      readonly holder: number;
    }
  | { readonly for: "signal" }
  | { readonly for: "time" };

/** A system call that has been entered and cannot finish yet. */
export interface Wait {
  readonly call: number;
  readonly name: string;
  readonly args: readonly number[];
  readonly reason: WaitReason;
  /** Bytes already transferred. */
  readonly progress: number;
  /** The reading of the clock at which it gives up. */
  readonly deadline: number | null;
  /** The signal mask that holds meanwhile, if not the thread's own. */
  readonly mask: number | null;
}

export interface Thread {
  readonly id: number;
  readonly job: number;
  /** The number that adb shows. Unlike the id, it is reused. */
  readonly number: number;
  /** Holds its copy of the thread-private sections. */
  readonly store: number;
  /** The thread that made it, and the time of the instruction that did; null for the very first. */
  readonly origin: { readonly thread: number; readonly time: number } | null;
  /** A thread and those that it spawns are one team, named by the first one's id. `join` stays within it. */
  readonly team: number;
  readonly wait: Wait | null;
  /** It is to be signalled at its next cancellation point. */
  readonly cancelling: boolean;
  /** The signals that it blocks: bit n - 1 for signal n. */
  readonly mask: number;
}

export type FileTarget =
  | { readonly kind: "terminal"; readonly stream: 0 | 1 | 2 }
  | { readonly kind: "pipe"; readonly pipe: number }
  | { readonly kind: "segment"; readonly segment: number }
  | { readonly kind: "host"; readonly path: string };

export interface OpenFile {
  readonly id: number;
  readonly target: FileTarget;
  readonly flags: number;
  readonly offset: number;
  readonly references: number;
}

export interface Pipe {
  readonly id: number;
  readonly readable: boolean;
  readonly writable: boolean;
  /** The queue of packets, how much of the first is already read, and how much is left in all. */
  readonly first: number | null;
  readonly last: number | null;
  readonly offset: number;
  readonly size: number;
}

/** One write to a pipe. A row each, so that a read or write never journals the whole buffer. */
export interface Packet {
  readonly id: number;
  readonly bytes: Uint8Array;
  readonly next: number | null;
}

/** Memory that jobs share. Its id is that of its store. */
export interface Segment {
  readonly id: number;
  /** What finds it: a name from `shm_open`, or the identity of its file. */
  readonly name: string | null;
  /** What `ftruncate` gave a named one. */
  readonly size: number;
  /** The open file that it is written back to. */
  readonly file: number | null;
}

/** A lock on bytes `start` to `end - 1` of a file. */
export interface FileLock {
  readonly id: number;
  /** The file's identity on the host. */
  readonly name: string;
  /** A job holds a lock of `fcntl`, and an open file one of `flock`. */
  readonly holder: "job" | "file";
  readonly owner: number;
  readonly exclusive: boolean;
  readonly start: number;
  readonly end: number;
}

/** What a guest may use. Memory, stack and output are in bytes. */
export type Limits = Readonly<
  Record<"jobs" | "threads" | "descriptors" | "files" | "memory" | "stack" | "output", number>
>;

/** The one row of its table, with id 0. */
export interface System {
  readonly id: number;
  readonly cpus: number;
  readonly seed: number;
  /** The virtual clock at time 0, in seconds since 1970. */
  readonly epoch: number;
  /** Nanoseconds that the clock has jumped. It reads the time plus this. */
  readonly slept: number;
  /** The thread that runs next, and the time at which the scheduler chooses again. */
  readonly running: number;
  readonly until: number;
  /** When a thread last started. Slices grow with the distance from it. */
  readonly lastBirth: number;
  readonly nextJob: number;
  readonly nextThread: number;
  /** For files, pipes, packets and stores. */
  readonly nextId: number;
  /** Absent in a recording of format 1. */
  readonly limits?: Limits;
}

export interface Rows {
  system: System;
  jobs: Job;
  threads: Thread;
  files: OpenFile;
  pipes: Pipe;
  packets: Packet;
  segments: Segment;
  locks: FileLock;
}

export type TableName = keyof Rows;
export const TABLE_NAMES: readonly TableName[] = [
  "system",
  "jobs",
  "threads",
  "files",
  "pipes",
  "packets",
  "segments",
  "locks",
];

export type Table<Row> = Readonly<Record<number, Row>>;
export type Tables = { readonly [Name in TableName]: Table<Rows[Name]> };

export function mappingAt(job: Job, address: number): Mapping | undefined {
  const { mappings } = job;
  let low = 0;
  let high = mappings.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (address < mappings[middle].start) high = middle;
    else if (address >= mappings[middle].end) low = middle + 1;
    else return mappings[middle];
  }
  return undefined;
}

export function storeOf(mapping: Mapping, job: Job, thread: Thread): number {
  return mapping.store === "job" ? job.store : mapping.store === "thread" ? thread.store : mapping.store;
}

/** The number that an address's page has in the mapping's store. */
export function pageIn({ origin = 0 }: Mapping, address: number): number {
  return (address - origin) >>> PAGE_SHIFT;
}

/** Calls `visit` for each part of a range that lies in one page. */
export function forEachPagePart(
  address: number,
  length: number,
  visit: (address: number, done: number, size: number) => void,
): void {
  for (let done = 0; done < length;) {
    const at = (address + done) >>> 0;
    const size = Math.min(length - done, PAGE_SIZE - (at % PAGE_SIZE));
    visit(at, done, size);
    done += size;
  }
}
