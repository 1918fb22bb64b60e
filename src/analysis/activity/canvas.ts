import { type Holding, isHandOff, LockRows, type Range, type Sink } from "./sink.ts";
import type { Arrow, CallSpan, LanePicture, Layer, LockSpan, Span, StateSpan, ThreadState } from "./types.ts";

export const MOST_DEPTH = 48;
export const MOST_LOCK_ROWS = 12;

const lengthOf = ({ start, end }: Span): number => end - start;

/** One row of a lane: at most two spans begin in each column. */
class Strip<S extends Span> {
  readonly spans: S[] = [];
  hasMerged = false;
  readonly #width: number;
  readonly #keyOf: (span: S) => string;
  readonly #finish: ((merged: S, parts: readonly Share<S>[]) => S) | undefined;
  /** The narrow spans that are being gathered. */
  readonly #shares = new Map<string, Share<S>>();
  #first: S | undefined;
  #end = 0;
  #count = 0;

  constructor(
    width: number,
    keyOf: (span: S) => string,
    finish?: (merged: S, parts: readonly Share<S>[]) => S,
  ) {
    this.#width = width;
    this.#keyOf = keyOf;
    this.#finish = finish;
  }

  /** In order of time. */
  add(span: S): void {
    const isWide = span.sampled || lengthOf(span) >= this.#width;
    if (this.#first && (isWide || span.start >= this.#first.start + this.#width)) this.flush();
    if (isWide) return void this.spans.push(span);
    this.#first ??= span;
    this.#end = span.end;
    this.#count++;
    const key = this.#keyOf(span);
    const share = this.#shares.get(key);
    if (share === undefined) this.#shares.set(key, { span, length: lengthOf(span) });
    else share.length += lengthOf(span);
  }

  flush(): S[] {
    if (this.#count === 1) this.spans.push(this.#first!);
    else if (this.#count > 1) {
      const parts = [...this.#shares.values()];
      const { span } = parts.reduce((one, other) => (other.length > one.length ? other : one));
      const merged = { ...span, start: this.#first!.start, end: this.#end, merged: this.#count };
      this.spans.push(this.#finish?.(merged, parts) ?? merged);
      this.hasMerged = true;
    }
    this.#shares.clear();
    this.#first = undefined;
    this.#count = 0;
    return this.spans;
  }
}

/** The time that was spent in spans like one. */
export interface Share<S> {
  readonly span: S;
  length: number;
}

export const stateKey = ({ state, waitsFor }: StateSpan): string => waitsFor ?? state;

/** The state that took longest, and each state's share. */
export function blend(parts: readonly Share<StateSpan>[]): Pick<StateSpan, "state" | "waitsFor" | "shares"> {
  const total = parts.reduce((sum, { length }) => sum + length, 0);
  const shares = { running: 0, ready: 0, blocked: 0 };
  for (const { span, length } of parts) shares[span.state] += length / total;
  const states = Object.keys(shares) as ThreadState[];
  const state = states.reduce((one, other) => (shares[other] > shares[one] ? other : one));
  const { waitsFor } = parts
    .filter(({ span }) => span.state === state)
    .reduce((one, other) => (other.length > one.length ? other : one)).span;
  for (const each of states) shares[each] = Math.round(1000 * shares[each]) / 1000;
  return { state, ...(waitsFor !== undefined && { waitsFor }), shares };
}

interface Lane {
  readonly states: Strip<StateSpan>;
  readonly calls: Strip<CallSpan>[];
  readonly locks: Strip<LockSpan>[];
  readonly lockRows: LockRows;
  /** Hand-offs, by column. */
  readonly arrows: Map<number, { readonly arrow: Arrow; count: number }>;
}

const nameOf = ({ name }: CallSpan | LockSpan): string => name;

/** Gathers spans and arrows into a picture whose size is bounded by its columns and lanes. */
export class Canvas implements Sink {
  /** The layers in which some spans stand for several, and those that had too many rows. */
  readonly merged = new Set<Layer>();
  readonly overfull = new Set<Layer>();
  readonly #from: number;
  readonly #width: number;
  readonly #lanes = new Map<number, Lane>();
  /** A thread is born and joined but once, so these need no merging. */
  readonly #birthsAndJoins: Arrow[] = [];

  constructor({ from, to }: Range, columns: number, threads: readonly number[]) {
    this.#from = from;
    this.#width = (to - from) / columns;
    for (const id of threads)
      this.#lanes.set(id, {
        states: new Strip(this.#width, stateKey, ({ start, end, merged }, parts) => ({
          start,
          end,
          merged,
          ...blend(parts),
        })),
        calls: [],
        locks: [],
        lockRows: new LockRows(MOST_LOCK_ROWS),
        arrows: new Map(),
      });
  }

  state(thread: number, span: StateSpan): void {
    this.#lanes.get(thread)?.states.add(span);
  }

  call(thread: number, span: CallSpan): void {
    const lane = this.#lanes.get(thread);
    if (lane === undefined) return;
    if (span.depth >= MOST_DEPTH) this.overfull.add("calls");
    else (lane.calls[span.depth] ??= new Strip<CallSpan>(this.#width, nameOf)).add(span);
  }

  lock(thread: number, span: Holding): void {
    const lane = this.#lanes.get(thread);
    if (lane === undefined) return;
    const row = lane.lockRows.place(span);
    if (row === undefined) return void this.overfull.add("locks");
    const { start, end, name, kind, sampled } = span;
    const placed = sampled ? { ...span, row } : { start, end, name, kind, row };
    (lane.locks[row] ??= new Strip<LockSpan>(this.#width, nameOf)).add(placed);
  }

  arrow(arrow: Arrow): void {
    // One that leaves the wanted lanes is counted with the lane that it leaves.
    const lane = this.#lanes.get(arrow.to.thread) ?? this.#lanes.get(arrow.from.thread);
    if (lane === undefined) return;
    if (!isHandOff(arrow)) return void this.#birthsAndJoins.push(arrow);
    const column = Math.floor((arrow.to.time - this.#from) / this.#width);
    const there = lane.arrows.get(column);
    if (there === undefined) lane.arrows.set(column, { arrow, count: 1 });
    else there.count++;
  }

  finish(): { lanes: LanePicture[]; arrows: Arrow[] } {
    const spansOf = <S extends Span>(layer: Layer, strips: readonly Strip<S>[]): S[] => {
      const spans = strips.flatMap((strip) => strip.flush());
      if (strips.some(({ hasMerged }) => hasMerged)) this.merged.add(layer);
      return spans.sort((a, b) => a.start - b.start);
    };
    const lanes = [...this.#lanes].map(([thread, { states, calls, locks }]) => ({
      thread,
      states: spansOf("states", [states]),
      calls: spansOf("calls", calls),
      locks: spansOf("locks", locks),
    }));
    const arrows = [...this.#lanes.values()]
      .flatMap((lane) => [...lane.arrows.values()])
      .map(({ arrow, count }) => (count === 1 ? arrow : { ...arrow, merged: count }))
      .concat(this.#birthsAndJoins)
      .sort((a, b) => a.to.time - b.to.time);
    if (arrows.some(({ merged }) => merged)) this.merged.add("arrows");
    return { lanes, arrows };
  }
}
