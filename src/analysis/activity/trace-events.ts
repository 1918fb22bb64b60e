// The JSON trace-event format. Its times are microseconds, and an instruction is a nanosecond.
import { printableJson } from "../../../support/text.ts";
import type { ThreadRecord } from "./census.ts";
import type { Moment, Span } from "./types.ts";

/** Slices must nest within a track, so a thread has several. Rows of locks follow the first. */
export const enum Track {
  Calls,
  States,
  Events,
  Locks,
}

const TRACKS_PER_THREAD = 100;
export const MOST_LOCK_TRACKS = TRACKS_PER_THREAD - Track.Locks;
const BATCH_CHARACTERS = 1 << 16;
const NAMES_REMEMBERED = 4096;

export type Arguments = Readonly<Record<string, unknown>>;

/** By its digits, since a quotient is slow to print and may be rounded. */
function microseconds(time: number): string {
  const digits = String(time).padStart(4, "0");
  return `${digits.slice(0, -3)}.${digits.slice(-3)}`;
}

function trackName({ job, lane }: ThreadRecord, track: number): string {
  const suffix =
    track >= Track.Locks
      ? `locks ${track - Track.Locks + 1}`
      : [lane.routine ?? "calls", "state", "events"][track];
  return `job ${job.id}/${lane.number} ${suffix}`;
}

/** Writes events as they come, one a line, and names each track as it is first used. */
export class TraceEvents {
  /** How many have been written, but for names. */
  count = 0;
  readonly #write: (text: string) => void;
  #batch = '{"displayTimeUnit":"ns","traceEvents":[';
  #separator = "\n";
  readonly #namedJobs = new Set<number>();
  readonly #namedTracks = new Set<number>();
  readonly #quoted = new Map<string, string>();
  #flows = 0;

  constructor(write: (text: string) => void) {
    this.#write = write;
  }

  slice(
    thread: ThreadRecord,
    track: number,
    category: string,
    name: string,
    span: Span,
    args?: Arguments,
  ): void {
    const times = `"ts":${microseconds(span.start)},"dur":${microseconds(span.end - span.start)}`;
    const rest = args === undefined ? "" : `,"args":${printableJson(args)}`;
    this.#add(
      `{"ph":"X",${this.#place(thread, track)},${times},"cat":"${category}","name":${this.#quote(name)}${rest}}`,
    );
    this.count++;
  }

  /** A slice of one instruction on the thread's track of events. */
  event(thread: ThreadRecord, time: number, category: string, name: string, args?: Arguments): void {
    this.slice(thread, Track.Events, category, name, { start: time, end: time + 1 }, args);
  }

  /** An arrow between two events, for it binds to the slices that its ends lie in. */
  flow(category: string, name: string, ends: readonly FlowEnd[]): void {
    const id = ++this.#flows;
    ends.forEach(({ record, time, args }, n) => {
      this.event(record, time, category, name, args);
      const phase = n === 0 ? '"s"' : '"f","bp":"e"';
      const place = `${this.#place(record, Track.Events)},"ts":${microseconds(time)}`;
      this.#add(`{"ph":${phase},${place},"id":${id},"cat":"${category}","name":${this.#quote(name)}}`);
      this.count++;
    });
  }

  /** An instant that belongs to the whole trace. */
  notice(time: number, category: string, name: string, args?: Arguments): void {
    const rest = printableJson({ cat: category, name, args }).slice(1);
    this.#add(`{"ph":"i","s":"g","pid":0,"tid":0,"ts":${microseconds(time)},${rest}`);
    this.count++;
  }

  finish(otherData: Arguments): void {
    this.#write(`${this.#batch}\n],"otherData":${printableJson(otherData)}}\n`);
  }

  #place(thread: ThreadRecord, track: number): string {
    const { pid, id, program } = thread.job;
    const tid = trackId(thread.lane.id, track);
    if (!this.#namedTracks.has(tid)) {
      if (!this.#namedJobs.has(id)) this.#describe("process", pid, 0, `${program} (job ${id})`, id);
      this.#describe("thread", pid, tid, trackName(thread, track), tid);
      this.#namedJobs.add(id);
      this.#namedTracks.add(tid);
    }
    return `"pid":${pid},"tid":${tid}`;
  }

  #describe(what: string, pid: number, tid: number, name: string, order: number): void {
    this.#add(printableJson({ ph: "M", pid, tid, name: `${what}_name`, args: { name } }));
    this.#add(printableJson({ ph: "M", pid, tid, name: `${what}_sort_index`, args: { sort_index: order } }));
  }

  #quote(name: string): string {
    if (this.#quoted.size > NAMES_REMEMBERED) this.#quoted.clear();
    let quoted = this.#quoted.get(name);
    if (quoted === undefined) this.#quoted.set(name, (quoted = printableJson(name)));
    return quoted;
  }

  #add(line: string): void {
    this.#batch += this.#separator + line;
    this.#separator = ",\n";
    if (this.#batch.length < BATCH_CHARACTERS) return;
    this.#write(this.#batch);
    this.#batch = "";
  }
}

export interface FlowEnd extends Pick<Moment, "time"> {
  readonly record: ThreadRecord;
  readonly args?: Arguments;
}

/** A viewer takes a tid that equals some pid for that process's main thread, so these lie above all pids. */
const FIRST_TID = 100_000_000;

const trackId = (thread: number, track: number): number => FIRST_TID + TRACKS_PER_THREAD * thread + track;
