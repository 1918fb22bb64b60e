// The JSON of `tadb races`, which docs/races.md and docs/locks.md describe.

export interface ThreadName {
  readonly job: number;
  /** The number that adb shows, which a later thread may get again. */
  readonly thread: number;
  /** Never reused. */
  readonly threadId: number;
}

export interface SourceLine {
  readonly function: string | null;
  readonly file: string | null;
  readonly line: number | null;
}

/** The innermost line of the program's own code, and the calls that led there. */
interface Whereabouts extends SourceLine {
  readonly stack: readonly (SourceLine & { readonly pc: number })[];
}

interface Place extends ThreadName, Whereabouts {
  /** For `seek`: the moment just before it. */
  readonly time: number;
  /** The text of the line. */
  readonly source: string | null;
  /** The routine of libc that the line called, if it happened in one. */
  readonly via: string | null;
}

export interface Access extends Place {
  readonly kind: "read" | "write";
  readonly atomic: boolean;
  readonly size: number;
  /** Those that the thread held, each with the time at which it was taken. */
  readonly locks: readonly {
    readonly kind: string;
    readonly address: number;
    readonly name: string;
    readonly time: number;
  }[];
}

interface HeapBlock {
  readonly address: number;
  readonly size: number;
  /** Null if that was before the recording starts. */
  readonly allocated: Place | null;
}

export interface Race {
  /** The variable, and the part of it; both are null for memory that is in none. */
  readonly symbol: string | null;
  readonly expression: string | null;
  readonly address: number;
  readonly block: HeapBlock | null;
  readonly first: Access;
  readonly second: Access;
  /** How often it happened. */
  readonly count: number;
}

export interface HeapError {
  readonly kind: "use-after-free" | "double-free";
  readonly address: number;
  readonly block: HeapBlock;
  readonly freed: Place;
  readonly access: Access;
  readonly count: number;
}

/** The taking of a lock, or the start of a wait. */
interface LockUse extends Whereabouts {
  readonly kind: string;
  readonly address: number | null;
  readonly name: string | null;
  readonly time: number;
}

export interface Deadlock {
  readonly kind: "happened" | "possible";
  /** If so, each thread waits for the next, and the last for the first. */
  readonly cycle: boolean;
  readonly time: number;
  readonly threads: readonly (ThreadName & {
    readonly held: LockUse | null;
    readonly wanted: LockUse | null;
  })[];
}

/** Bytes of a recording that are not as they were written, and the times that are lost with them. */
export interface Damage {
  readonly offset: number;
  readonly length: number;
  readonly cause: string;
  readonly lost: readonly { readonly from: number | null; readonly to: number | null }[];
}

/** What `tadb races --json` prints. */
export interface Findings {
  readonly races: readonly Race[];
  readonly deadlocks: readonly Deadlock[];
  readonly heapErrors: readonly HeapError[];
  /** There may be more possible deadlocks than those found. */
  readonly cycleSearchGaveUp?: true;
  /** Present if the recording lacks the start of its run, which was therefore not checked. */
  readonly start?: number;
  /** Present if the file is damaged. */
  readonly damage?: readonly Damage[];
}
