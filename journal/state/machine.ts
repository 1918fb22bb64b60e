import { produce } from "immer";
import { UserError } from "../../support/errors.ts";
import type { MachineEvent, Update } from "../events.ts";
import { Arena } from "./arena.ts";
import { Lanes } from "./lanes.ts";
import { type Blob, type Context, EMPTY_STATE, HeldBlob, type MachineState } from "./machine-state.ts";
import { withRange } from "./mappings.ts";
import { type Accessor, Memory } from "./memory.ts";
import { COMM_CELLS, COMM_STRIDE, REGISTER_CELLS } from "./registers.ts";
import { systemRunning, updatedRow, updatedThread } from "./row-copies.ts";
import { type Job, type Rows, type System, TABLE_NAMES, type TableName, type Thread } from "./tables.ts";
import { vectorWord, ZERO_VECTORS } from "./vectors.ts";

/** The running thread's cells are followed by scratch space for whoever computes on them. */
const WORKING_CELLS = 256;
const NOBODY = -1;

interface WorkingContext {
  readonly cells: Int32Array;
  executed: number;
  vectors?: Int32Array;
  /** False while `vectors` is shared with a snapshot, so that it must be copied before a write. */
  ownsVectors?: boolean;
}

type MutableTables = { readonly [Name in TableName]: Map<number, Rows[Name]> };

/**
 * The working form of a `MachineState`, which events change in place. The engine and the fold both keep
 * their state in one. The running thread's registers and its job's communication registers lie in the
 * arena; all others are parked outside it.
 */
