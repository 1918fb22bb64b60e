import { type Entry, timeOf } from "../../../journal/events.ts";
import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { extentsOf } from "./extents.ts";
import { Cursor, type Finder, type Lead, type Position } from "./finder.ts";
import { MemoryFinder } from "./memory-finder.ts";
import type { Place } from "./place.ts";
import { RegisterFinder } from "./register-finder.ts";

export { type Place, readPlace } from "./place.ts";

export type Writer =
  | { readonly kind: "instruction" }
  /** `call` is the system call; without one it was setting up a signal handler or a thread. */
  | { readonly kind: "kernel"; readonly call: string | undefined; readonly forSignal: boolean }
  | { readonly kind: "debugger" }
  /** The place began here: it was loaded from the executable, or is a fresh page of zeros. */
  | { readonly kind: "loader" };

export interface Write {
  /** Of the instruction that did or caused it; else of the instruction that it came before. */
  readonly time: number;
  /** It may be of another job than the thread that asked. */
  readonly thread: Thread;
  readonly by: Writer;
  /** The journal's entry, unless an instruction did it. */
  readonly entry: Entry | undefined;
  /** The machine on either side of it. */
  readonly before: MachineState;
  readonly after: MachineState;
  /** All of the place, laid out as by `readPlace`. */
  readonly old: Uint8Array;
  readonly new: Uint8Array;
}

/** Folding runs forward, so chunks are scanned and writes are replayed in batches, which grow to these sizes. */
const MOST_LEADS = 16;
const MOST_WRITES = 512;

const DEBUGGER_ACTIONS = ["write", "registers", "vector", "comm"];

const folds = new WeakMap<Journal, Fold>();

/** One for all questions, so that its translations are made once. It is not left standing anywhere. */
export function foldOf(journal: Journal): Fold {
  if (!folds.has(journal)) folds.set(journal, new Fold(journal));
  return folds.get(journal)!;
}

function writerOf(entries: readonly Entry[], n: number, thread: Thread): Writer {
  const { at, event } = entries[n];
  if (event.kind === "load" || event.kind === "discard") return { kind: "loader" };
  const cause = entries[n - 1]?.event;
  if (cause?.kind === "stimulus" && DEBUGGER_ACTIONS.includes(cause.stimulus.action))
    return { kind: "debugger" };
  // A call is noted as it ends. What it does to a new thread is noted under the caller.
  let call = thread.wait?.name;
  for (let next = n + 1; entries[next]?.at === at; next++) {
    const { event: note, thread: id } = entries[next];
    if (note.kind === "handler" && note.action === "enter" && id === thread.id)
      return { kind: "kernel", call: undefined, forSignal: true };
    if (note.kind !== "syscall") continue;
    if (id === thread.id) return { kind: "kernel", call: note.name, forSignal: false };
    call ??= note.name;
  }
  return { kind: "kernel", call, forSignal: false };
}

function replay(fold: Fold, lead: Lead, positions: readonly Position[]): Write[] {
  const { machine } = fold;
  const cursor = new Cursor(fold.enter(lead.chunk));
  const { entries } = cursor.player.chunk;
  return positions.map((position) => {
    cursor.goTo(position);
    const before = machine.snapshot();
    const entry = position < 0 ? entries[~position] : undefined;
    const thread = machine.thread(entry?.thread ?? machine.system.running);
    if (entry) cursor.playEntry();
    else cursor.player.skipTowards(position + 1);
    const after = machine.snapshot();
    return {
      time: entry ? timeOf(entry) : position,
      thread,
      by: entry ? writerOf(entries, ~position, thread) : { kind: "instruction" },
      entry,
      before,
      after,
      old: lead.read(before, position),
      new: lead.read(after, position),
    };
  });
}

function finderFor(journal: Journal, place: Place, id: number, time: number): Finder | undefined {
  const fold = foldOf(journal);
  const state = fold.stateAt(time);
  const thread: Thread | undefined = state.threads[id];
  if (thread === undefined) return undefined;
  if (place.kind !== "memory") return new RegisterFinder(fold, thread, place, time);
  return new MemoryFinder(fold, state, extentsOf(journal, state, thread, place), time);
}

function* batchesOfLeads(journal: Journal, finder: Finder, time: number): Generator<Lead[], void> {
  let [batch, size]: [Lead[], number] = [[], 1];
  for (const chunk of journal.chunksBackFrom(time)) {
    const lead = finder.consider(chunk);
    if (lead !== undefined) batch.unshift(lead);
    if (finder.exhausted) break;
    // Only neighbours share their folding.
    if (lead !== undefined && batch.length < size) continue;
    yield batch;
    [batch, size] = [[], lead === undefined ? 1 : Math.min(2 * size, MOST_LEADS)];
  }
  yield batch;
}

/**
 * The writes that are part of the state at `time`, newest first, to a place as the thread with this id sees it
 * then. One by the loader is the last. Between them comes `undefined`, often, so that the caller can give up.
 */
export function* writesBefore(
  journal: Journal,
  place: Place,
  thread: number,
  time: number,
): Generator<Write | undefined, void> {
  const finder = finderFor(journal, place, thread, time);
  if (finder === undefined) return;
  let wanted = 1;
  for (const leads of batchesOfLeads(journal, finder, time)) {
    const found: Position[][] = [];
    for (const lead of leads) {
      found.push(lead.scan());
      yield undefined;
    }
    for (const lead of leads.reverse())
      for (const positions = found.pop()!; positions.length > 0; wanted = Math.min(8 * wanted, MOST_WRITES))
        for (const write of replay(foldOf(journal), lead, positions.splice(-wanted)).reverse()) {
          yield write;
          if (write.by.kind === "loader") return;
        }
    yield undefined;
  }
}
