import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import { Pace } from "../../../support/pace.ts";
import { lockHistoryOf } from "../locks/history.ts";
import { findRaces, type Findings } from "../races/find-races.ts";
import { accessText, subjectOf } from "../races/format.ts";
import type { AccessReport, Place } from "../races/reports.ts";
import { Census, type ThreadRecord } from "./census.ts";
import { follow, outsetOf } from "./follow.ts";
import { type KnownHolds, readLocksUpTo } from "./holds.ts";
import { ObjectNames } from "./names.ts";
import { type Holding, isHandOff, LockRows, type Range, type Sink } from "./sink.ts";
import { Thinning, type ThinningOptions } from "./thinning.ts";
import { type FlowEnd, MOST_LOCK_TRACKS, TraceEvents, Track } from "./trace-events.ts";
import type { Arrow, CallSpan, StateSpan } from "./types.ts";

export type Phase = "looking for races" | "reading earlier locks" | "exporting";

export interface ExportOptions extends Range, ThinningOptions {
  readonly races: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (phase: Phase, done: number, total: number) => void;
}

export interface ExportSummary extends Range {
  readonly events: number;
  readonly leftOut: Thinning["leftOut"];
  /** Where the limit took spans shorter than `shorterThan`, and hand-offs. */
  readonly thinned: (Range & { readonly shorterThan: number }) | null;
}

/** Turns one journal's activity into events. */
class Exporter implements Sink {
  readonly #events: TraceEvents;
  readonly #census: Census;
  readonly #range: Range;
  readonly #thinning: Thinning;
  readonly #lockRows = new Map<number, LockRows>();
  /** Of two slices that begin together, a reader takes the first for the outer. These wait for their callers. */
  readonly #tied = new Map<number, CallSpan[]>();

  constructor(events: TraceEvents, census: Census, range: Range, thinning: Thinning) {
    this.#events = events;
    this.#census = census;
    this.#range = range;
    this.#thinning = thinning;
  }

