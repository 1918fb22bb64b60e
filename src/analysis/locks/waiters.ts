import { holderOf } from "../../../engine/kernel/waits.ts";
import { type Hold, type HoldKind, type Place, placeOf } from "../../../journal/state/holdings.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread, Wait } from "../../../journal/state/tables.ts";
import { sourceFrames } from "../../program/backtrace.ts";
import { programOfThread } from "../../program/program.ts";
import { retryLoop } from "./retry-loops.ts";
import type { Attempt, LockTracker } from "./tracker.ts";

export type WaitKind =
  | HoldKind
  | ("condition" | "barrier" | "join" | "once" | "library-lock")
  | ("child" | "pipe-data" | "pipe-space" | "file-lock" | "poll" | "signal");

/** A thread that is blocked, or spinning, until another acts. */
export interface Waiter {
  readonly thread: Thread;
  readonly kind: WaitKind;
  /** Null if it waits for no object in memory and no communication register. */
  readonly address: number | null;
  readonly place: Place | undefined;
  /** The time of the instruction with which the wait began, if that is known. */
  readonly since: number | undefined;
  /** The instruction that it repeats, if it spins. */
  readonly spinsOn: string | undefined;
  readonly isTimed: boolean;
  /** The holds that are in its way. */
  readonly holds: readonly Hold[];
  /** The threads that must all act first, with null for one that is no more. None if any thread might do. */
  readonly awaits: readonly (Thread | null)[];
}

const KINDS: Readonly<Record<string, WaitKind | undefined>> = {
  "library lock": "library-lock",
  mutex: "mutex",
  condition: "condition",
  rwlock: "write-lock",
  "spin lock": "spin-lock",
  barrier: "barrier",
  semaphore: "semaphore",
  thread: "join",
  once: "once",
  child: "child",
  "pipe-data": "pipe-data",
  "pipe-space": "pipe-space",
  lock: "file-lock",
  ready: "poll",
  signal: "signal",
};

function ownersOf(machine: Machine, holds: readonly Hold[]): (Thread | null)[] {
  return holds.map(({ owner }) => (owner === null ? null : (machine.tables.threads.get(owner) ?? null)));
}

/** The kernel is not told which way a rwlock is wanted. */
function wantsToRead(state: MachineState, thread: Thread): boolean {
  for (const frame of sourceFrames(state, thread))
    if (/^pthread_rwlock_\w*rdlock$/.test(frame.function ?? "")) return true;
  return false;
}

function blocked(
  machine: Machine,
  tracker: LockTracker | undefined,
  thread: Thread,
  { reason, deadline }: Wait,
): Waiter | undefined {
  let kind = KINDS[reason.for === "word" ? reason.purpose : reason.for];
  if (kind === undefined) return undefined;
  const common = { thread, spinsOn: undefined, isTimed: deadline !== null };
  if (reason.for !== "word")
    return { ...common, kind, address: null, place: undefined, since: undefined, holds: [], awaits: [] };
  if (kind === "write-lock" && wantsToRead(machine.snapshot(), thread)) kind = "read-lock";
  const place = placeOf(machine.row("jobs", thread.job), thread, reason.object);
  const isLock = kind === "mutex" || kind === "read-lock" || kind === "write-lock" || kind === "spin-lock";
  const holds = isLock && tracker && place !== undefined ? [...tracker.holdings.holdsAt(place)] : [];
  const holder = holderOf(machine, thread);
  const named = holder === undefined ? [] : [holder === "gone" ? null : holder];
  const awaits = holds.length > 0 ? ownersOf(machine, holds) : named;
  return { ...common, kind, address: reason.object, place, since: reason.since - 1, holds, awaits };
}

/** A loop may give up after some tries, so the thread must still be in it. */
function isStillTrying(state: MachineState, thread: Thread, { site }: Attempt): boolean {
  const loop = retryLoop(programOfThread(state, thread), site);
  for (const { pc } of sourceFrames(state, thread)) if (loop?.has(pc)) return true;
  return false;
}

function spinning(machine: Machine, tracker: LockTracker, thread: Thread): Waiter | undefined {
  const attempt = tracker.attempts.get(thread.id);
  if (attempt === undefined || !isStillTrying(machine.snapshot(), thread, attempt)) return undefined;
  const { kind, address, place, time: since, operation: spinsOn } = attempt;
  const holds = spinsOn === "tas" || spinsOn === "lck" ? [...tracker.holdings.holdsAt(place)] : [];
  const awaits = ownersOf(machine, holds);
  return { thread, kind, address, place, since, spinsOn, isTimed: false, holds, awaits };
}

/** Without a tracker, as for a core, there is only what the machine itself knows. */
export function waitersOf(machine: Machine, tracker: LockTracker | undefined): Waiter[] {
  return [...machine.tables.threads.values()].flatMap(
    (thread) =>
      (thread.wait && blocked(machine, tracker, thread, thread.wait)) ??
      (tracker && spinning(machine, tracker, thread)) ??
      [],
  );
}
