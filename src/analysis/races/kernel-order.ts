import { SIG } from "../../../engine/kernel/signal-names.ts";
import type { Entry, Update } from "../../../journal/events.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { SP } from "../../../journal/state/registers.ts";
import {
  type Job,
  mappingAt,
  type Pipe,
  type Signal,
  type TableName,
  type Thread,
} from "../../../journal/state/tables.ts";
import { Calls } from "./calls.ts";
import { Channel, channelIn } from "./clocks.ts";
import { type Strand, Strands } from "./strands.ts";

const ACCESS_MODE = 3;

/** What stands between two instructions is given a time between theirs. */
export const momentOf = ({ at, between }: Entry): number => at - (between ? 0.5 : 1);

const signalKey = (job: number, { number, thread }: Signal): string => `${job} ${number} ${thread}`;

/** The order that the kernel gives: the starts and ends of threads and jobs, pipes, signals and file locks. */
export class KernelOrder {
  readonly strands = new Strands();
  readonly #machine: Machine;
  /** By job: what its poster knew, and the calls that it was in, at a `spawn` or `pfork`. */
  readonly #requests = new Map<number, { readonly channel: Channel; readonly calls: Calls }>();
  /** What the ended threads of each team, and of each job, knew. */
  readonly #teams = new Map<number, Channel>();
  readonly #jobs = new Map<number, Channel>();
  /** The last pthread on each stack. When the stack serves again, nobody can join that one any more. */
  readonly #stackUsers = new Map<string, number>();
  readonly #packets = new Map<number, Channel>();
  #takenPackets: (Channel | undefined)[] = [];
  readonly #closedPipes = new Map<number, Channel>();
  readonly #signals = new Map<string, Channel>();
  readonly #fileLocks = new Map<string, Channel>();
  #lastEnded: Channel | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** Takes in the threads that are there before the first event. */
  adoptThreads(): void {
    for (const thread of this.#machine.tables.threads.values()) {
      const calls = new Calls();
      this.findStack(thread, calls);
      this.strands.start(thread, 0, calls);
    }
  }

