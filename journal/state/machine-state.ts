import { forEachPagePart, type Job, mappingAt, pageIn, PAGE_SIZE, storeOf } from "./tables.ts";
import type { Table, Tables, Thread } from "./tables.ts";

/** Immutable bytes, such as a page or an executable, which may be fetched only when asked for. */
export interface Blob {
  bytes(): Uint8Array;
  /** Given where a few bytes cost much less than all of them. */
  part?(start: number, end: number): Uint8Array;
  /** Given where it is unpacked together with others: those, which cost little just after it. */
  companions?(): readonly (Blob | undefined)[];
}

export class HeldBlob implements Blob {
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  bytes(): Uint8Array {
    return this.#bytes;
  }
}

/** Pages by page number; a missing one is all zeros. */
export type PageTable = ReadonlyMap<number, Blob>;

export interface Context {
  /** Laid out as in registers.ts. */
  readonly cells: Int32Array;
  /** Instructions that the thread has completed. */
  readonly executed: number;
  /** Laid out as in vectors.ts. Absent, and so all zeros, until the thread first writes one. */
  readonly vectors?: Int32Array;
}

/** The whole machine just before instruction `time`. Unchanged parts are shared between states. */
export interface MachineState extends Tables {
  readonly time: number;
  /** By thread id. */
  readonly contexts: Table<Context>;
  /** Communication registers, by job id. */
  readonly comm: Table<Int32Array>;
  readonly stores: Table<PageTable>;
  /** The executables that have been run, by content hash. */
  readonly programs: Readonly<Record<string, Blob>>;
  /** Stands in for `stores` in a passing look at one thread of a working machine. */
  readonly read?: (address: number, length: number) => Uint8Array | undefined;
}

export const EMPTY_STATE: MachineState = {
  time: 0,
  system: {},
  jobs: {},
  threads: {},
  files: {},
  pipes: {},
  packets: {},
  segments: {},
  locks: {},
  contexts: {},
  comm: {},
  stores: {},
  programs: {},
};

/** Its pages and programs, each once. */
export function blobsOf({ stores, programs }: MachineState): Blob[] {
  const pages = Object.values(stores).flatMap((table) => [...table.values()]);
  return [...new Set([...pages, ...Object.values(programs)])];
}

/** Whether a job can be looked at. One that a signal killed can be, at the time of its death. */
export function isPresent(job: Job, time: number): boolean {
  return job.threads.length > 0 && (job.ending === null || job.ending.time === time);
}

/** Memory as a thread sees it, whatever its protection; undefined if any of it is unmapped. */
export function readMemory(
  state: MachineState,
  thread: Thread,
  address: number,
  length: number,
): Uint8Array | undefined {
  if (state.read) return state.read(address, length);
  const job = state.jobs[thread.job];
  const bytes = new Uint8Array(length);
  let mapped = true;
  forEachPagePart(address, length, (at, done, size) => {
    const mapping = mappingAt(job, at);
    if (mapping === undefined) mapped = false;
    const page = mapping && state.stores[storeOf(mapping, job, thread)]?.get(pageIn(mapping, at));
    const start = at % PAGE_SIZE;
    if (page) bytes.set(page.part?.(start, start + size) ?? page.bytes().subarray(start, start + size), done);
  });
  return mapped ? bytes : undefined;
}
