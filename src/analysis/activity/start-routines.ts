import type { Journal } from "../../../journal/file/journal.ts";
import type { Fold } from "../../../journal/fold/fold.ts";
import { glimpse } from "../../../journal/state/glimpse.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { addressCell, CELL } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { lastAtMost } from "../../../support/search.ts";
import { backtrace, sourceFrames } from "../../program/backtrace.ts";
import { wordReader } from "../../program/frames.ts";
import { programOfThread } from "../../program/program.ts";

/** Where libc's record of a pthread has its start routine, and the cell in which a new one gets that record. */
const ROUTINE_IN_RECORD = 20;
const A1 = addressCell(1);

function pthreadRoutine(state: MachineState, thread: Thread): string | undefined {
  const program = programOfThread(state, thread);
  const [entry, self] = ["___thread_entry", "___self"].map(
    (name) => program.symbols.named(name, "all")?.value,
  );
  const wordAt = wordReader(state, thread);
  const { cells } = state.contexts[thread.id];
  const record = cells[CELL.pc] >>> 0 === entry ? cells[A1] : self && wordAt(self);
  const start = record ? wordAt(record + ROUTINE_IN_RECORD) : undefined;
  const routine = start ? program.routineAt(start) : undefined;
  return routine && routine.start === start ? routine.name : undefined;
}

/** Of a thread that is seen at any time of its life. */
export function outermostRoutine(state: MachineState, thread: Thread): string | undefined {
  const program = programOfThread(state, thread);
  const { mainAddress } = program;
  if (thread.origin === null && mainAddress !== undefined) return program.routineAt(mainAddress)?.name;
  return (
    pthreadRoutine(state, thread) ??
    backtrace(state, thread).findLast(({ isLibrary }) => !isLibrary)?.function
  );
}

/** Of a thread that is seen as it is born. One that was spawned or forked has its maker's calls. */
function firstRoutine(state: MachineState, thread: Thread): string | undefined {
  for (const frame of sourceFrames(state, thread)) if (!frame.isLibrary) return frame.function;
  return pthreadRoutine(state, thread);
}

export interface Birth {
  readonly id: number;
  readonly birth: number;
  routine: string | null;
}

/**
 * Names where threads began, by going to each birth in order until `budget` instructions have been folded.
 * Later ones are named only if they live to a snapshot.
 */
export function nameStartRoutines(
  journal: Journal,
  fold: Fold,
  snapshotTimes: readonly number[],
  births: readonly Birth[],
  budget: number,
): void {
  let reached = -1;
  let later: MachineState | undefined;
  for (const born of births) {
    const before = lastAtMost(snapshotTimes, born.birth, (time) => time);
    const cost = born.birth - Math.max(reached, snapshotTimes[before]);
    if (cost <= budget) {
      budget -= cost;
      fold.seek((reached = born.birth));
      const thread = fold.machine.tables.threads.get(born.id);
      born.routine = (thread && firstRoutine(glimpse(fold.machine, thread), thread)) ?? null;
    } else if (before + 1 < snapshotTimes.length) {
      const time = snapshotTimes[before + 1];
      if (later?.time !== time) later = journal.snapshotBefore(time).state();
      const thread = later.threads[born.id];
      born.routine = (thread && outermostRoutine(later, thread)) ?? null;
    }
  }
}
