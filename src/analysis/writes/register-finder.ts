import type { MachineEvent } from "../../../journal/events.ts";
import type { ChunkHandle } from "../../../journal/file/journal.ts";
import type { Fold } from "../../../journal/fold/fold.ts";
import { TRACED } from "../../../journal/fold/micro-code.ts";
import { timesOfSteps } from "../../../journal/search/instructions.ts";
import { spansOf } from "../../../journal/search/runners.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { type Step, succeeded } from "../../../journal/stream/template.ts";
import { lastAtMost } from "../../../support/search.ts";
import { Cursor, type Finder, type Lead, type Position } from "./finder.ts";
import { readPlace, type RegisterPlace } from "./place.ts";

const COMM_READERS = ["get", "tst", "mat"];

export const writesComm = (operation: string, success: boolean): boolean =>
  success && !COMM_READERS.includes(operation);

/** For an element or a communication register, only playing the step can make sure. */
export function stepMayWrite({ writes, status, vector, comm }: Step, place: RegisterPlace): boolean {
  if (place.kind === "comm") return comm !== undefined && writesComm(comm.operation, comm.success !== false);
  if (place.kind === "element")
    return (vector?.move?.direction === "load" ? vector.move : vector?.result)?.register === place.register;
  if (place.cell === CELL.pc || (place.cell === CELL.psw && status !== undefined)) return true;
  return writes?.some(({ cell }) => cell >= place.cell && cell < place.cell + place.size / 4) ?? false;
}

/** Of the vector step that has just run. */
export const tookPart = ({ lanes }: Machine, element: number): boolean =>
  lanes.elements.subarray(0, lanes.count).includes(element);

export function eventWrites(event: MachineEvent, place: RegisterPlace): boolean {
  if (event.kind === "registers" && place.kind === "register")
    return event.cell < place.cell + place.size / 4 && place.cell < event.cell + event.values.length;
  if (event.kind === "vector" && place.kind === "element") {
    const index = place.element - event.element;
    return event.register === place.register && index >= 0 && 2 * index < event.values.length;
  }
  return event.kind === "comm" && place.kind === "comm" && event.index === place.index;
}

/** Finds the writes to a thread's register, or to one of its job's communication registers. */
export class RegisterFinder implements Finder {
  exhausted = false;
  readonly #fold: Fold;
  readonly #thread: Thread;
  readonly #place: RegisterPlace;
  readonly #time: number;

  constructor(fold: Fold, thread: Thread, place: RegisterPlace, time: number) {
    this.#fold = fold;
    this.#thread = thread;
    this.#place = place;
    this.#time = time;
  }

  consider(chunk: ChunkHandle): Lead | undefined {
    const [thread, place] = [this.#thread, this.#place];
    const { start, kinds, threads } = chunk.summary;
    const isOwn = place.kind !== "comm";
    this.exhausted = isOwn && start < (thread.origin?.time ?? -1);
    const kind = ({ register: "registers", element: "vector", comm: "comm" } as const)[place.kind];
    if (isOwn && !threads.includes(thread.id) && !kinds.includes(kind)) return undefined;
    return {
      chunk,
      scan: () => this.#confirmed(chunk, this.#candidates(chunk, kinds.includes(kind))),
      read: (state) => readPlace(state, thread, place)!,
    };
  }

  #candidates(chunk: ChunkHandle, hasEntries: boolean): Position[] {
    const place = this.#place;
    const isOwn = (id: number): boolean => place.kind === "comm" || id === this.#thread.id;
    const all = chunk.summary.threads.some(isOwn)
      ? timesOfSteps(chunk, (step) => stepMayWrite(step, place))
      : [];
    const spans = all.length > 0 ? spansOf(chunk) : [];
    const times = all.filter(
      (time) => time < this.#time && isOwn(spans[lastAtMost(spans, time, ({ start }) => start)].thread),
    );
    if (!hasEntries) return times;
    const entries = chunk.entries();
    const set = entries.flatMap(({ at, thread, event }, n) =>
      at <= this.#time && isOwn(thread) && eventWrites(event, place) ? [~n] : [],
    );
    const order = (position: Position): number => (position < 0 ? entries[~position].at - 0.5 : position);
    return set.length === 0 ? times : times.concat(set).sort((a, b) => order(a) - order(b));
  }

  #confirmed(chunk: ChunkHandle, candidates: Position[]): Position[] {
    const place = this.#place;
    if (place.kind === "register" || candidates.length === 0) return candidates;
    const { machine } = this.#fold;
    const cursor = new Cursor(this.#fold.enter(chunk));
    return candidates.filter((position) => {
      cursor.goTo(position);
      const { job } = machine.thread(
        position < 0 ? cursor.player.dueEntry()!.thread : machine.system.running,
      );
      if (job !== this.#thread.job || position < 0) return job === this.#thread.job;
      const { comm } = cursor.player.playTracedStep();
      if (place.kind === "element") return tookPart(machine, place.element);
      return (
        machine.cells[TRACED.commIndex] === place.index && succeeded(comm!.success, machine.cells[CELL.psw])
      );
    });
  }
}
