import type { Mapping, Rows, Signal, TableName, TimerName, WaitReason } from "./state/tables.ts";

export type Update = {
  [Name in TableName]: {
    readonly kind: "update";
    readonly table: Name;
    readonly id: number;
    /** All fields of a new row; the changed ones of an old row. */
    readonly fields: Partial<Rows[Name]>;
  };
}[TableName];

/** Consecutive elements of a v register, from `element` on, each as its low and its high word. */
export interface VectorElements {
  readonly register: number;
  readonly element: number;
  readonly values: readonly number[];
}

/** The events that change the state. Registers and memory are those of the entry's thread. */
export type Change =
  | Update
  | { readonly kind: "remove"; readonly table: TableName; readonly id: number }
  /** The entry's thread runs from here on. */
  | { readonly kind: "switch"; readonly until: number }
  /** Consecutive cells, from `cell` on. */
  | { readonly kind: "registers"; readonly cell: number; readonly values: readonly number[] }
  | ({ readonly kind: "vector" } & VectorElements)
  /** Low word, high word and lock bit. */
  | { readonly kind: "comm"; readonly index: number; readonly values: readonly number[] }
  | { readonly kind: "write"; readonly address: number; readonly bytes: Uint8Array }
  | { readonly kind: "program"; readonly id: string; readonly bytes: Uint8Array }
  /** A write whose bytes are part of a program. */
  | {
      readonly kind: "load";
      readonly address: number;
      readonly program: string;
      readonly offset: number;
      readonly length: number;
    }
  /** The range now holds this mapping, or none, in the job of the entry's thread. */
  | {
      readonly kind: "mapping";
      readonly start: number;
      readonly end: number;
      readonly mapping: Mapping | null;
    }
  | { readonly kind: "clone"; readonly from: number; readonly to: number }
  | { readonly kind: "discard"; readonly store: number; readonly start: number; readonly end: number };

/** Something done to the entry's thread or its job from outside the machine, between two instructions. */
export type Stimulus =
  | { readonly action: "input"; readonly bytes: Uint8Array }
  | { readonly action: "post"; readonly signal: number }
  /** Takes the pending signal `signal` off the job, and delivers `as` unless that is 0. */
  | { readonly action: "deliver"; readonly signal: number; readonly as: number }
  /** The deadline of the thread's wait, or of one of its job's timers, has come. */
  | { readonly action: "expire"; readonly timer: TimerName | "wait" }
  /** With nothing to run, the clock jumps. */
  | { readonly action: "idle"; readonly nanoseconds: number }
  /** A branch takes another seed, and the scheduler chooses again at once. */
  | { readonly action: "seed"; readonly seed: number }
  | { readonly action: "write"; readonly address: number; readonly bytes: Uint8Array }
  | { readonly action: "registers"; readonly cell: number; readonly values: readonly number[] }
  | ({ readonly action: "vector" } & VectorElements)
  | { readonly action: "comm"; readonly index: number; readonly values: readonly number[] };

/** What the host answered the kernel: an errno, or a value whose shape depends on the question. */
export type HostReply = { readonly errno: number } | { readonly value: unknown };

/** With `switch`, all that a second run needs in order to do the same again. */
export type Input =
  | { readonly kind: "stimulus"; readonly stimulus: Stimulus }
  | { readonly kind: "host"; readonly question: string; readonly reply: HostReply };

/** Events that say what the changes around them mean. */
export type Note =
  | {
      readonly kind: "syscall";
      readonly name: string;
      readonly args: readonly number[];
      readonly results: readonly number[];
      readonly errno: number;
    }
  | { readonly kind: "read"; readonly address: number; readonly size: number }
  | { readonly kind: "output"; readonly stream: 1 | 2; readonly bytes: Uint8Array }
  | { readonly kind: "thread"; readonly action: "start" | "end" | "wake" }
  | { readonly kind: "thread"; readonly action: "block"; readonly reason: WaitReason }
  | {
      readonly kind: "sync";
      readonly operation: string;
      readonly object: number;
      readonly argument?: number;
      readonly success: boolean;
    }
  | { readonly kind: "fork"; readonly child: number }
  | { readonly kind: "wait"; readonly child: number }
  | { readonly kind: "exec"; readonly name: string }
  | { readonly kind: "exit"; readonly status: number }
  | { readonly kind: "fault"; readonly signal: Signal }
  | { readonly kind: "killed"; readonly signal: Signal }
  | { readonly kind: "signal"; readonly action: "post" | "deliver"; readonly signal: Signal }
  /** `frame` is the address of the extended frame, which holds the interrupted registers. */
  | { readonly kind: "handler"; readonly action: "enter" | "leave"; readonly frame: number };

export type MachineEvent = Change | Input | Note;

/** An event other than an instruction's own effects, which the instruction stream holds. */
export interface Entry {
  /** The number of instructions completed when it happened. It is part of the state at this time. */
  readonly at: number;
  /** The id of the thread that it concerns. */
  readonly thread: number;
  /** True if it stands between two instructions; false if it belongs to instruction `at - 1`. */
  readonly between: boolean;
  readonly event: MachineEvent;
}

export function timeOf(entry: Entry): number {
  return entry.between ? entry.at : entry.at - 1;
}
