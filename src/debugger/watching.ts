import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { Fold } from "../../journal/fold/fold.ts";
import {
  ADDRESS,
  OFFSET,
  Row,
  ROW_WORDS,
  rowOfTag,
  type Sieve,
  sizeOfTag,
  TAG,
  type Trace,
  type TraceListener,
} from "../../journal/fold/trace.ts";
import { traceChunk } from "../../journal/fold/trace-chunk.ts";
import { walkChunk } from "../../journal/fold/walk.ts";
import { nextAmong, timesOfSteps } from "../../journal/search/instructions.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { MemoryWatcher } from "../../journal/state/memory.ts";
import { commRegister } from "../../journal/state/registers.ts";
import { type Job, PAGE_SIZE } from "../../journal/state/tables.ts";
import { mayHaveWritten, overlaps } from "../../journal/stream/chunk.ts";
import { fromBigEndian } from "../../support/bytes.ts";
import { type Place, readPlace } from "../analysis/writes/place.ts";
import { writesComm } from "../analysis/writes/register-finder.ts";
import { findRegisterTouches, isOnRegister } from "./register-watching.ts";
import type { Watchpoint, WatchedPlace, WatchReport, WatchedValue } from "./session.ts";

/** One access that a watchpoint caught. */
export interface Touch {
  readonly watchpoint: Watchpoint;
  readonly thread: number;
  readonly isWrite: boolean;
  /** The first byte accessed that is watched; 0 for a register. */
  readonly address: number;
}

/** The watchpoints that hold in a job. */
export type WatchList = (job: Job) => readonly Watchpoint[];

const LONGEST_VALUE = 8;
const LONGEST_WHOLE = 1 << 20;

export function placeOf(place: WatchedPlace): string {
  if (place.kind === "register") return `cell ${place.cell} of ${place.thread}`;
  if (place.kind === "element") return `v${place.register}[${place.element}] of ${place.thread}`;
  return place.kind === "comm" ? `h${place.index}` : `${place.address}`;
}

const rangesOf = (watchpoints: readonly Watchpoint[]): MemoryWatcher["ranges"] =>
  watchpoints.flatMap((one) =>
    one.kind === "memory" ? [{ start: one.address, end: one.address + one.length, reads: one.reads }] : [],
  );

/** For `Memory.watch`: it looks at all of `watchpoints`, and reports those that hold in the accessing job. */
export function memoryWatcher(
  watchpoints: readonly Watchpoint[],
  listOf: WatchList,
  report: (touch: Touch) => void,
): MemoryWatcher | undefined {
  const ranges = rangesOf(watchpoints);
  if (ranges.length === 0) return undefined;
  return {
    ranges,
    accessed: ({ job, thread }, address, size, isWrite) => {
      for (const watchpoint of listOf(job)) {
        if (watchpoint.kind !== "memory" || !(isWrite || watchpoint.reads)) continue;
        const first = Math.max(address, watchpoint.address);
        if (first < Math.min(address + size, watchpoint.address + watchpoint.length))
          return report({ watchpoint, thread: thread.id, isWrite, address: first });
      }
    },
  };
}

export function commTouch(
  watchpoints: readonly Watchpoint[],
  thread: number,
  { index, operation, success }: { index: number; operation: string; success: boolean },
): Touch | undefined {
  const isWrite = writesComm(operation, success);
  const watchpoint = watchpoints.find(
    (one) => one.kind === "comm" && one.index === index && (isWrite || one.reads),
  );
  return watchpoint && { watchpoint, thread, isWrite, address: 0 };
}

/** Of the accesses of one instruction, the one to report: its first write, or else its first read. */
export const outranks = (touch: Touch, earlier: Touch | undefined): boolean =>
  !earlier || (touch.isWrite && !earlier.isWrite);

/** A chunk's touches, by the first time whose state includes each. */
export function touchesIn(
  chunk: ChunkHandle,
  fold: Fold,
  watchpoints: readonly Watchpoint[],
  listOf: WatchList,
): Map<number, Touch> {
  const touches = new Map<number, Touch>();
  const add = (time: number, touch: Touch | undefined): void => {
    if (touch && outranks(touch, touches.get(time))) touches.set(time, touch);
  };
  const { machine } = fold;
  if (mayTouchMemory(chunk, watchpoints))
    findMemoryTouches(chunk, fold, (report) => memoryWatcher(watchpoints, listOf, report)!, add);
  const times = watchpoints.some(({ kind }) => kind === "comm")
    ? timesOfSteps(chunk, ({ comm }) => comm !== undefined)
    : [];
  if (times.length > 0)
    for (const { time, thread, event } of walkChunk(machine, fold.enter(chunk), nextAmong(times)))
      if (event.kind === "comm" && event.operation !== "set")
        add(time + 1, commTouch(listOf(machine.accessor(thread).job), thread, event));
  findRegisterTouches(chunk, fold, watchpoints.filter(isOnRegister), add);
  return touches;
}

