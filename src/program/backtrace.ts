import { EXTENDED_FRAME } from "../../engine/isa/frames.ts";
import { SIG } from "../../engine/kernel/signal-names.ts";
import { SIGNAL_RETURN } from "../../engine/kernel/signal-frame.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { AP, CELL, FP, SP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { SAVED, unwind, wordReader } from "./frames.ts";
import { type Program, programOfThread } from "./program.ts";
import { quickReturnOffset } from "./quick-calls.ts";

export interface SourceFrame {
  /** Where the routine is, or will go on. */
  readonly pc: number;
  /** The address by which to look up its line and scope: in a caller, one that lies inside the call. */
  readonly site: number;
  readonly fp: number;
  readonly ap: number;
  readonly function: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly isLibrary: boolean;
}

/** The `function` of the frame between a handler and what it interrupted. */
export const SIGNAL_FRAME = "<signal handler called>";

const SAVED_SP = EXTENDED_FRAME.slots.find(({ cell }) => cell === SP)!.offset;

/** A fault leaves the pc after its instruction, unless that could not be fetched or decoded. */
function isPastFault(state: MachineState, thread: Thread, program: Program, pc: number): boolean {
  const { pending, ending } = state.jobs[thread.job];
  const fault = [ending?.signal, ...pending].find(
    (signal) => signal?.thread === thread.id && signal.code !== 0,
  );
  return Boolean(fault) && fault?.number !== SIG.ILL && program.sectionAt(pc - 1)?.type === "text";
}

/** A thread's calls, innermost first, found as they are asked for. */
export function* sourceFrames(state: MachineState, thread: Thread): Generator<SourceFrame> {
  const program = programOfThread(state, thread);
  const wordAt = wordReader(state, thread);
  const { cells } = state.contexts[thread.id];

  const innermost = cells[CELL.pc] >>> 0;
  const pastFault = isPastFault(state, thread, program, innermost) ? innermost : undefined;

  const describe = (pc: number, site: number, fp: number, ap: number): SourceFrame => {
    const isSignal = pc === SIGNAL_RETURN;
    const psw = site === innermost && fp === cells[FP] >>> 0 ? cells[CELL.psw] : undefined;
    const { file, line } = program.lines.at(site, psw) ?? {};
    const name = isSignal ? SIGNAL_FRAME : program.routineAt(site)?.name;
    return { pc, site, fp, ap, function: name, file, line, isLibrary: isSignal || program.isLibrary(site) };
  };
  /** `sp` is known where the routine was stopped, as opposed to having made a call. */
  function* framesAt(pc: number, sp: number | undefined, fp: number, ap: number): Generator<SourceFrame> {
    yield describe(pc, sp === undefined || pc === pastFault ? pc - 1 : pc, fp, ap);
    const offset = sp === undefined ? undefined : quickReturnOffset(program, pc);
    const caller = sp === undefined || offset === undefined ? undefined : wordAt(sp + offset);
    if (caller !== undefined && program.routineAt(caller - 1)) yield describe(caller, caller - 1, fp, ap);
  }

  let pc = innermost;
  let fp = cells[FP] >>> 0;
  let sp: number | undefined = cells[SP] >>> 0;
  let isInnermost = true;
  for (const frame of unwind(wordAt, pc, fp)) {
    yield* framesAt(pc, sp, fp, frame.ap);
    sp = pc === SIGNAL_RETURN ? wordAt(fp + SAVED_SP) : undefined;
    pc = frame.returnAddress;
    fp = wordAt(fp + SAVED.fp) ?? 0;
    isInnermost = false;
  }
  // The code at which a thread starts has no frame.
  if (isInnermost || program.routineAt(pc - 1))
    yield* framesAt(pc, sp, fp, isInnermost ? cells[AP] >>> 0 : 0);
}

/** A thread's calls, innermost first. A caller's line is that of its call. */
export function backtrace(state: MachineState, thread: Thread, most: number = Infinity): SourceFrame[] {
  const frames: SourceFrame[] = [];
  for (const frame of sourceFrames(state, thread)) if (frames.push(frame) >= most) break;
  return frames;
}

/** Frame 0 is the innermost. */
export function frameNumbered(state: MachineState, thread: Thread, number: number): SourceFrame {
  let count = 0;
  for (const frame of sourceFrames(state, thread)) if (count++ === number) return frame;
  throw new UserError(`no frame ${number}; the outermost is ${count - 1}`);
}

/** The number of the innermost frame that is not the library's, or 0 if all are. */
export function innermostUserFrame(state: MachineState, thread: Thread): number {
  let number = 0;
  for (const { isLibrary } of sourceFrames(state, thread)) {
    if (!isLibrary) return number;
    number++;
  }
  return 0;
}