export class Machine {
  readonly arena = new Arena();
  readonly cells = this.arena.reserveWords(WORKING_CELLS);
  readonly comm = this.arena.reserveWords(COMM_CELLS);
  readonly memory = new Memory(this.arena, () => this.accessor(this.#thread));
  readonly tables = Object.fromEntries(TABLE_NAMES.map((name) => [name, new Map()])) as MutableTables;
  readonly lanes: Lanes = new Lanes(this);
  time = 0;

  readonly #registers = this.cells.subarray(0, REGISTER_CELLS);
  #base: MachineState = EMPTY_STATE;
  readonly #changedRows = new Map(TABLE_NAMES.map((name) => [name, new Set<number>()]));
  readonly #contexts = new Map<number, WorkingContext>();
  readonly #comm = new Map<number, Int32Array>();
  readonly #changedContexts = new Set<number>();
  readonly #changedComm = new Set<number>();
  #programs: Record<string, Blob> = {};
  #system: System | undefined;
  #thread = NOBODY;
  /** That of `#thread`. It counts as changed at every snapshot. */
  #context: WorkingContext | undefined;
  #job = NOBODY;
  #runningSince = 0;

  get system(): System {
    return this.#system ?? this.row("system", 0);
  }

  row<Name extends TableName>(table: Name, id: number): Rows[Name] {
    const row = (this.tables[table] as Map<number, Rows[Name]>).get(id);
    if (row === undefined) throw new UserError(`the journal names row ${id} of ${table}, which is absent`);
    return row;
  }

  /** As `row`, which is slow for having seen every table. */
  thread(id: number): Thread {
    return this.tables.threads.get(id) ?? this.row("threads", id);
  }

  job(id: number): Job {
    return this.tables.jobs.get(id) ?? this.row("jobs", id);
  }

  accessor(threadId: number): Accessor {
    const thread = this.thread(threadId);
    return { thread, job: this.job(thread.job) };
  }

  /** Valid until the next switch. */
  cellsOf(thread: Thread): Int32Array {
    return thread.id === this.#thread ? this.cells : this.#contexts.get(thread.id)!.cells;
  }

  /** For reading only. The v registers never move on a switch. */
  vectorsOf(threadId: number = this.#thread): Int32Array {
    return this.#contexts.get(threadId)!.vectors ?? ZERO_VECTORS;
  }

  /** Valid until the next snapshot. */
  vectorsToWrite(threadId: number = this.#thread): Int32Array {
    const context = this.#contexts.get(threadId)!;
    if (!context.ownsVectors) {
      context.vectors = this.vectorsOf(threadId).slice();
      context.ownsVectors = true;
      this.#changedContexts.add(threadId);
    }
    return context.vectors!;
  }

  commOf(job: Job): Int32Array {
    return job.id === this.#job ? this.comm : this.#comm.get(job.id)!;
  }

  executedBy(thread: Thread): number {
    const lately = thread.id === this.#thread ? this.time - this.#runningSince : 0;
    return this.#contexts.get(thread.id)!.executed + lately;
  }

  program(id: string): Uint8Array | undefined {
    return Object.hasOwn(this.#programs, id) ? this.#programs[id].bytes() : undefined;
  }

  apply(thread: number, event: MachineEvent): void {
    switch (event.kind) {
      case "update":
        return this.#update(event);
      case "remove":
        return this.#remove(event.table, event.id);
      case "switch":
        return this.#switchTo(thread, event.until);
      case "registers":
        return this.#setCells(thread, event.cell, event.values);
      case "vector":
        return this.vectorsToWrite(this.row("threads", thread).id).set(
          event.values,
          vectorWord(event.register, event.element),
        );
      case "comm": {
        const { job } = this.accessor(thread);
        this.#changedComm.add(job.id);
        return this.commOf(job).set(event.values, event.index * COMM_STRIDE);
      }
      case "write":
        this.memory.noteAccess(this.accessor(thread), event.address, event.bytes.length, true);
        return this.memory.write(this.accessor(thread), event.address, event.bytes);
      case "program":
        this.#programs = { ...this.#programs, [event.id]: new HeldBlob(event.bytes) };
        return;
      case "load": {
        const bytes = this.program(event.program)?.subarray(event.offset, event.offset + event.length);
        if (bytes === undefined) throw new UserError("the journal loads a program that it does not hold");
        return this.memory.write(this.accessor(thread), event.address, bytes);
      }
      case "mapping": {
        const { job } = this.accessor(thread);
        const mappings = withRange(job.mappings, event.start, event.end, event.mapping);
        return this.#update({ kind: "update", table: "jobs", id: job.id, fields: { mappings } });
      }
      case "clone":
        return this.memory.clone(event.from, event.to);
      case "discard":
        return this.memory.discard(event.store, event.start, event.end);
      case "read":
        return this.memory.noteAccess(this.accessor(thread), event.address, event.size, false);
    }
  }

  /** The present state as an immutable value. It costs as much as has changed since the last one. */
  snapshot(): MachineState {
    this.#park();
    this.#changedRows.get("system")!.add(0);
    const stores = this.memory.freeze();
    this.#base = produce(this.#base, (draft) => {
      draft.time = this.time;
      draft.programs = this.#programs;
      for (const [name, ids] of this.#changedRows) {
        for (const id of ids) put(draft[name], id, this.tables[name].get(id));
        ids.clear();
      }
      for (const id of this.#changedContexts) {
        const context = this.#contexts.get(id);
        put(draft.contexts, id, context && copyOf(context));
        if (context?.ownsVectors) context.ownsVectors = false;
      }
      for (const id of this.#changedComm) put(draft.comm, id, this.#comm.get(id)?.slice());
      for (const [id, table] of stores) put(draft.stores, id, table);
    });
    this.#changedContexts.clear();
    this.#changedComm.clear();
    return this.#base;
  }

  restore(state: MachineState): void {
    this.#thread = this.#job = NOBODY;
    this.#context = undefined;
    this.#system = state.system[0];
    this.#base = state;
    this.time = state.time;
    this.#programs = state.programs;
    for (const name of TABLE_NAMES) {
      refill<object>(this.tables[name], state[name], (row) => row);
      this.#changedRows.get(name)!.clear();
    }
    refill(this.#contexts, state.contexts, copyOf);
    refill(this.#comm, state.comm, (cells) => cells.slice());
    this.#changedContexts.clear();
    this.#changedComm.clear();
    this.memory.restore(state.stores);
    this.#focus(this.system.running);
  }

  #switchTo(thread: number, until: number): void {
    this.tables.system.set(0, (this.#system = systemRunning(this.system, thread, until)));
    this.#focus(thread);
  }

  #setCells(thread: number, first: number, values: readonly number[]): void {
    const isRunning = thread === this.#thread;
    const cells = isRunning ? this.cells : this.cellsOf(this.thread(thread));
    for (let n = 0; n < values.length; n++) cells[first + n] = values[n];
    if (!isRunning) this.#changedContexts.add(thread);
  }

  #update({ table, id, fields }: Update): void {
    if (table === "threads") return this.#updateThread(id, fields);
    const rows = this.tables[table] as Map<number, Rows[TableName]>;
    const old = rows.get(id);
    rows.set(id, updatedRow<TableName>(table, old, fields));
    this.#changedRows.get(table)!.add(id);
    if (table === "system") {
      this.#system = this.tables.system.get(0);
      if (fields.running !== undefined) this.#focus(fields.running);
    } else if (table === "jobs") {
      if (old === undefined) this.#comm.set(id, new Int32Array(COMM_CELLS));
      if (fields.mappings !== undefined) this.memory.forgetPages();
      this.#changedComm.add(id);
    }
  }

  #updateThread(id: number, fields: Partial<Thread>): void {
    const old = this.tables.threads.get(id);
    this.tables.threads.set(id, updatedThread(old ?? (fields as Thread), fields));
    this.#changedRows.get("threads")!.add(id);
    if (old !== undefined) return;
    this.#contexts.set(id, { cells: new Int32Array(REGISTER_CELLS), executed: 0 });
    this.#changedContexts.add(id);
  }

  #remove(table: TableName, id: number): void {
    if (table === "threads") {
      if (id === this.#thread) this.#focus(NOBODY);
      this.#contexts.delete(id);
      this.#changedContexts.add(id);
    } else if (table === "jobs") {
      this.#comm.delete(id);
      this.#changedComm.add(id);
    }
    this.tables[table].delete(id);
    // A row that came and went between two snapshots leaves no trace.
    if (id in this.#base[table]) this.#changedRows.get(table)!.add(id);
    else this.#changedRows.get(table)!.delete(id);
  }

  #focus(threadId: number): void {
    if (threadId === this.#thread) return;
    const thread = this.tables.threads.get(threadId);
    const job = thread?.job ?? NOBODY;
    this.#parkThread();
    if (job === this.#job) this.memory.switchThread(threadId);
    else {
      this.#parkJob();
      this.memory.forgetPages();
      if (job !== NOBODY) this.comm.set(this.#comm.get(job)!);
    }
    this.#thread = thread?.id ?? NOBODY;
    this.#job = job;
    this.#runningSince = this.time;
    this.#context = this.#contexts.get(this.#thread);
    if (this.#context !== undefined) this.cells.set(this.#context.cells);
  }

  #park(): void {
    this.#parkThread();
    this.#parkJob();
  }

  #parkThread(): void {
    const context = this.#context;
    if (context === undefined) return;
    context.cells.set(this.#registers);
    context.executed += this.time - this.#runningSince;
    this.#runningSince = this.time;
    this.#changedContexts.add(this.#thread);
  }

  #parkJob(): void {
    if (this.#job === NOBODY) return;
    this.#comm.get(this.#job)?.set(this.comm);
    this.#changedComm.add(this.#job);
  }
}

function copyOf({ cells, executed, vectors }: Context): WorkingContext {
  return { cells: cells.slice(), executed, ...(vectors && { vectors }) };
}

function put(table: Record<number, unknown>, id: number, value: unknown): void {
  if (value === undefined) delete table[id];
  else table[id] = value;
}

function refill<T>(map: Map<number, T>, table: Readonly<Record<number, T>>, copy: (value: T) => T): void {
  map.clear();
  for (const [id, value] of Object.entries(table)) map.set(Number(id), copy(value));
}
