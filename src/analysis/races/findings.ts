import type { Thread } from "../../../journal/state/tables.ts";

/** An instruction of a thread. Inside libc, `pc` is that of the user's call. */
export interface Moment {
  readonly time: number;
  readonly thread: Thread;
  readonly pc: number | undefined;
}

export interface FoundAccess extends Moment {
  readonly isWrite: boolean;
  readonly isAtomic: boolean;
  readonly size: number;
}

export interface Block {
  readonly address: number;
  readonly size: number;
  /** Undefined if that was before a window. */
  readonly allocated: Moment | undefined;
}

export interface FreedBlock extends Block {
  readonly freed: Moment;
}

/** The first race between two source lines, and how many accesses completed one. */
export interface FoundRace {
  /** The first byte that both touch, as the second sees memory; or a communication register's index. */
  readonly address: number;
  readonly size: number;
  readonly isComm: boolean;
  readonly block: Block | undefined;
  readonly first: FoundAccess;
  readonly second: FoundAccess;
  count: number;
}

export interface FoundHeapError {
  readonly kind: "use-after-free" | "double-free";
  readonly address: number;
  readonly block: FreedBlock;
  readonly access: FoundAccess;
  count: number;
}

/** In the order in which they were found. */
export interface Found {
  readonly races: FoundRace[];
  readonly heapErrors: FoundHeapError[];
}
