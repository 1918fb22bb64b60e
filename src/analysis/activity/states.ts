import type { Entry, Update } from "../../../journal/events.ts";
import type { Job, Thread, WaitReason } from "../../../journal/state/tables.ts";
import { purposeOf, type WaitWords } from "./names.ts";
import type { Sink } from "./sink.ts";
import type { ArrowKind, ThreadState } from "./types.ts";

export type DescribeWait = (thread: number, job: number, reason: WaitReason) => WaitWords;

/** The threads as following begins. */
export interface Outset {
  readonly time: number;
  readonly running: number;
  readonly threads: Iterable<Thread>;
  readonly jobOf: (id: number) => Job;
}

interface Waiting extends WaitWords {
  readonly handOff: ArrowKind | undefined;
}

interface Life {
  readonly job: number;
  waiting: Waiting | undefined;
  /** The span that is open. */
  state: ThreadState | undefined;
  shown: Waiting | undefined;
  start: number;
}

const HAND_OFFS: Readonly<Record<string, ArrowKind | undefined>> = {
  "library lock": "lock",
  mutex: "lock",
  rwlock: "lock",
  "spin lock": "lock",
  once: "lock",
  condition: "condition",
  semaphore: "semaphore",
  barrier: "barrier",
  "pipe-data": "pipe",
  "pipe-space": "pipe",
};

/** Tells who runs, who is blocked, and who ends another's wait. It needs entries only, and no instructions. */
export class StateFollower {
  readonly #sink: Sink;
  readonly #describe: DescribeWait;
  readonly #lives = new Map<number, Life>();
  /** Several entries may share a time, and only what the last of them leaves is a state. */
  readonly #unsettled = new Set<number>();
  #now: number;
  #running: number;
  /** Who ran the last instruction; who has changed a pipe since, and what each was waiting for. */
  #runner: number | undefined;
  readonly #pipers: { readonly thread: number; readonly text: string | undefined }[] = [];
  /** A deadline or a signal has come for this thread since the last instruction. */
  #disturbed: number | undefined;

  constructor({ time, running, threads, jobOf }: Outset, sink: Sink, describe: DescribeWait) {
    this.#sink = sink;
    this.#describe = describe;
    this.#now = time;
    this.#running = running;
    for (const { id, job, wait } of threads) {
      if (jobOf(job).ending !== null) continue;
      this.#begin(id, job);
      this.#wait(id, wait?.reason);
    }
  }

  hear({ at, thread, event }: Entry): void {
    if (at > this.#now) this.#settle(at);
    if (event.kind === "switch") this.#switchTo(thread);
    else if (event.kind === "update") this.#update(thread, event);
    else if (event.kind === "thread" && event.action === "end") this.#end(thread);
    else if (event.kind === "stimulus") this.#disturbed = thread;
    else if (event.kind === "exit" || event.kind === "killed") {
      const job = this.#lives.get(thread)?.job;
      for (const [id, life] of this.#lives) if (life.job === job) this.#end(id);
    }
  }

  finish(time: number): void {
    this.#settle(time);
    for (const id of this.#lives.keys()) this.#end(id);
  }

  #update(actor: number, { table, id, fields }: Update): void {
    if (table === "pipes") this.#pipers.push({ thread: actor, text: this.#lives.get(actor)?.waiting?.text });
    else if (table === "system" && fields.running !== undefined) this.#switchTo(fields.running);
    else if (table === "threads") {
      if (fields.job !== undefined && !this.#lives.has(id)) this.#begin(id, fields.job);
      if (fields.wait === null) this.#handOff(id);
      if (fields.wait !== undefined) this.#wait(id, fields.wait?.reason);
    }
  }

  #begin(id: number, job: number): void {
    this.#lives.set(id, { job, waiting: undefined, state: undefined, shown: undefined, start: this.#now });
    this.#unsettled.add(id);
  }

  #wait(id: number, reason: WaitReason | undefined): void {
    const life = this.#lives.get(id);
    // A write that makes some progress goes on waiting.
    if (life === undefined || (reason !== undefined && life.waiting !== undefined)) return;
    life.waiting = reason && {
      ...this.#describe(id, life.job, reason),
      handOff: HAND_OFFS[purposeOf(reason)],
    };
    this.#unsettled.add(id);
  }

  #handOff(id: number): void {
    const { handOff: kind, name, text } = this.#lives.get(id)?.waiting ?? {};
    // One reader does not feed another, though it changes the pipe.
    const giver =
      kind === "pipe" ? this.#pipers.findLast((piper) => piper.text !== text)?.thread : this.#runner;
    if (kind === undefined || giver === undefined || giver === id || this.#disturbed === id) return;
    const [from, to] = [
      { thread: giver, time: this.#now - 1 },
      { thread: id, time: this.#now },
    ];
    this.#sink.arrow({ kind, from, to, ...(name !== undefined && { name }) });
  }

  #switchTo(id: number): void {
    this.#unsettled.add(this.#running).add(id);
    this.#running = id;
  }

  #settle(next: number): void {
    for (const id of this.#unsettled) {
      const life = this.#lives.get(id);
      if (life === undefined) continue;
      const state = life.waiting ? "blocked" : id === this.#running ? "running" : "ready";
      if (state === life.state && life.waiting === life.shown) continue;
      this.#close(id, life);
      life.state = state;
      life.shown = life.waiting;
      life.start = this.#now;
    }
    this.#unsettled.clear();
    this.#runner = this.#running;
    this.#pipers.length = 0;
    this.#disturbed = undefined;
    this.#now = next;
  }

  #end(id: number): void {
    const life = this.#lives.get(id);
    if (life !== undefined) this.#close(id, life);
    this.#lives.delete(id);
  }

  #close(id: number, { state, shown, start }: Life): void {
    const end = this.#now;
    if (state === undefined || start === end) return;
    this.#sink.state(id, shown ? { start, end, state, waitsFor: shown.text } : { start, end, state });
  }
}
