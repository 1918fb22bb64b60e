import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import { traceChunk } from "../../../journal/fold/trace-chunk.ts";
import { Pace } from "../../../support/pace.ts";
import { DeadlockFinder, type DeadlockReport, describeDeadlocks } from "../locks/index.ts";
import { RaceDetector } from "./detector.ts";
import { describeFindings, type HeapErrorReport, type RaceReport } from "./reports.ts";

export interface Findings {
  readonly races: readonly RaceReport[];
  readonly deadlocks: readonly DeadlockReport[];
  readonly heapErrors: readonly HeapErrorReport[];
  /** There may be more possible deadlocks than those found. */
  readonly cycleSearchGaveUp?: true;
  /** The first time of a window. What came before it was not checked. */
  readonly start?: number;
}

export interface FindOptions {
  /** The search is rejected with its reason. */
  readonly signal?: AbortSignal;
  /** Hears often how many instructions are done. It may also end the search, by throwing. */
  readonly onProgress?: (done: number, total: number) => void | Promise<void>;
}

export const countFindings = ({ races, deadlocks, heapErrors }: Findings): number =>
  races.length + deadlocks.length + heapErrors.length;

/** Analyses the whole journal in one pass. */
export async function findRaces(
  journal: Journal,
  { signal, onProgress }: FindOptions = {},
): Promise<Findings> {
  const fold = new Fold(journal);
  const { machine } = fold;
  const before = journal.holdingsOf(0);
  const past =
    journal.startTime > 0 ? { state: journal.snapshotBefore(-1).state(), holdings: before } : undefined;
  const detector = new RaceDetector(machine, past);
  const [finder, pace] = [new DeadlockFinder(machine, before), new Pace()];
  const breathe = async (): Promise<void> => {
    await pace.breathe();
    signal?.throwIfAborted();
    await onProgress?.(machine.time - journal.startTime, journal.endTime - journal.startTime);
  };
  for await (const chunk of journal.chunksReadAhead()) {
    traceChunk(fold.enter(chunk), [detector, finder]);
    await breathe();
  }
  const { races, heapErrors } = await describeFindings(journal, detector.found, breathe);
  const possible = await finder.possiblePaced(breathe);
  const deadlocks = describeDeadlocks(journal, finder, possible);
  return {
    races,
    deadlocks,
    heapErrors,
    ...(!possible.isExhaustive && { cycleSearchGaveUp: true }),
    ...(journal.startTime > 0 && { start: journal.startTime }),
  };
}
