import type { Entry } from "../events.ts";
import type { Formula, Step, TemplateTable } from "../stream/template.ts";

/** What a row of a trace stands for. A step's rows come in this order. */
export const enum Row {
  Read,
  Write,
  /** The loads and stores of a step that has a `sync` part. */
  AtomicRead,
  AtomicWrite,
  /** The address is the object, the detail its argument, and the size 1 for success or 0. */
  Sync,
  /** The address is the register's index, the detail its lock bit before, and the size as for `Sync`. */
  Comm,
  /** The address is fp afterwards, and the detail the pc afterwards. */
  Call,
  Return,
}

/** A row is four words: its tag, its address, its time less `Trace.start`, and a detail. */
export const ROW_WORDS = 4;
export const [TAG, ADDRESS, OFFSET, DETAIL] = [0, 1, 2, 3];

export const tagOf = (step: number, row: Row, size: number): number => (step << 8) | (row << 4) | size;
export const stepOfTag = (tag: number): number => tag >>> 8;
export const rowOfTag = (tag: number): Row => (tag >> 4) & 15;
export const sizeOfTag = (tag: number): number => tag & 15;

/** What some instructions of one thread did, with no entry among them. It is valid during one call only. */
export interface Trace {
  readonly thread: number;
  /** Gives the steps of the tags. It is another object in each segment, where ids may mean other steps. */
  readonly templates: TemplateTable;
  readonly start: number;
  readonly words: Int32Array;
  /** Of the words in use. */
  readonly length: number;
}

/** Says, once for each plain load and store of a step, whether it is worth a row. Code is compiled for each sieve. */
export type Sieve = (step: Step, address: Formula) => boolean;

/** Follows a run at the fold's speed. The machine stands after the instructions when it hears of them. */
export interface TraceListener {
  /** False if it needs no `Read` and `Write` rows, which are most. It must pass over any that come. */
  readonly wantsAccesses: boolean;
  /** For the instructions that come next. It holds only if no other listener wants accesses. */
  readonly sieve?: Sieve;
  instructions(trace: Trace): void;
  /** No entry is due: the machine is in a whole state, unless the chunk is at its end. */
  beforeInstructions?(): void;
  beforeEntry?(entry: Entry): void;
  afterEntry?(entry: Entry): void;
}
