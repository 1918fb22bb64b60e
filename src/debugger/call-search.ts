import { decode } from "../../engine/isa/decode.ts";
import { SIGNAL_RETURN } from "../../engine/kernel/signal-frame.ts";
import { describe } from "../../engine/semantics/describe.ts";
import type { ChunkHandle } from "../../journal/file/journal.ts";
import type { Fold } from "../../journal/fold/fold.ts";
import { timesOfSteps } from "../../journal/search/instructions.ts";
import { type MachineState, readMemory } from "../../journal/state/machine-state.ts";
import { CELL, FP, SP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import type { Step } from "../../journal/stream/template.ts";
import { UserError } from "../../support/errors.ts";
import type { Direction } from "./session.ts";

/** A call or a return, with the thread's fp on either side of it. `callq` and `rtnq` leave fp alone. */
export interface Edge {
  readonly time: number;
  readonly role: NonNullable<Step["role"]>;
  readonly before: number;
  readonly after: number;
}

export function edgesIn(chunk: ChunkHandle, fold: Fold, thread: number): Edge[] {
  const times = chunk.summary.threads.includes(thread)
    ? timesOfSteps(chunk, ({ role }) => role !== undefined)
    : [];
  if (times.length === 0) return [];
  const { machine } = fold;
  const player = fold.enter(chunk);
  return times.flatMap((time) => {
    player.advance(time);
    if (machine.system.running !== thread) return [];
    const before = machine.cells[FP] >>> 0;
    return [{ time, role: player.playTracedStep().role!, before, after: machine.cells[FP] >>> 0 }];
  });
}

/**
 * Tells, of a thread's edges taken in `direction`, which one leaves the routine whose frame is at `fp`.
 * It goes by frames and not by counting, so recursion and `longjmp` cannot mislead it.
 */
export function exitFinder(direction: Direction, fp: number): (edge: Edge) => boolean {
  const outward = direction === "forward" ? "return" : "call";
  let quickDepth = 0;
  return ({ role, before, after }) => {
    if (before === after) return before === fp && (quickDepth += role === outward ? -1 : 1) < 0;
    return role === outward && (direction === "forward" ? before >= fp : after === fp);
  };
}

/** Where a live thread is once a routine has returned: at `address`, with its sp no lower than `sp`. */
export interface Return {
  readonly address: number;
  readonly sp: number;
}

function wordAt(state: MachineState, thread: Thread, address: number, size: 2 | 4): number | undefined {
  const bytes = readMemory(state, thread, address, size);
  return bytes && Buffer.from(bytes).readUIntBE(0, size);
}

/** What the thread's next instruction is, and where it would come back to if it is a call. */
export function nextInstruction(state: MachineState, thread: Thread): { role: Step["role"]; back: Return } {
  const { cells } = state.contexts[thread.id];
  const instruction = decode((address) => wordAt(state, thread, address, 2) ?? 0, cells[CELL.pc]);
  const back = { address: instruction.address + instruction.length, sp: cells[SP] >>> 0 };
  return { role: cells[CELL.pc] >>> 0 === SIGNAL_RETURN ? "return" : describe(instruction, []).role, back };
}

export const frameOf = (state: MachineState, thread: Thread): number =>
  state.contexts[thread.id].cells[FP] >>> 0;

export function returnOf(state: MachineState, thread: Thread): Return {
  const fp = frameOf(state, thread);
  const address = wordAt(state, thread, fp, 4);
  if (address === undefined) throw new UserError("no routine to leave: there is no frame at fp");
  return { address, sp: fp + 1 };
}
