import type { Entry, MachineEvent, Update } from "../../journal/events.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL, highWord, lowWord } from "../../journal/state/registers.ts";
import type { Job, Limits, Rows, TableName, Thread, WaitReason } from "../../journal/state/tables.ts";
import type { Refusal } from "../cpu/interpreter.ts";
import { OVER_ALLOWANCE } from "../host/allowance.ts";
import type { Host, Question, Questions } from "../host/host.ts";
import { PSW } from "../isa/psw.ts";
import { limitsOf } from "../limits.ts";
import { Deadlines } from "./deadlines.ts";
import { CallFailure } from "./errno.ts";
import { refuseOutput } from "./limits.ts";
import { Waiters } from "./waiters.ts";

/**
 * What the kernel's routines have in common. They change the machine only through `emit`, so the journal
 * holds every change and the fold needs no kernel. The sets here are indexes into the state, not part of it.
 */
export class Kernel {
  readonly machine: Machine;
  readonly host: Host;
  /** The thread on whose behalf it is working. */
  actor = 0;
  /** Whether that work stands between two instructions, rather than belonging to the last. */
  between = true;
  /** The access behind the latest fault, if it was one. Only reports use it. */
  refusal: Refusal | undefined;
  /** Jobs that may have a signal to take; jobs killed by one that still hold their threads and memory. */
  readonly signalled = new Set<number>();
  readonly remains = new Set<number>();
  /** Waiting threads whose calls may now get further. */
  readonly stirred = new Set<number>();
  readonly waiters = new Waiters();
  readonly deadlines: Deadlines;
  readonly #listener: (entry: Entry) => void;

  constructor(machine: Machine, host: Host, listener: (entry: Entry) => void) {
    this.machine = machine;
    this.host = host;
    this.#listener = listener;
    this.deadlines = new Deadlines(machine);
    for (const job of machine.tables.jobs.values()) this.#index(job);
    for (const thread of machine.tables.threads.values()) this.#indexThread(thread);
  }

  get thread(): Thread {
    return this.machine.thread(this.actor);
  }

  get job(): Job {
    return this.machine.job(this.thread.job);
  }

  get limits(): Limits {
    return limitsOf(this.machine.system);
  }

  get cells(): Int32Array {
    return this.machine.cellsOf(this.thread);
  }

  /** Works on behalf of another thread for a moment. */
  as<Result>(thread: number, work: () => Result): Result {
    const previous = this.actor;
    this.actor = thread;
    try {
      return work();
    } finally {
      this.actor = previous;
    }
  }

  emit(event: MachineEvent, thread: number = this.actor): void {
    this.machine.apply(thread, event);
    this.#listener({ at: this.machine.time, thread, between: this.between, event });
  }

  insert<Name extends TableName>(table: Name, row: Rows[Name]): void {
    this.update(table, row.id, row);
  }

  update<Name extends TableName>(table: Name, id: number, fields: Partial<Rows[Name]>): void {
    this.emit({ kind: "update", table, id, fields } as Update);
    if (table === "jobs") this.#index(this.machine.row("jobs", id));
    if (table === "threads") this.#indexThread(this.machine.thread(id));
  }

  updateJob(fields: Partial<Job>): void {
    this.update("jobs", this.thread.job, fields);
  }

  remove(table: TableName, id: number): void {
    this.emit({ kind: "remove", table, id });
    if (table !== "threads") return;
    this.deadlines.noteThread(id, undefined);
    this.waiters.note(id, undefined);
  }

  nextId(counter: "nextId" | "nextJob" | "nextThread" = "nextId"): number {
    const id = this.machine.system[counter];
    this.update("system", 0, counter === "nextId" ? { nextId: id + 1 } : { [counter]: id + 1 });
    return id;
  }

  setCells(cell: number, values: readonly number[]): void {
    const words: number[] = [];
    for (const value of values) words.push(value | 0);
    this.emit({ kind: "registers", cell, values: words });
  }

  setScalar(cell: number, value: number | bigint): void {
    const long = BigInt(value);
    this.setCells(cell, [lowWord(long), highWord(long)]);
  }

  setCarry(carry: boolean): void {
    const psw = this.cells[CELL.psw];
    this.emit({ kind: "registers", cell: CELL.psw, values: [carry ? psw | PSW.C : psw & ~PSW.C] });
  }

  /** Has the calls that wait for such a reason, which is no word, tried again once the present work is done. */
  stir(matches: (reason: WaitReason, thread: Thread) => boolean): void {
    const found: number[] = [];
    for (const id of this.waiters.others) {
      const thread = this.machine.thread(id);
      if (matches(thread.wait!.reason, thread)) found.push(id);
    }
    for (const id of found.sort((a, b) => a - b)) this.stirred.add(id);
  }

  ask<Q extends Question>(question: Q, ...args: Parameters<Questions[Q]>): ReturnType<Questions[Q]> {
    const reply = this.host.ask(question, ...args);
    this.emit({ kind: "host", question, reply });
    if ("errno" in reply && reply.errno === OVER_ALLOWANCE) refuseOutput(this);
    if ("errno" in reply) throw new CallFailure(reply.errno);
    return reply.value as ReturnType<Questions[Q]>;
  }

  /** A change of mask may let a pending signal through. */
  #indexThread(thread: Thread): void {
    this.deadlines.noteThread(thread.id, thread);
    this.waiters.note(thread.id, thread);
    if (this.machine.job(thread.job).pending.length > 0) this.signalled.add(thread.job);
  }

  #index(job: Job): void {
    const { id, pending, ending, threads } = job;
    this.deadlines.noteJob(job);
    if (pending.length > 0) this.signalled.add(id);
    else this.signalled.delete(id);
    if (ending !== null && threads.length > 0) this.remains.add(id);
    else this.remains.delete(id);
  }
}
