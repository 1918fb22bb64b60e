import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { Hold } from "../../../journal/state/holdings.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { programOfThread } from "../../program/program.ts";
import { threadName } from "../thread-name.ts";
import type { Cycles } from "./cycles.ts";
import type { DeadlockFinder } from "./finder.ts";
import { lockName, type Whereabouts, whereabouts } from "./naming.ts";
import type { Knot } from "./stuck.ts";
import type { Waiter, WaitKind } from "./waiters.ts";

/** `thread` is the number that adb shows, and `threadId` is never reused. */
export interface ThreadName {
  readonly job: number;
  readonly thread: number;
  readonly threadId: number;
}

/** The taking of a lock, or the start of a wait. */
export interface LockUse extends Whereabouts {
  readonly kind: WaitKind;
  /** Both are null for a wait that is for no object, such as one for a child. */
  readonly address: number | null;
  readonly name: string | null;
  readonly time: number;
}

export interface DeadlockedThread extends ThreadName {
  /** What it holds that another of the threads wants, if anything. */
  readonly held: LockUse | null;
  /** Null for a thread that ended with `held`. */
  readonly wanted: LockUse | null;
}

export interface DeadlockReport {
  readonly kind: "happened" | "possible";
  /** If so, each thread waits for the next, and the last for the first. */
  readonly cycle: boolean;
  /** When the last of the threads asked for what it wanted. */
  readonly time: number;
  readonly threads: readonly DeadlockedThread[];
}

/** What must be looked up in the state at its time. */
type Moment = Pick<Hold, "thread" | "time"> &
  Partial<Pick<Hold, "taker" | "site" | "owner">> &
  Pick<LockUse, "kind" | "address"> & { readonly name?: string };

interface Draft {
  readonly kind: DeadlockReport["kind"];
  readonly cycle: boolean;
  readonly parts: readonly { readonly held?: Moment; readonly wanted?: Moment }[];
}

export const nameOfThread = ({ job, number, id }: Thread): ThreadName => ({
  job,
  thread: number,
  threadId: id,
});

function momentOf({ thread, kind, address, since, awaits: [other] }: Waiter, start: number): Moment {
  const name = kind === "join" ? (other ? threadName(other) : "a thread") : undefined;
  return { thread: thread.id, time: since ?? start, kind, address, name };
}

function draftOf({ waiters, isCycle }: Knot, start: number): Draft {
  const holds = waiters.flatMap((waiter) => waiter.holds);
  const parts = waiters.map((waiter, n) => ({
    held: (isCycle ? waiters.at(n - 1)!.holds : holds).find(({ owner }) => owner === waiter.thread.id),
    wanted: momentOf(waiter, start),
  }));
  const orphans = new Set(waiters.flatMap((w) => w.holds.filter((_, n) => w.awaits[n] === null)));
  return { kind: "happened", cycle: isCycle, parts: [...parts, ...[...orphans].map((held) => ({ held }))] };
}

/** Of a lock taken before a window, only the taker and the line are known. `state` is the window's first. */
function recall(state: MachineState, moment: Moment): [ThreadName, LockUse] {
  const {
    kind,
    address,
    time,
    thread: threadId,
    owner,
    site: pc = 0,
    taker = { job: 0, number: 0 },
  } = moment;
  const seer =
    (state.threads[owner ?? threadId] as Thread | undefined) ??
    Object.values(state.threads).find(({ job }) => job === taker.job);
  const program = seer && programOfThread(state, seer);
  const { file = null, line = null } = program?.lineAt(pc) ?? {};
  const place = { function: program?.routineAt(pc)?.name ?? null, file, line };
  const name = seer && address !== null ? lockName(state, seer, kind, address) : null;
  return [
    { job: taker.job, thread: taker.number, threadId },
    { kind, address, name, time, ...place, stack: [{ pc, ...place }] },
  ];
}

/** In order of time, so that the journal is passed through once at most. */
export function lookUp(journal: Journal, moments: readonly Moment[]): Map<Moment, [ThreadName, LockUse]> {
  const fold = new Fold(journal);
  return new Map(
    moments
      .toSorted((a, b) => a.time - b.time)
      .map((moment) => {
        const { kind, address, time } = moment;
        const state = fold.stateAt(Math.max(time, journal.startTime));
        if (time < journal.startTime) return [moment, recall(state, moment)];
        const thread = state.threads[moment.thread];
        const name = moment.name ?? (address === null ? null : lockName(state, thread, kind, address));
        return [moment, [nameOfThread(thread), { kind, address, name, time, ...whereabouts(state, thread) }]];
      }),
  );
}

function linesOf({ threads }: DeadlockReport): string {
  const uses = threads.flatMap(({ held, wanted }) => [held ?? [], wanted ?? []].flat());
  const lines = uses.map(({ file, line, stack }) => (file === null ? stack[0].pc : `${file}:${line}`));
  return [...new Set(lines)].sort().join();
}

/** Those that happened, then those that could; one for each set of source lines. */
export function describeDeadlocks(
  journal: Journal,
  finder: DeadlockFinder,
  possible: Cycles = finder.possible(),
): DeadlockReport[] {
  const drafts: Draft[] = [
    ...finder.happened().map((knot) => draftOf(knot, journal.startTime)),
    ...possible.cycles.map((parts): Draft => ({ kind: "possible", cycle: true, parts })),
  ];
  const moments = drafts.flatMap(({ parts }) =>
    parts.flatMap(({ held, wanted }) => [held ?? [], wanted ?? []]),
  );
  const found = lookUp(journal, moments.flat());
  const reports = new Map<string, DeadlockReport>();
  for (const { kind, cycle, parts } of drafts) {
    const threads = parts.map(({ held, wanted }) => ({
      ...found.get((wanted ?? held)!)![0],
      held: held ? found.get(held)![1] : null,
      wanted: wanted ? found.get(wanted)![1] : null,
    }));
    const time = Math.max(...threads.map(({ wanted }) => wanted?.time ?? 0));
    const report = { kind, cycle, time, threads };
    if (!reports.has(linesOf(report))) reports.set(linesOf(report), report);
  }
  return [...reports.values()];
}
