import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { HoldKind } from "../../../journal/state/holdings.ts";
import { lockHistoryOf } from "./history.ts";
import { lockName } from "./naming.ts";

export interface HeldLock {
  readonly kind: HoldKind;
  /** For a communication register, its index. */
  readonly address: number;
  readonly name: string;
  /** When it was taken. */
  readonly time: number;
}

/** For each query, the locks that the thread with that id holds just before that instruction, oldest first. */
export function locksHeldAt(
  journal: Journal,
  queries: readonly { readonly time: number; readonly thread: number }[],
): HeldLock[][] {
  const [history, fold] = [lockHistoryOf(journal), new Fold(journal)];
  const answers: HeldLock[][] = queries.map(() => []);
  for (const [index, { time, thread }] of [...queries.entries()].sort(([, a], [, b]) => a.time - b.time)) {
    const holds = history.at(time).holdings.heldBy(thread);
    if (holds.length === 0) continue;
    const state = fold.stateAt(time);
    answers[index] = holds.map(({ kind, address, time: taken }) => ({
      kind,
      address,
      name: lockName(state, state.threads[thread], kind, address),
      time: taken,
    }));
  }
  return answers;
}
