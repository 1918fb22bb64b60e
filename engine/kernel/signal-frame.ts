import { AP, CELL, FP, SP } from "../../journal/state/registers.ts";
import { type PendingSignal, READ, type SignalAction, WRITE } from "../../journal/state/tables.ts";
import { accessFault } from "../cpu/protection.ts";
import { STACK_TOP } from "../formats/soff.ts";
import { GUEST_USER } from "../host/host.ts";
import { encode } from "../isa/encode.ts";
import { CLEARED_BY_CALL, EXTENDED_FRAME, SHORT_FRAME } from "../isa/frames.ts";
import { OPCODES } from "../isa/opcodes.ts";
import { PSW } from "../isa/psw.ts";
import type { Outcome } from "./call.ts";
import type { Kernel } from "./kernel.ts";
import { FAULTS, SIG } from "./signal-names.ts";
import { ACTION, CATCHABLE } from "./signal-state.ts";
import { raiseFault } from "./signals.ts";
import { copyOut, copyWordsIn, wordBytes } from "./user-memory.ts";

export const SIGRETURN = 103;
/** Where every handler returns to: a `sigreturn` call in the system's page. */
export const SIGNAL_RETURN = STACK_TOP;

/** vl, vs and vm, for which an extended frame has no place. */
const CONTROL_CELLS = CELL.vmu + 2 - CELL.vl;
/**
 * Offsets from the extended frame. Below it lie the old mask, the call to restart and the control cells;
 * a `siginfo_t`; three arguments and their count; and the handler's own frame, as `calls` would leave it.
 */
const SAVED = -4 * (2 + CONTROL_CELLS);
const INFO = SAVED - 4 * 8;
const ARGUMENTS = INFO - 4 * 3;
export const HANDLER_FRAME = ARGUMENTS - 4 - SHORT_FRAME.size;

/** The cell of each word of an extended frame. A 64-bit register has its high word first. */
const FRAME_CELLS = EXTENDED_FRAME.slots.flatMap(({ cell, size }) =>
  size === 8 ? [cell + 1, cell] : [cell],
);

/** Where a cell is kept while a handler runs, from the extended frame. */
export function savedCellOffset(cell: number): number {
  return cell >= CELL.vl ? SAVED + 4 * (2 + cell - CELL.vl) : 4 * FRAME_CELLS.indexOf(cell);
}

const CHILD = { exited: 1, killed: 2 } as const;

export function installSignalReturn(kernel: Kernel): void {
  const sysc = OPCODES.find(({ mnemonic }) => mnemonic === "sysc")!;
  const [first, second] = encode(sysc, { i: 0, j: 0, k: 0, indirect: false, long: false, value: SIGRETURN });
  kernel.emit({ kind: "write", address: SIGNAL_RETURN, bytes: wordBytes([(first << 16) | second]) });
}

const nextFrame = ({ cells }: Kernel): number => ((cells[SP] & ~3) - EXTENDED_FRAME.size) >>> 0;

export function hasRoomForFrame(kernel: Kernel): boolean {
  const length = EXTENDED_FRAME.size - HANDLER_FRAME;
  return accessFault(kernel.job, nextFrame(kernel) + HANDLER_FRAME, length, WRITE) === undefined;
}

/** The words of a `siginfo_t`: signal, errno, code, pid, uid, status, address, value. */
function infoOf({ number, code, sender, detail }: PendingSignal): number[] {
  if (code !== 0) {
    const isDenied = number === SIG.SEGV && code !== FAULTS.unmapped[1];
    return [number, 0, isDenied ? FAULTS.writeDenied[1] : code, 0, 0, 0, detail, 0];
  }
  if (number !== SIG.CHLD || detail === 0) return [number, 0, 0, sender, GUEST_USER, 0, 0, 0];
  const killer = detail & 0x7f;
  const how = killer === 0 ? CHILD.exited : CHILD.killed;
  return [number, 0, how, sender, GUEST_USER, killer || (detail >> 8) & 0xff, 0, 0];
}

/** Leaves the acting thread at the handler's first instruction. `restart` is a call's number, or 0. */
export function enterHandler(
  kernel: Kernel,
  signal: PendingSignal,
  { handler, flags }: SignalAction,
  restart: number,
): void {
  const { cells } = kernel;
  const frame = nextFrame(kernel);
  const psw = cells[CELL.psw] & ~(CLEARED_BY_CALL | PSW.TR);
  const args = [signal.number, (flags & ACTION.info) !== 0 ? frame + INFO : signal.code, frame];
  const saved = FRAME_CELLS.map((cell) => cells[cell]);
  saved[FRAME_CELLS.indexOf(CELL.pc)] = signal.retry ?? cells[CELL.pc];
  saved[FRAME_CELLS.indexOf(CELL.psw)] |= EXTENDED_FRAME.lengthCode;
  const words = [
    ...[SIGNAL_RETURN, psw | SHORT_FRAME.lengthCode, frame, frame + ARGUMENTS],
    ...[args.length, ...args],
    ...infoOf(signal),
    ...[kernel.thread.mask, restart, ...cells.subarray(CELL.vl, CELL.vl + CONTROL_CELLS)],
    ...saved,
  ];
  copyOut(kernel, frame + HANDLER_FRAME, wordBytes(words));
  kernel.setCells(CELL.pc, [handler, psw]);
  kernel.setCells(SP, [frame + HANDLER_FRAME]);
  kernel.setCells(AP, [frame + ARGUMENTS, frame + HANDLER_FRAME]);
  kernel.emit({ kind: "handler", action: "enter", frame });
}

/** `sigreturn`: the handler's `rtn` has left fp at the extended frame. */
export function leaveHandler(kernel: Kernel): Outcome {
  const frame = kernel.cells[FP] >>> 0;
  const length = EXTENDED_FRAME.size - SAVED;
  const fault = accessFault(kernel.job, frame + SAVED, length, READ);
  if (fault !== undefined) {
    raiseFault(kernel, fault);
    return "no return";
  }
  const [mask, restart, ...words] = copyWordsIn(kernel, frame + SAVED, length / 4);
  const cells = [...kernel.cells.subarray(0, CELL.vl), ...words.slice(0, CONTROL_CELLS)];
  FRAME_CELLS.forEach((cell, n) => (cells[cell] = words[CONTROL_CELLS + n]));
  if ((cells[CELL.psw] & PSW.FRL) !== EXTENDED_FRAME.lengthCode) {
    raiseFault(kernel, "frameLength");
    return "no return";
  }
  cells[CELL.psw] &= ~PSW.FRL;
  kernel.setCells(0, cells);
  kernel.update("threads", kernel.actor, { mask: mask & CATCHABLE });
  kernel.emit({ kind: "handler", action: "leave", frame });
  return restart === 0 ? "no return" : { restart };
}
