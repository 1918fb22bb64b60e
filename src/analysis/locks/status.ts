import type { Journal } from "../../../journal/file/journal.ts";
import { type Hold, type Place, placeOf, placeOfComm } from "../../../journal/state/holdings.ts";
import { Machine } from "../../../journal/state/machine.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { COMM_LOCK, COMM_REGISTERS, COMM_STRIDE } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { wordReader } from "../../program/frames.ts";
import { threadName } from "../thread-name.ts";
import { lockHistoryOf } from "./history.ts";
import { lockName, type Whereabouts, whereabouts } from "./naming.ts";
import { lastWait, staticHolds, threadNamedAt } from "./remains.ts";
import { lookUp, nameOfThread, type ThreadName } from "./reports.ts";
import { type Waiter, waitersOf, type WaitKind } from "./waiters.ts";

/** A holder or a waiter. What a core cannot tell is undefined. */
export interface Party {
  readonly kind: WaitKind;
  readonly who: ThreadName | undefined;
  readonly time: number | undefined;
  readonly where: Whereabouts | undefined;
}

export interface LockStatus {
  /** For a rwlock, either of its two. */
  readonly kind: WaitKind;
  readonly name: string;
  /** A semaphore's value; the number of threads that a barrier is for. */
  readonly count: number | undefined;
  readonly holders: (Party & { readonly isGone: boolean })[];
  readonly waiters: (Party & Pick<Waiter, "spinsOn" | "isTimed">)[];
}

/** Offsets in the guest library's types. */
const COUNT_AT: Partial<Record<WaitKind, number>> = { semaphore: 4, barrier: 8 };

class StatusTable {
  readonly rows = new Map<Place | undefined, LockStatus>();
  readonly #state: MachineState;

  constructor(state: MachineState) {
    this.#state = state;
  }

  row(thread: Thread, kind: WaitKind, address: number, name?: string): LockStatus {
    const state = this.#state;
    const job = state.jobs[thread.job];
    const place = kind === "comm" ? placeOfComm(job.id, address) : placeOf(job, thread, address);
    const offset = COUNT_AT[kind];
    const row = this.rows.get(place) ?? {
      kind,
      name: name ?? lockName(state, thread, kind, address),
      count: offset === undefined ? undefined : wordReader(state, thread)(address + offset),
      holders: [],
      waiters: [],
    };
    this.rows.set(place, row);
    return row;
  }

  addHolds(journal: Journal, holds: readonly Hold[]): void {
    const { threads, jobs } = this.#state;
    const found = lookUp(journal, holds);
    for (const hold of holds) {
      const { kind, address, place, time } = hold;
      const [taker, where] = found.get(hold)!;
      const owner: Thread | undefined = threads[hold.owner ?? -1];
      const seer =
        owner ??
        Object.values(threads).find((thread) => {
          return (
            place ===
            (kind === "comm" ? placeOfComm(thread.job, address) : placeOf(jobs[thread.job], thread, address))
          );
        });
      const who = owner ? nameOfThread(owner) : taker;
      if (seer) this.row(seer, kind, address).holders.push({ kind, who, time, where, isGone: !owner });
    }
  }

  addFound(thread: Thread, kind: WaitKind, address: number, holder: Thread | undefined): void {
    const { holders } = this.row(thread, kind, address);
    const who = holder && nameOfThread(holder);
    if (holders.length === 0) holders.push({ kind, who, time: undefined, where: undefined, isGone: false });
  }

  addWaiter({ thread, kind, address, since, spinsOn, isTimed }: Waiter): void {
    if (address === null) return;
    const { reason } = thread.wait ?? {};
    const named =
      reason?.for === "word"
        ? threadNamedAt(this.#state, this.#state.jobs[thread.job], reason.holder)
        : undefined;
    const joined = kind === "join" ? (named ? threadName(named) : "a thread") : undefined;
    if (named && kind !== "join" && reason?.for === "word" && reason.purpose !== "rwlock")
      this.addFound(thread, kind, address, named);
    const [who, where] = [nameOfThread(thread), whereabouts(this.#state, thread)];
    const time = Number.isNaN(since) ? undefined : since;
    this.row(thread, kind, address, joined).waiters.push({ kind, who, time, where, spinsOn, isTimed });
  }
}

/** Every object that is held or waited for in `state`, which is of the journal's run or, with none, a core's. */
export function lockStatus(state: MachineState, journal: Journal | undefined): LockStatus[] {
  const machine = new Machine();
  // A core has no scheduler's row, and here no thread needs to be running.
  machine.restore({ ...state, system: { 0: { ...state.system[0], running: -1 } } });
  const jobs = Object.values(state.jobs).filter(({ threads }) => threads.length > 0);
  for (const id of jobs.flatMap(({ ending, threads }) => (ending !== null || !journal ? threads : [])))
    machine.tables.threads.set(id, { ...state.threads[id], wait: lastWait(state, state.threads[id]) });
  const tracker = journal && lockHistoryOf(journal).at(state.time);
  const table = new StatusTable(state);
  if (journal && tracker) table.addHolds(journal, tracker.holdings.holds());
  for (const job of jobs) {
    const thread = state.threads[job.threads[0]];
    for (const { kind, address, holder } of journal ? [] : staticHolds(state, job))
      table.addFound(thread, kind, address, holder);
    for (let index = 0; index < COMM_REGISTERS; index++)
      if (state.comm[job.id][index * COMM_STRIDE + COMM_LOCK])
        table.addFound(thread, "comm", index, undefined);
  }
  const waiters = waitersOf(machine, tracker).sort((a, b) => (a.since || 0) - (b.since || 0));
  for (const waiter of waiters) table.addWaiter(waiter);
  return [...table.rows.values()];
}
