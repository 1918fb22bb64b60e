import { freeze } from "immer";
import type { Blob, MachineState } from "../state/machine-state.ts";
import { COMM_CELLS } from "../state/registers.ts";
import { TABLE_NAMES, type Table, type TableName, type Tables } from "../state/tables.ts";
import { pack, unpack } from "./frame.ts";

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

function listOf<Value, Item>(table: Table<Value>, item: (id: number, value: Value) => Item): Item[] {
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
    contexts: listOf(state.contexts, (thread, { cells, executed, vectors }) => ({
      thread,
      cells: [...cells],
      executed,
      ...(vectors && { vectors: [...vectors] }),
    })),
    comm: listOf(state.comm, (job, cells) => ({
      job,
      cells: [...cells.subarray(0, cells.findLastIndex((cell) => cell !== 0) + 1)],
    })),
    stores: listOf(state.stores, (store, table) => {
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

export function unpackState(bytes: Uint8Array, time: number, blob: (number: number) => Blob): MachineState {
  const packed = unpack<PackedState>(bytes);
  const tables = mapValues(packed.tables, (rows) => Object.fromEntries(rows.map((row) => [row.id, row])));
  const comm = packed.comm.map(({ job, cells }): [number, Int32Array] => {
    const all = new Int32Array(COMM_CELLS);
    all.set(cells);
    return [job, all];
  });
  const stores = packed.stores.map(({ store, runs }): [number, Map<number, Blob>] => {
    const table = new Map<number, Blob>();
    for (let n = 0; n < runs.length; n += 3)
      for (let page = 0; page < runs[n + 2]; page++) table.set(runs[n] + page, blob(runs[n + 1] + page));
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
    programs: mapValues(packed.programs, blob),
  };
  return freeze(state, true);
}
