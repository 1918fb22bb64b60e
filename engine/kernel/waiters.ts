import type { Thread, WaitReason } from "../../journal/state/tables.ts";
import { lastAtMost } from "../../support/search.ts";

export type WordWait = Extract<WaitReason, { for: "word" }>;

interface Queued {
  readonly thread: number;
  readonly reason: WordWait;
}

const sinceOf = ({ reason }: Queued): number => reason.since;

/** An index of the waiting threads, so that waking one need not look at all. */
export class Waiters {
  /** Those that wait for anything but a word. */
  readonly others = new Set<number>();
  /** By signed address, oldest first. No two waits begin at one time, since each takes an instruction. */
  readonly #queues = new Map<number, Queued[]>();
  readonly #queued = new Map<number, Queued>();

  get size(): number {
    return this.others.size + this.#queued.size;
  }

  note(thread: number, row: Thread | undefined): void {
    const reason = row?.wait?.reason;
    const old = this.#queued.get(thread);
    if (old !== undefined) this.#leave(old);
    else if (this.others.size > 0) this.others.delete(thread);
    if (reason?.for === "word") this.#join({ thread, reason });
    else if (reason !== undefined) this.others.add(thread);
  }

  /** At most `count` of the threads that wait on a word: those that have waited longest. */
  onWord(store: number, address: number, count: number): number[] {
    const threads: number[] = [];
    for (const { thread, reason } of this.#queues.get(address | 0) ?? []) {
      if (threads.length === count) break;
      if (reason.store === store && reason.address === address) threads.push(thread);
    }
    return threads;
  }

  #join(waiter: Queued): void {
    const { address, since } = waiter.reason;
    const queue = this.#queues.get(address | 0);
    this.#queued.set(waiter.thread, waiter);
    if (queue === undefined) this.#queues.set(address | 0, [waiter]);
    else if (sinceOf(queue[queue.length - 1]) <= since) queue.push(waiter);
    else queue.splice(lastAtMost(queue, since, sinceOf) + 1, 0, waiter);
  }

  #leave(waiter: Queued): void {
    const key = waiter.reason.address | 0;
    const queue = this.#queues.get(key)!;
    this.#queued.delete(waiter.thread);
    if (queue.length === 1) this.#queues.delete(key);
    else if (queue[0] === waiter) queue.shift();
    else queue.splice(queue.indexOf(waiter), 1);
  }
}
