import { awaitedJobs } from "../../../engine/kernel/waits.ts";
import { COMM_LOCK, COMM_STRIDE } from "../../../journal/state/registers.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { type Job, mappingAt } from "../../../journal/state/tables.ts";
import { componentsOf } from "../../../support/components.ts";
import { groupBy } from "../../../support/group-by.ts";
import type { Waiter } from "./waiters.ts";

/** Threads that can never go on. In a cycle, each is followed by one that it waits for. */
export interface Knot {
  readonly waiters: readonly Waiter[];
  readonly isCycle: boolean;
}

const HANDLER_ADDRESSES_FROM = 2;

/** Whether a timer will run one of its handlers, which may post a semaphore or interrupt a call. */
const expectsHandler = ({ timers, actions }: Job): boolean =>
  timers.real !== null && actions.some(({ handler }) => handler >>> 0 >= HANDLER_ADDRESSES_FROM);

function canEndByItself(machine: Machine, waiter: Waiter): boolean {
  const { thread, kind, address, spinsOn, isTimed, awaits } = waiter;
  const job = machine.row("jobs", thread.job);
  if (isTimed || job.ending !== null) return true;
  if (awaits.length > 0 || kind === "condition" || kind === "barrier") return false;
  if (kind === "tas") return machine.memory.read(machine.accessor(thread.id), address!, 1)[0] === 0;
  if (kind === "comm") {
    const isLocked = machine.commOf(job)[address! * COMM_STRIDE + COMM_LOCK] !== 0;
    return isLocked === (spinsOn === "rcv" || spinsOn === "inc");
  }
  // A program may be waiting for its user's signal, or be done and waiting for its timer.
  return kind === "signal" || expectsHandler(job);
}

/** The jobs in which any thread might end a wait that is for no thread in particular. */
function helpersOf(
  machine: Machine,
  { thread, kind, address }: Waiter,
  living: readonly Job[],
): readonly Job[] {
  const job = machine.row("jobs", thread.job);
  if (address === null)
    return kind === "file-lock" || kind === "poll" ? living : awaitedJobs(machine, thread);
  const store = kind === "comm" ? undefined : mappingAt(job, address)?.store;
  if (typeof store !== "number") return [job];
  return living.filter(({ mappings }) => mappings.some((mapping) => mapping.store === store));
}

/** Supposes that every waiter is stuck, and lets go of each that a thread which is not could help. */
function stuckAmong(machine: Machine, waiters: readonly Waiter[]): Map<number, Waiter> {
  const living = [...machine.tables.jobs.values()].filter(({ ending }) => ending === null);
  const stuck = new Map(waiters.filter((w) => !canEndByItself(machine, w)).map((w) => [w.thread.id, w]));
  const hasEnded = (job: number): boolean => machine.row("jobs", job).ending !== null;
  for (let before = Infinity; stuck.size < before;) {
    before = stuck.size;
    const active = new Set(living.filter(({ threads }) => threads.some((id) => !stuck.has(id))));
    for (const [id, waiter] of stuck) {
      const canBeHelped =
        waiter.awaits.length > 0
          ? waiter.awaits.every((other) => other !== null && !stuck.has(other.id) && !hasEnded(other.job))
          : helpersOf(machine, waiter, living).some((job) => active.has(job));
      // Any thread may clear a lock bit or a byte that an ended one left set.
      const isOrphaned = waiter.spinsOn !== undefined && waiter.awaits.includes(null);
      if (canBeHelped || (isOrphaned && helpersOf(machine, waiter, living).some((job) => active.has(job))))
        stuck.delete(id);
    }
  }
  return stuck;
}

/** Each cycle; and together, the other threads that are stuck, unless a cycle is why. */
export function knotsOf(machine: Machine, waiters: readonly Waiter[]): Knot[] {
  const stuck = stuckAmong(machine, waiters);
  const awaited = ({ awaits }: Waiter): Waiter[] =>
    awaits.flatMap((other) => stuck.get(other?.id ?? -1) ?? []);
  const components = componentsOf(stuck.values(), awaited);
  const knots: Knot[] = [];
  for (const [component, members] of groupBy(stuck.values(), (waiter) => components.get(waiter))) {
    const path = new Set<Waiter>();
    let next: Waiter | undefined = members[0];
    while (next !== undefined && !path.has(next)) {
      path.add(next);
      next = awaited(next).find((other) => components.get(other) === component);
    }
    if (next !== undefined) knots.push({ waiters: [...path].slice([...path].indexOf(next)), isCycle: true });
  }
  const rest = [...stuck.values()].filter(({ awaits }) => knots.length === 0 || awaits.includes(null));
  return rest.length === 0 ? knots : [...knots, { waiters: rest, isCycle: false }];
}
