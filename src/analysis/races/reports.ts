import { FIRST_COMM_ADDRESS } from "../../../engine/semantics/communication.ts";
import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { backtrace } from "../../program/backtrace.ts";
import { programOfThread } from "../../program/program.ts";
import { variableAt, type VariableName } from "../../program/variable-names.ts";
import { type HeldLock, locksHeldAt } from "../locks/index.ts";
import { whereabouts, type Whereabouts } from "../locks/naming.ts";
import { nameOfThread, type ThreadName } from "../locks/reports.ts";
import type { Block, Found, FoundAccess, FoundHeapError, FoundRace, Moment } from "./findings.ts";

export interface Place extends ThreadName, Whereabouts {
  readonly time: number;
  /** The text of the line. */
  readonly source: string | null;
  /** The routine of libc that the line called, if the instruction is in one. */
  readonly via: string | null;
}

export interface AccessReport extends Place {
  readonly kind: "read" | "write";
  readonly atomic: boolean;
  readonly size: number;
  readonly locks: readonly HeldLock[];
}

export interface BlockReport {
  readonly address: number;
  readonly size: number;
  /** Null if that was before a window. */
  readonly allocated: Place | null;
}

export interface RaceReport {
  /** Both are null for memory that is in no variable. */
  readonly symbol: string | null;
  readonly expression: string | null;
  readonly address: number;
  readonly block: BlockReport | null;
  readonly first: AccessReport;
  readonly second: AccessReport;
  readonly count: number;
}

export interface HeapErrorReport {
  readonly kind: FoundHeapError["kind"];
  readonly address: number;
  readonly block: BlockReport;
  readonly freed: Place;
  readonly access: AccessReport;
  readonly count: number;
}

function placeOf(state: MachineState, { time, thread: { id } }: Moment): Place {
  const thread = state.threads[id];
  const where = whereabouts(state, thread);
  const frames = backtrace(state, thread);
  const own = frames.findIndex(({ isLibrary }) => !isLibrary);
  const program = programOfThread(state, thread);
  const source =
    where.file === null ? undefined : program.sourceText(where.file, where.line!, frames[own]?.site);
  const via = own > 0 ? frames[own - 1].function : undefined;
  return { time, ...nameOfThread(thread), ...where, source: source?.trim() ?? null, via: via ?? null };
}

/** Turns the detector's records into reports, by going back to each of their moments in order. */
export async function describeFindings(
  journal: Journal,
  { races, heapErrors }: Found,
  breathe: () => Promise<void>,
): Promise<{ races: RaceReport[]; heapErrors: HeapErrorReport[] }> {
  const raceOf = new Map<Moment, FoundRace>(races.map((race) => [race.second, race]));
  const accesses = [
    ...races.flatMap(({ first, second }) => [first, second]),
    ...heapErrors.map(({ access }) => access),
  ];
  const moments = new Set<Moment>([
    ...accesses,
    ...[...races, ...heapErrors].flatMap(({ block }) => block?.allocated ?? []),
    ...heapErrors.map(({ block }) => block.freed),
  ]);
  const fold = new Fold(journal);
  const places = new Map<Moment, Place>();
  const names = new Map<FoundRace, VariableName | undefined>();
  for (const moment of [...moments].sort((a, b) => a.time - b.time)) {
    await breathe();
    const state = fold.stateAt(moment.time);
    places.set(moment, placeOf(state, moment));
    const race = raceOf.get(moment);
    if (race && !race.isComm)
      names.set(race, variableAt(state, state.threads[moment.thread.id], race.address, race.size));
  }
  const queries = accesses.map(({ time, thread }) => ({ time, thread: thread.id }));
  const locks = new Map(locksHeldAt(journal, queries).map((held, n) => [accesses[n], held]));

  const accessOf = (access: FoundAccess): AccessReport => ({
    kind: access.isWrite ? "write" : "read",
    atomic: access.isAtomic,
    size: access.size,
    ...places.get(access)!,
    locks: locks.get(access)!,
  });
  const blockOf = ({ address, size, allocated }: Block): BlockReport => ({
    address,
    size,
    allocated: allocated ? places.get(allocated)! : null,
  });
  const raceReport = (race: FoundRace): RaceReport => {
    const register = race.isComm ? `$h${race.address}` : null;
    return {
      symbol: names.get(race)?.symbol ?? register,
      expression: names.get(race)?.expression ?? register,
      address: race.address + (race.isComm ? FIRST_COMM_ADDRESS : 0),
      block: race.block ? blockOf(race.block) : null,
      first: accessOf(race.first),
      second: accessOf(race.second),
      count: race.count,
    };
  };
  return {
    races: races.map(raceReport),
    heapErrors: heapErrors.map(({ kind, address, block, access, count }) => ({
      kind,
      address,
      block: blockOf(block),
      freed: places.get(block.freed)!,
      access: accessOf(access),
      count,
    })),
  };
}
