import type { Arrow, CallSpan, LockSpan, StateSpan } from "./types.ts";

export type Holding = Omit<LockSpan, "row">;

/** Hears of each span as it ends, so a call comes after the calls that it made. */
export interface Sink {
  state(thread: number, span: StateSpan): void;
  /** `isTied` if it begins at the same time as its caller. */
  call(thread: number, span: CallSpan, isTied: boolean): void;
  lock(thread: number, span: Holding): void;
  arrow(arrow: Arrow): void;
}

/** Times `from` to `to - 1`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Passes on only what lies in a range, cut to fit. */
export function within({ from, to }: Range, sink: Sink): Sink {
  const cut = <S extends { start: number; end: number }>(span: S): S | undefined => {
    const [start, end] = [Math.max(span.start, from), Math.min(span.end, to)];
    if (start >= end) return undefined;
    return start === span.start && end === span.end ? span : { ...span, start, end };
  };
  return {
    state(thread, span) {
      const part = cut(span);
      if (part) sink.state(thread, part);
    },
    call(thread, span, isTied) {
      const part = cut(span);
      if (part) sink.call(thread, part, isTied || (span.depth > 0 && span.start <= from));
    },
    lock(thread, span) {
      const part = cut(span);
      if (part) sink.lock(thread, part);
    },
    arrow(arrow) {
      if (from <= arrow.to.time && arrow.to.time < to) sink.arrow(arrow);
    },
  };
}

/** Gives each of one thread's holds the first row in which it overlaps no earlier one. */
export class LockRows {
  readonly #ends: number[] = [];
  readonly #most: number;

  constructor(most: number) {
    this.#most = most;
  }

  /** Undefined if all rows are taken. */
  place({ start, end }: Holding): number | undefined {
    let row = 0;
    while (row < this.#ends.length && this.#ends[row] > start) row++;
    if (row === this.#most) return undefined;
    this.#ends[row] = end;
    return row;
  }
}

const HAND_OFFS: readonly Arrow["kind"][] = ["lock", "condition", "semaphore", "barrier", "pipe", "comm"];

/** As opposed to a birth or a join, of which a run has few. */
export const isHandOff = ({ kind }: Arrow): boolean => HAND_OFFS.includes(kind);