function mayTouchMemory({ summary }: ChunkHandle, watchpoints: readonly Watchpoint[]): boolean {
  return watchpoints.some((one) => {
    if (one.kind !== "memory") return false;
    const pages = [
      Math.floor(one.address / PAGE_SIZE),
      Math.ceil((one.address + one.length) / PAGE_SIZE),
    ] as const;
    return (
      mayHaveWritten(summary, one.address, one.address + one.length) ||
      (one.reads && overlaps(summary.reads, ...pages))
    );
  });
}

const STORES_ONLY: Sieve = ({ stores = [] }, address) => stores.some((store) => store.address === address);
const isWriteRow = (row: Row): boolean => row === Row.Write || row === Row.AtomicWrite;

/** Where the next row of a trace is that accesses one of the ranges, or else its length. */
function nextAccess({ words, length }: Trace, from: number, ranges: MemoryWatcher["ranges"]): number {
  for (let at = from; at < length; at += ROW_WORDS) {
    const address = words[at + ADDRESS] >>> 0;
    const tag = words[at + TAG];
    for (let n = 0; n < ranges.length; n++)
      if (
        address < ranges[n].end &&
        address + sizeOfTag(tag) > ranges[n].start &&
        rowOfTag(tag) <= Row.AtomicWrite
      )
        return at;
  }
  return length;
}

/** The trace has the accesses of instructions, and the entries have the kernel's. */
function findMemoryTouches(
  chunk: ChunkHandle,
  fold: Fold,
  watcherFor: (report: (touch: Touch) => void) => MemoryWatcher,
  add: (time: number, touch: Touch) => void,
): void {
  const { machine } = fold;
  let time = 0;
  let byDebugger = false;
  const watcher = watcherFor((touch) => add(time, touch));
  const { ranges } = watcher;
  const listener: TraceListener = {
    wantsAccesses: true,
    sieve: ranges.some(({ reads }) => reads) ? undefined : STORES_ONLY,
    instructions: (trace) => {
      const { words, length, start } = trace;
      const accessor = machine.accessor(trace.thread);
      for (let at = 0; (at = nextAccess(trace, at, ranges)) < length; at += ROW_WORDS) {
        const [address, size] = [words[at + ADDRESS] >>> 0, sizeOfTag(words[at + TAG])];
        time = start + words[at + OFFSET] + 1;
        // Word by word, as the live run hears of it.
        for (let done = 0; done < size; done += 4)
          watcher.accessed(
            accessor,
            address + done,
            Math.min(size, 4),
            isWriteRow(rowOfTag(words[at + TAG])),
          );
      }
    },
    beforeEntry: ({ at, thread, event }) => {
      time = at;
      if (event.kind === "read") watcher.accessed(machine.accessor(thread), event.address, event.size, false);
      else if (event.kind === "write" && !byDebugger)
        watcher.accessed(machine.accessor(thread), event.address, event.bytes.length, true);
      byDebugger = event.kind === "stimulus" && event.stimulus.action === "write";
    },
  };
  traceChunk(fold.enter(chunk), [listener]);
}

/** `before` and `after` are the states on either side of the access. */
export function reportOf(
  { watchpoint, thread: id, isWrite, address }: Touch,
  before: MachineState,
  after: MachineState,
): WatchReport {
  const thread = before.threads[id] ?? after.threads[id];
  const place: Place = watchpoint.kind === "memory" ? { ...watchpoint, size: watchpoint.length } : watchpoint;
  const [start, length] = [
    "address" in place ? place.address : 0,
    "size" in place ? place.size : LONGEST_VALUE,
  ];
  // Of a long range, show the word that was touched.
  const first = length <= LONGEST_VALUE ? start : address - ((address - start) % 4);
  const size = length <= LONGEST_VALUE ? length : Math.min(4, start + length - first);
  const valueIn = (state: MachineState): WatchedValue | undefined => {
    if (state.jobs[thread.job] === undefined) return undefined;
    if (watchpoint.kind === "comm") return commRegister(state.comm[thread.job], watchpoint.index);
    const bytes = readPlace(
      state,
      thread,
      place.kind === "memory" ? { kind: "memory", address: first, size } : place,
    );
    return bytes && { value: fromBigEndian(bytes) };
  };
  const wholeIn = (state: MachineState): Uint8Array | undefined =>
    state.jobs[thread.job] && readPlace(state, thread, place);
  const [old, now] = [valueIn(before), valueIn(after)];
  const nothing = { value: 0n };
  return {
    watchpoint,
    job: thread.job,
    thread: thread.number,
    isWrite,
    address: first,
    size,
    before: old ?? now ?? nothing,
    after: now ?? old ?? nothing,
    whole: length <= LONGEST_WHOLE ? [wholeIn(before), wholeIn(after)] : [undefined, undefined],
  };
}
