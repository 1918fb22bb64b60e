import { describe } from "../../engine/semantics/describe.ts";
import type { Entry } from "../../journal/events.ts";
import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { Fold } from "../../journal/fold/fold.ts";
import { timesOfSteps } from "../../journal/search/instructions.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Step } from "../../journal/stream/template.ts";
import { instructionIn } from "../analysis/instruction-in.ts";
import { Cursor } from "../analysis/writes/finder.ts";
import { eventWrites, stepMayWrite, tookPart } from "../analysis/writes/register-finder.ts";
import type { Watchpoint } from "./session.ts";
import type { Touch } from "./watching.ts";

export type RegisterWatchpoint = Extract<Watchpoint, { kind: "register" | "element" }>;

export const isOnRegister = (one: Watchpoint): one is RegisterWatchpoint =>
  one.kind === "register" || one.kind === "element";

const cellsRead = new WeakMap<Step, ReadonlySet<number>>();

/** A template leaves out what a comparison looked at, so the instruction itself is asked. */
function cellsReadBy(step: Step, machine: Machine): ReadonlySet<number> {
  const known = cellsRead.get(step);
  if (known) return known;
  const cells = new Set<number>();
  const parts = new Set<object>([describe(instructionIn(machine, machine.system.running, step.pc), [])]);
  for (const part of parts) {
    if ("op" in part && part.op === "cell" && "cell" in part) cells.add(Number(part.cell));
    if ("op" in part && part.op === "flag") cells.add(CELL.psw);
    for (const inner of Object.values(part) as unknown[])
      if (typeof inner === "object" && inner) parts.add(inner);
  }
  const { move, inputs = [] } = step.vector ?? {};
  for (const operand of inputs) if (operand[0] === "cell") cells.add(operand[1]);
  if (move?.cell !== undefined) cells.add(move.cell);
  cellsRead.set(step, cells);
  return cells;
}

function reads(step: Step, machine: Machine, one: RegisterWatchpoint): boolean {
  if (one.kind === "register") {
    const cells = cellsReadBy(step, machine);
    return cells.has(one.cell) || (one.size > 4 && cells.has(one.cell + 1));
  }
  const { move, sources = [] } = step.vector ?? {};
  return [...sources, move?.index, move?.direction === "store" ? move.register : undefined].includes(
    one.register,
  );
}

export const mayTouch = (step: Step, watchpoints: readonly RegisterWatchpoint[]): boolean =>
  watchpoints.some(
    (one) => stepMayWrite(step, one) || (one.reads && (one.kind === "register" || step.vector !== undefined)),
  );

/** Of the step that the machine has just run. */
export function stepTouch(
  step: Step,
  machine: Machine,
  watchpoints: readonly RegisterWatchpoint[],
): Touch | undefined {
  const thread = machine.system.running;
  const own = watchpoints.filter(
    (one) => one.thread === thread && (one.kind === "register" || tookPart(machine, one.element)),
  );
  const written = own.find((one) => stepMayWrite(step, one));
  const watchpoint = written ?? own.find((one) => one.reads && reads(step, machine, one));
  return watchpoint && { watchpoint, thread, isWrite: written !== undefined, address: 0 };
}

/** The kernel's writes count, and the debugger's, which follow a stimulus, do not. */
export function entryTouch(
  { thread, event }: Entry,
  previous: Entry | undefined,
  watchpoints: readonly RegisterWatchpoint[],
): Touch | undefined {
  if (previous?.event.kind === "stimulus" && previous.event.stimulus.action === event.kind) return undefined;
  const watchpoint = watchpoints.find((one) => one.thread === thread && eventWrites(event, one));
  return watchpoint && { watchpoint, thread, isWrite: true, address: 0 };
}

export function findRegisterTouches(
  chunk: ChunkHandle,
  fold: Fold,
  watchpoints: readonly RegisterWatchpoint[],
  add: (time: number, touch: Touch | undefined) => void,
): void {
  const { kinds, threads } = chunk.summary;
  const running = watchpoints.filter(({ thread }) => threads.includes(thread));
  const times = running.length === 0 ? [] : timesOfSteps(chunk, (step) => mayTouch(step, running));
  const cursor = times.length > 0 ? new Cursor(fold.enter(chunk)) : undefined;
  for (const time of times) {
    cursor!.goTo(time);
    add(time + 1, stepTouch(cursor!.player.playTracedStep(), fold.machine, running));
  }
  if (watchpoints.length > 0 && kinds.some((kind) => kind === "registers" || kind === "vector"))
    chunk.entries().forEach((entry, n, all) => add(entry.at, entryTouch(entry, all[n - 1], watchpoints)));
}
