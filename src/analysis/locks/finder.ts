import { type Entry, timeOf } from "../../../journal/events.ts";
import type { Trace, TraceListener } from "../../../journal/fold/trace.ts";
import type { Hold } from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { type Cycles, findCycles, findCyclesPaced } from "./cycles.ts";
import { type Era, Lineage } from "./lineage.ts";
import { LockOrder } from "./lock-order.ts";
import { type Knot, knotsOf } from "./stuck.ts";
import { LockTracker, type TrackerData } from "./tracker.ts";
import { waitersOf } from "./waiters.ts";

/** Follows a run, from its start, for the deadlocks that it had and those that it could have had. */
export class DeadlockFinder implements TraceListener {
  /** It makes use of any that come: a plain store can release a `tas` lock. */
  readonly wantsAccesses = false;
  readonly #machine: Machine;
  readonly #tracker: LockTracker;
  readonly #lineage = new Lineage();
  readonly #order = new LockOrder();
  /** Those of jobs that have ended. */
  readonly #knots: Knot[] = [];
  readonly #blockedSince = new Map<number, number>();
  /** By thread, the era that its latest `spawn` or `pfork` ended. */
  readonly #requests = new Map<number, Era>();
  /** By team, the last eras of the members that have ended since it was last one thread. */
  readonly #leavers = new Map<number, Era[]>();
  /** By job, the last eras of its threads that have ended. */
  readonly #remains = new Map<number, Era[]>();

  /** `before` is what is held where a window begins. */
  constructor(machine: Machine, before?: TrackerData) {
    this.#machine = machine;
    this.#tracker = new LockTracker(
      machine,
      {
        taking: (hold, mayWait) => mayWait && this.#noteNesting(hold),
        joined: (thread, ended) => this.#lineage.follow(thread, [this.#lineage.eraOf(ended)]),
      },
      before,
    );
  }

  instructions(trace: Trace): void {
    this.#tracker.instructions(trace);
  }

  beforeEntry({ thread, event }: Entry): void {
    if (event.kind !== "exit" && event.kind !== "killed") return;
    const { job } = this.#machine.row("threads", thread);
    this.#knots.push(...this.#newKnots().filter(({ waiters }) => waiters.some((w) => w.thread.job === job)));
  }

  afterEntry(entry: Entry): void {
    this.#tracker.afterEntry(entry);
    const { thread, event } = entry;
    if (event.kind === "thread") {
      if (event.action === "start") this.#start(thread);
      else if (event.action === "end") this.#end(thread);
      else if (event.action === "block") this.#blockedSince.set(thread, timeOf(entry));
    } else if (event.kind === "wait") this.#gather(thread, this.#remains, event.child);
    else if (event.kind === "sync" && event.success) {
      if (event.operation === "join")
        this.#gather(thread, this.#leavers, this.#machine.row("threads", thread).team);
      else this.#requests.set(thread, this.#lineage.split(thread));
    }
  }

  /** The deadlocks so far. The machine must stand where the finder left it. */
  happened(): Knot[] {
    return [...this.#knots, ...this.#newKnots()];
  }

  possible(): Cycles {
    return findCycles(this.#order.nestings, this.#lineage);
  }

  possiblePaced(breathe: () => Promise<void>): Promise<Cycles> {
    return findCyclesPaced(this.#order.nestings, this.#lineage, breathe);
  }

  #newKnots(): Knot[] {
    const known = new Set(this.#knots.flatMap(({ waiters }) => waiters.map(({ thread }) => thread.id)));
    const waiters = waitersOf(this.#machine, this.#tracker).map((waiter) => ({
      ...waiter,
      since: waiter.since ?? this.#blockedSince.get(waiter.thread.id),
    }));
    return knotsOf(this.#machine, waiters).filter(
      (knot) => !knot.waiters.some((w) => known.has(w.thread.id)),
    );
  }

  #noteNesting(wanted: Hold): void {
    const held = this.#tracker.holdings.heldBy(wanted.thread);
    if (held.length > 0) this.#order.note(this.#lineage.eraOf(wanted.thread), held, wanted, this.#lockOf);
  }

  readonly #lockOf = ({ place }: Hold): number => this.#tracker.holdings.lockAt(place).id;

  #start(id: number): void {
    const { origin, team } = this.#machine.row("threads", id);
    if (origin === null) return;
    const request = team === id ? undefined : this.#requests.get(origin.thread);
    this.#lineage.follow(id, [request ?? this.#lineage.split(origin.thread)]);
  }

  #end(id: number): void {
    const { job, team } = this.#machine.row("threads", id);
    const add = (eras: Map<number, Era[]>, key: number): unknown =>
      eras.get(key)?.push(this.#lineage.eraOf(id)) ?? eras.set(key, [this.#lineage.eraOf(id)]);
    add(this.#remains, job);
    if (team !== id || this.#requests.has(id)) add(this.#leavers, team);
    this.#blockedSince.delete(id);
  }

  #gather(thread: number, eras: Map<number, Era[]>, key: number): void {
    this.#lineage.follow(thread, eras.get(key) ?? []);
    eras.delete(key);
  }
}