  findStack(thread: Thread, calls: Calls): void {
    const job = this.#machine.row("jobs", thread.job);
    const stack = mappingAt(job, this.#machine.cellsOf(thread)[SP] >>> 0);
    // That of a pthread from before a window is known by its guard page.
    if (stack && (stack.kind === "stack" || mappingAt(job, stack.start - 1)?.protection === 0))
      calls.setStack(stack.start, stack.end);
  }

  joined({ clock }: Strand, threadId: number): void {
    clock.acquire(this.#teams.get(threadId));
    this.#teams.delete(threadId);
  }

  /** The machine stands before the entry. */
  hear(entry: Entry): void {
    const { event } = entry;
    const time = momentOf(entry);
    if (event.kind === "thread" && event.action === "start") return this.#start(entry.thread, time);
    const strand = this.strands.live.get(entry.thread);
    if (event.kind === "remove") return this.#remove(strand, event.table, event.id, time);
    if (strand === undefined) return;
    const { clock, thread } = strand;
    switch (event.kind) {
      case "update":
        return this.#update(strand, event, time);
      case "thread":
        return event.action === "end" ? this.#end(strand, time) : undefined;
      case "sync":
        if (!event.success) return;
        if (event.operation === "join") return this.joined(strand, thread.team);
        return void this.#requests.set(thread.job, {
          channel: clock.released(time),
          calls: strand.calls.copy(),
        });
      case "exit":
      case "killed":
        this.#lastEnded = channelIn(this.#jobs, thread.job);
        for (const id of this.#machine.row("jobs", thread.job).threads)
          this.strands.live.get(id)?.clock.release(this.#lastEnded, time);
        return;
      case "wait":
        return clock.acquire(this.#jobs.get(event.child));
      case "exec":
        strand.calls = new Calls();
        this.findStack(thread, strand.calls);
        return clock.acquire(this.#jobs.get(thread.job));
      case "signal":
        return event.action === "post" ? this.#post(thread.job, event.signal, entry) : undefined;
      case "syscall":
        if (event.name === "read" && event.results[0] === 0) this.#readToEnd(strand, event.args[0]);
    }
  }

  #start(id: number, time: number): void {
    const thread = this.#machine.row("threads", id);
    const creator = thread.origin === null ? undefined : this.strands.live.get(thread.origin.thread);
    const request = thread.team === id ? undefined : this.#requests.get(thread.job);
    const isForked = creator !== undefined && creator.thread.job !== thread.job;
    const calls = (request?.calls ?? (isForked ? creator.calls : undefined))?.copy() ?? new Calls();
    if (thread.team === id && !isForked && creator?.preparedStack !== undefined) {
      calls.setStack(...creator.preparedStack);
      creator.preparedStack = undefined;
      const stack = `${thread.job} ${calls.stackStart}`;
      this.#teams.delete(this.#stackUsers.get(stack) ?? id);
      this.#stackUsers.set(stack, id);
    }
    this.strands.start(thread, time, calls, request?.channel ?? creator?.clock.released(time));
  }

  #end(strand: Strand, time: number): void {
    const { clock, thread } = strand;
    if (this.#machine.row("jobs", thread.job).ending === null)
      clock.release(channelIn(this.#teams, thread.team), time);
    clock.release(channelIn(this.#jobs, thread.job), time);
    this.strands.end(strand);
  }

  #update(strand: Strand, { table, id, fields }: Update, time: number): void {
    const { tables } = this.#machine;
    if (table === "packets" && fields.bytes !== undefined) this.#packets.set(id, strand.clock.released(time));
    else if (table === "pipes") this.#updatePipe(strand, tables.pipes.get(id), fields);
    else if (table === "jobs" && fields.pending !== undefined)
      this.#takeSignals(strand, tables.jobs.get(id), fields.pending);
    else if (table === "files" && (fields.references ?? Infinity) < (tables.files.get(id)?.references ?? 0))
      this.#close(strand, id, time);
    else if (table === "locks" && tables.locks.has(id)) this.#unlockFile(strand, id, time);
    else if (table === "locks") {
      strand.clock.acquire(this.#fileLocks.get(`true ${fields.name}`));
      if (fields.exclusive) strand.clock.acquire(this.#fileLocks.get(`false ${fields.name}`));
    }
  }

  #remove(strand: Strand | undefined, table: TableName, id: number, time: number): void {
    if (table === "packets") {
      this.#takenPackets.push(this.#packets.get(id));
      this.#packets.delete(id);
    } else if (table === "jobs") {
      this.#jobs.delete(id);
      this.#requests.delete(id);
    } else if (table === "pipes") this.#closedPipes.delete(id);
    else if (table === "files" && strand) this.#close(strand, id, time);
    else if (table === "locks" && strand) this.#unlockFile(strand, id, time);
  }

  /** A reader learns from the writers of just the bytes that it takes. */
  #updatePipe({ clock }: Strand, old: Pipe | undefined, fields: Partial<Pipe>): void {
    if (old === undefined || (fields.size ?? old.size) >= old.size) return;
    const { first, offset, readable } = { ...old, ...fields };
    if (first !== null && offset > 0) this.#takenPackets.push(this.#packets.get(first));
    if (readable) for (const packet of this.#takenPackets) clock.acquire(packet);
    this.#takenPackets = [];
  }

  #close({ clock }: Strand, file: number, time: number): void {
    const { target, flags } = this.#machine.row("files", file);
    if (target.kind === "pipe" && (flags & ACCESS_MODE) !== 0)
      clock.release(channelIn(this.#closedPipes, target.pipe), time);
  }

  #readToEnd({ clock, thread }: Strand, descriptor: number): void {
    const file = this.#machine.row("jobs", thread.job).descriptors[descriptor]?.file;
    const target = file === undefined ? undefined : this.#machine.row("files", file).target;
    if (target?.kind === "pipe") clock.acquire(this.#closedPipes.get(target.pipe));
  }

  #unlockFile({ clock }: Strand, id: number, time: number): void {
    const { exclusive, name } = this.#machine.row("locks", id);
    clock.release(channelIn(this.#fileLocks, `${exclusive} ${name}`), time);
  }

  #post(job: number, signal: Signal, entry: Entry): void {
    const channel = channelIn(this.#signals, signalKey(job, signal));
    if (signal.number === SIG.CHLD && this.#lastEnded !== undefined) channel.add(this.#lastEnded);
    else if (!entry.between)
      this.strands.live.get(this.#machine.system.running)?.clock.release(channel, momentOf(entry));
    this.#lastEnded = undefined;
  }

  /** A handler and `sigwait` both take a signal off the pending list. */
  #takeSignals({ clock, thread }: Strand, job: Job | undefined, pending: readonly Signal[]): void {
    if (job === undefined) return;
    const left = pending.map((signal) => signalKey(job.id, signal));
    for (const key of job.pending.map((signal) => signalKey(job.id, signal))) {
      if (left.includes(key)) continue;
      if (thread.job === job.id) clock.acquire(this.#signals.get(key));
      this.#signals.delete(key);
    }
  }
}
