// Where each job and thread lies among the lanes, and the rows within a lane.
import type { CallSpan, JobLanes, LanePicture, Span, ThreadLane } from "../protocol.ts";

export const ROW = 16;
export const JOB_HEIGHT = 22;
/** Above a lane, for the flags of the selected finding. */
const FLAG_ROOM = 22;
export const PADDING = 5;

/** With more threads than this, lanes are thin and all alike until they are opened. */
const FEW_THREADS = 8;
const THIN = { calls: 1, locks: 1 };
/** Lanes get the first of these limits on their rows with which they all fit. */
const LIMITS = [
  { calls: 5, locks: 3 },
  { calls: 4, locks: 2 },
  { calls: 3, locks: 2 },
  { calls: 3, locks: 1 },
  { calls: 2, locks: 1 },
  THIN,
];
const OPENED = { calls: 32, locks: 8 };

export interface Lane {
  readonly thread: ThreadLane;
  readonly top: number;
  readonly height: number;
  /** The top of its row of states. Calls and then locks follow. */
  readonly y: number;
  readonly calls: number;
  readonly locks: number;
  /** Whether it has more rows than fit, and if so whether they are shown. */
  readonly fold: "none" | "closed" | "open";
}

export class Layout {
  jobs: { readonly job: JobLanes; readonly top: number }[] = [];
  lanes = new Map<number, Lane>();
  height = 0;
  /** With every lane as thin as it can be. */
  leastHeight = 0;
  /** The most rows that each thread has needed so far. It only grows, so that lanes keep still. */
  readonly #needs = new Map<number, typeof THIN>();
  readonly #opened = new Set<number>();

  makeRoomFor({ thread, calls, locks }: LanePicture): void {
    const known = this.#needs.get(thread) ?? { calls: 1, locks: 0 };
    this.#needs.set(thread, {
      calls: calls.reduce((most, { depth }) => Math.max(most, depth + 1), known.calls),
      locks: locks.reduce((most, { row }) => Math.max(most, row + 1), known.locks),
    });
  }

  toggle(thread: number): void {
    if (!this.#opened.delete(thread)) this.#opened.add(thread);
  }

  arrange(jobs: readonly JobLanes[], flagged: ReadonlySet<number>, room: number): void {
    const isCrowd = jobs.reduce((sum, { threads }) => sum + threads.length, 0) > FEW_THREADS;
    this.leastHeight = this.#place(jobs, flagged, THIN, isCrowd, new Set());
    const fits = (limit: typeof THIN): boolean => this.#place(jobs, flagged, limit, false, new Set()) <= room;
    this.#place(jobs, flagged, (!isCrowd && LIMITS.find(fits)) || THIN, isCrowd, this.#opened);
  }

  /** Gives the height. */
  #place(
    jobs: readonly JobLanes[],
    flagged: ReadonlySet<number>,
    usual: typeof THIN,
    isCrowd: boolean,
    opened: ReadonlySet<number>,
  ): number {
    [this.jobs, this.lanes, this.height] = [[], new Map(), 0];
    for (const job of jobs) {
      this.jobs.push({ job, top: this.height });
      this.height += JOB_HEIGHT;
      for (const thread of job.threads) {
        const needs = this.#needs.get(thread.id) ?? { calls: 1, locks: 0 };
        const isOpen = opened.has(thread.id);
        const most = isOpen ? OPENED : usual;
        const calls = Math.min(needs.calls, most.calls);
        const locks = isCrowd && !isOpen ? most.locks : Math.min(needs.locks, most.locks);
        const above = PADDING + (flagged.has(thread.id) ? FLAG_ROOM : 0);
        const [top, height] = [this.height, above + ROW * (1 + calls + locks) + PADDING];
        const fold = isOpen ? "open" : needs.calls > calls || needs.locks > locks ? "closed" : "none";
        this.lanes.set(thread.id, { thread, top, height, y: top + above, calls, locks, fold });
        this.height += height;
      }
    }
    return this.height;
  }

  between(top: number, bottom: number): Lane[] {
    return [...this.lanes.values()].filter((lane) => lane.top < bottom && lane.top + lane.height > top);
  }
}

/** `over`, and the parts of `under` that it leaves bare. Each is in order, with no overlaps. */
export function overlaid<Item extends Span>(under: readonly Item[], over: readonly Item[]): Item[] {
  const bare: Item[] = [];
  let next = 0;
  for (const item of under) {
    while (next < over.length && over[next].end <= item.start) next++;
    let { start } = item;
    for (let n = next; n < over.length && over[n].start < item.end; start = over[n++].end)
      if (over[n].start > start) bare.push({ ...item, start, end: over[n].start });
    if (start < item.end) bare.push({ ...item, start });
  }
  return [...bare, ...over].sort((one, other) => one.start - other.start);
}

/** Spans by row. The last row takes all that are deeper, and shows the deepest at each instant. */
export function inRows<Item extends Span>(
  items: readonly Item[],
  levelOf: (item: Item) => number,
  count: number,
): Item[][] {
  const levels: Item[][] = [];
  for (const item of items) (levels[levelOf(item)] ??= []).push(item);
  return Array.from({ length: count }, (_, row) =>
    row < count - 1
      ? (levels[row] ?? [])
      : levels.slice(row).reduce((under, over) => overlaid(under, over), []),
  );
}

export const callRows = (calls: readonly CallSpan[], { calls: count }: Lane): CallSpan[][] =>
  inRows(calls, ({ depth }) => depth, count);
