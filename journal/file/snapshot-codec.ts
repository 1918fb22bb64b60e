import { freeze } from "immer";
import { below, fields, integer, listOf, natural, optional, sized } from "../../support/shapes.ts";
import type { Blob, MachineState } from "../state/machine-state.ts";
import { COMM_CELLS, REGISTER_CELLS } from "../state/registers.ts";
import { TABLE_NAMES, type Table, type TableName, type Tables } from "../state/tables.ts";
import { VECTOR_WORDS } from "../state/vectors.ts";
import { pack } from "./frame.ts";
import { demand, Malformed } from "./malformed.ts";
import { ID, ROWS, WORD } from "./row-shapes.ts";

/** MessagePack maps want string keys, so tables go as lists. Blobs go by their number in the segment. */
interface PackedState {
  readonly tables: Readonly<Record<TableName, readonly { readonly id: number }[]>>;
  readonly contexts: readonly { thread: number; cells: number[]; executed: number; vectors?: number[] }[];
  /** Without trailing zeros. */
  readonly comm: readonly { job: number; cells: number[] }[];
  /** Runs of three numbers: first page, first blob, length. */
  readonly stores: readonly { store: number; runs: number[] }[];
  readonly programs: Readonly<Record<string, number>>;
}

function itemsOf<Value, Item>(table: Table<Value>, item: (id: number, value: Value) => Item): Item[] {
  return Object.entries(table).map(([id, value]) => item(Number(id), value));
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

export function packState(state: MachineState, numberOf: (blob: Blob) => number): Uint8Array {
  const packed: PackedState = {
    tables: Object.fromEntries(
      TABLE_NAMES.map((name) => [name, Object.values<{ id: number }>(state[name])]),
    ) as Record<TableName, { id: number }[]>,
    contexts: itemsOf(state.contexts, (thread, { cells, executed, vectors }) => ({
      thread,
      cells: [...cells],
      executed,
      ...(vectors && { vectors: [...vectors] }),
    })),
    comm: itemsOf(state.comm, (job, cells) => ({
      job,
      cells: [...cells.subarray(0, cells.findLastIndex((cell) => cell !== 0) + 1)],
    })),
    stores: itemsOf(state.stores, (store, table) => {
      const runs: number[] = [];
      for (const page of Uint32Array.from(table.keys()).sort()) {
        const blob = numberOf(table.get(page)!);
        const [firstPage, firstBlob, length] = runs.slice(-3);
        if (page === firstPage + length && blob === firstBlob + length) runs[runs.length - 1]++;
        else runs.push(page, blob, 1);
      }
      return { store, runs };
    }),
    programs: mapValues(state.programs, numberOf),
  };
  return pack(packed);
}

const PARTS = {
  tables: fields({}),
  contexts: listOf(
    fields({
      thread: ID,
      cells: sized(WORD, REGISTER_CELLS),
      executed: integer,
      vectors: optional(sized(WORD, VECTOR_WORDS)),
    }),
  ),
  comm: listOf(fields({ job: ID, cells: sized(WORD, 0, COMM_CELLS) })),
  stores: listOf(fields({ store: ID, runs: listOf(natural) })),
  programs: fields({}),
};

const STORE_PAGES = 1 << 20;
/** Forked jobs share blobs, so there may be more pages than blobs: this many, and so many for each blob. */
const FREE_PAGES = 1 << 22;
const PAGES_PER_BLOB = 256;

/** The blobs of a snapshot's segment. */
export interface BlobSource {
  readonly count: number;
  page(number: number): Blob;
  program(number: number): Blob;
}

function checked(value: unknown, blobCount: number): PackedState {
  for (const [name, shape] of Object.entries(PARTS))
    demand(fields({ [name]: shape })(value), `its ${name} are not valid`);
  const packed = value as PackedState;
  for (const name of TABLE_NAMES)
    demand(listOf(ROWS[name])(packed.tables[name]), `a row of ${name} is not valid`);
  demand(Object.values(packed.programs).every(below(blobCount)), "a program's blob is missing");
  let pages = 0;
  for (const { store, runs } of packed.stores)
    for (let n = 0, end = 0; n < runs.length; n += 3) {
      const [page, blob, length] = [runs[n], runs[n + 1], runs[n + 2]];
      const fits = page >= end && page + length <= STORE_PAGES && blob + length <= blobCount;
      if (!fits) throw new Malformed(`a run of pages in store ${store} is out of range`);
      end = page + length;
      pages += length;
    }
  demand(pages <= FREE_PAGES + PAGES_PER_BLOB * blobCount, "there are too many pages for its blobs");
  return packed;
}

function checkReferences({ system, jobs, threads, contexts, comm }: MachineState): void {
  demand(0 in system, "the system row is missing");
  for (const { id, job } of Object.values(threads))
    demand(job in jobs && id in contexts, `thread ${id} lacks its job or its registers`);
  for (const job of Object.values(jobs))
    demand(
      job.id in comm && job.threads.every((id) => threads[id]?.job === job.id),
      `job ${job.id} lacks a thread or its communication registers`,
    );
}

export function unpackState(value: unknown, time: number, blobs: BlobSource): MachineState {
  const packed = checked(value, blobs.count);
  const tables = Object.fromEntries(
    TABLE_NAMES.map((name) => [name, Object.fromEntries(packed.tables[name].map((row) => [row.id, row]))]),
  );
  const comm = packed.comm.map(({ job, cells }): [number, Int32Array] => {
    const all = new Int32Array(COMM_CELLS);
    all.set(cells);
    return [job, all];
  });
  const stores = packed.stores.map(({ store, runs }): [number, Map<number, Blob>] => {
    const table = new Map<number, Blob>();
    for (let n = 0; n < runs.length; n += 3)
      for (let page = 0; page < runs[n + 2]; page++)
        table.set(runs[n] + page, blobs.page(runs[n + 1] + page));
    return [store, table];
  });
  const state: MachineState = {
    ...(tables as unknown as Tables),
    time,
    contexts: Object.fromEntries(
      packed.contexts.map(({ thread, cells, executed, vectors }) => [
        thread,
        { cells: Int32Array.from(cells), executed, ...(vectors && { vectors: Int32Array.from(vectors) }) },
      ]),
    ),
    comm: Object.fromEntries(comm),
    stores: Object.fromEntries(stores),
    programs: mapValues(packed.programs, (number) => blobs.program(number)),
  };
  checkReferences(state);
  return freeze(state, true);
}