  state(thread: number, span: StateSpan): void {
    if (!this.#keeps("states", span.start, span.end)) return;
    const name = span.waitsFor === undefined ? span.state : `waits for ${span.waitsFor}`;
    this.#events.slice(this.#record(thread), Track.States, span.state, name, span);
  }

  call(thread: number, span: CallSpan, isTied: boolean): void {
    if (!this.#tied.has(thread)) this.#tied.set(thread, []);
    const tied = this.#tied.get(thread)!;
    if (isTied) return void tied.push(span);
    this.#writeCall(thread, span);
    while (tied.at(-1)?.start === span.start) this.#writeCall(thread, tied.pop()!);
  }

  lock(thread: number, span: Holding): void {
    if (!this.#keeps("locks", span.start, span.end)) return;
    if (!this.#lockRows.has(thread)) this.#lockRows.set(thread, new LockRows(MOST_LOCK_TRACKS));
    const row = this.#lockRows.get(thread)!.place(span);
    if (row === undefined) this.#thinning.leftOut.locks++;
    else
      this.#events.slice(this.#record(thread), Track.Locks + row, "lock", `${span.kind} ${span.name}`, span);
  }

  arrow(arrow: Arrow): void {
    const { kind, name, from, to } = arrow;
    if (from.time < this.#range.from) return;
    if (isHandOff(arrow) && !this.#keeps("flows", from.time, to.time)) return;
    const ends = [from, to].map(({ thread, time }) => ({ record: this.#record(thread), time }));
    this.#events.flow(kind, name === undefined ? kind : `${kind} ${name}`, ends);
  }

  /** A mark may stand just after the last instruction. */
  marks(): void {
    for (const { kind, time, thread, text } of this.#census.lanes.marks) {
      if (time < this.#range.from || time > this.#range.to) continue;
      if (kind === "exit" && time === this.#range.to) continue;
      this.#events.event(this.#record(thread), time, kind, kind, { text });
      if (kind === "crash" || kind === "deadlock") this.#events.notice(time, kind, kind, { text });
    }
  }

  findings({ races, heapErrors }: Findings): void {
    for (const race of races) {
      const name = `race on ${subjectOf(race)}`;
      const args = { first: accessText(race.first), second: accessText(race.second), count: race.count };
      this.#finding("race", name, [race.first, race.second], args);
    }
    for (const { kind, freed, access, count } of heapErrors)
      this.#finding("heap-error", kind.replaceAll("-", " "), [freed, access], {
        access: accessText(access),
        count,
      });
  }

  #finding(category: string, name: string, places: (Place | AccessReport)[], args: object): void {
    const ends = places.flatMap(({ time, threadId, function: routine, file, line, source }): FlowEnd[] => {
      const record = this.#census.threads.get(threadId);
      if (record === undefined || time < this.#range.from || time >= this.#range.to) return [];
      return [{ record, time, args: { ...args, function: routine, file, line, source } }];
    });
    if (ends.length === 0) return;
    if (ends.length === 2) this.#events.flow(category, name, ends);
    else this.#events.event(ends[0].record, ends[0].time, category, name, ends[0].args);
    this.#events.notice(ends.at(-1)!.time, category, name, { ...args });
  }

  #writeCall(thread: number, span: CallSpan): void {
    if (this.#keeps("calls", span.start, span.end))
      this.#events.slice(this.#record(thread), Track.Calls, span.library ? "libc" : "call", span.name, span);
  }

  #keeps(what: keyof Thinning["leftOut"], start: number, end: number): boolean {
    return this.#thinning.keeps(what, start, end, this.#events.count);
  }

  #record(thread: number): ThreadRecord {
    return this.#census.threads.get(thread)!;
  }
}

async function exportStretch(
  journal: Journal,
  range: Range,
  events: TraceEvents,
  thinning: Thinning,
  { races, signal, onProgress }: ExportOptions,
): Promise<void> {
  const pace = new Pace();
  const breather =
    (phase: Phase, from: number, to: number) =>
    async (time: number): Promise<void> => {
      await pace.breathe();
      signal?.throwIfAborted();
      onProgress?.(phase, time - from, to - from);
    };
  const fold = new Fold(journal);
  const census = new Census(journal, fold, Infinity);
  const exporter = new Exporter(events, census, range, thinning);
  const outset = outsetOf(journal, range.from);
  await readLocksUpTo(journal, outset, breather("reading earlier locks", journal.startTime, outset));
  const holds = (): KnownHolds => ({ data: lockHistoryOf(journal).at(outset).data(), isWhole: true });
  const breathe = breather("exporting", outset, range.to);
  await follow(
    { journal, census, names: new ObjectNames(journal) },
    { ...range, fold, holds, breathe },
    exporter,
  );
  exporter.marks();
  if (!races) return;
  const progress = (done: number, total: number): void => onProgress?.("looking for races", done, total);
  exporter.findings(await findRaces(journal, { signal, onProgress: progress }));
}

/** Writes a JSON trace of a recording's stretches, in pieces and keeping none. */
export async function exportTrace(
  stretches: readonly Journal[],
  options: ExportOptions,
  write: (text: string) => void,
): Promise<ExportSummary> {
  const from = Math.max(options.from, stretches[0].startTime);
  const to = Math.min(options.to, stretches.at(-1)!.endTime);
  const events = new TraceEvents(write);
  const thinning = new Thinning({ from, to }, options);
  for (const [n, journal] of stretches.entries()) {
    const range = { from: Math.max(from, journal.startTime), to: Math.min(to, journal.endTime) };
    if (range.from < range.to) await exportStretch(journal, range, events, thinning, options);
    const next = stretches.at(n + 1)?.startTime;
    if (next !== undefined && next > from && journal.endTime < to)
      events.notice(Math.max(from, journal.endTime), "tadb", `times are lost up to 0t${next}`);
  }
  const thinned = thinning.thinned ? { ...thinning.thinned, shorterThan: thinning.long } : null;
  if (thinned)
    events.notice(
      thinned.from,
      "tadb",
      `short spans and hand-offs are left out up to 0t${thinned.to}`,
      thinned,
    );
  const summary = { from, to, events: events.count, leftOut: thinning.leftOut, thinned };
  events.finish({ command: stretches[0].header.command.join(" "), ...summary });
  return summary;
}
