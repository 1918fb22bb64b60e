import { HeldBlob, type MachineState, readMemory } from "../../journal/state/machine-state.ts";
import { CELL, FP, SP } from "../../journal/state/registers.ts";
import { forEachPagePart, mappingAt, pageIn, PAGE_SIZE, storeOf, WRITE } from "../../journal/state/tables.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { EXTENDED_FRAME } from "../isa/frames.ts";
import { putSlots } from "./core-layout.ts";

const HANDLER_PC = 0xffffd08a;
const HANDLER_PSW = 0x00000080;

/**
 * The state as the hardware leaves it after an arithmetic trap: the thread has pushed an extended frame and
 * stands in the system's handler. If its stack has no room for the frame, the state is unchanged.
 */
export function withTrapFrame(state: MachineState, thread: Thread): MachineState {
  const job = state.jobs[thread.job];
  const context = state.contexts[thread.id];
  const cells = context.cells.slice();
  const address = (cells[SP] - EXTENDED_FRAME.size) >>> 0;
  const isWritable = (at: number): boolean => ((mappingAt(job, at)?.protection ?? 0) & WRITE) !== 0;
  if (!isWritable(address) || !isWritable(address + EXTENDED_FRAME.size - 1)) return state;

  const frame = Buffer.alloc(EXTENDED_FRAME.size);
  cells[CELL.psw] |= EXTENDED_FRAME.lengthCode;
  putSlots(frame, EXTENDED_FRAME.slots, cells);
  const stores = { ...state.stores };
  forEachPagePart(address, frame.length, (at, done, size) => {
    const page = readMemory(state, thread, at - (at % PAGE_SIZE), PAGE_SIZE)!;
    page.set(frame.subarray(done, done + size), at % PAGE_SIZE);
    const mapping = mappingAt(job, at)!;
    const store = storeOf(mapping, job, thread);
    stores[store] = new Map(stores[store]).set(pageIn(mapping, at), new HeldBlob(page));
  });
  cells[SP] = cells[FP] = address;
  cells[CELL.pc] = HANDLER_PC;
  cells[CELL.psw] = HANDLER_PSW;
  return { ...state, stores, contexts: { ...state.contexts, [thread.id]: { ...context, cells } } };
}
