import { absoluteAddress } from "../../../engine/isa/decode.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { hex } from "../../../support/text.ts";
import { backtrace, SIGNAL_FRAME, type SourceFrame } from "../../program/backtrace.ts";
import { type Program, programOfThread } from "../../program/program.ts";
import { callBefore } from "../../program/call-sites.ts";
import type { Sink } from "./sink.ts";

export interface Callee {
  readonly name: string;
  readonly library: boolean;
}

export interface OpenCall {
  readonly callee: Callee;
  readonly fp: number;
  /** Made by `callq`, and so without a frame of its own. */
  readonly isQuick: boolean;
  /** What libc calls of its own is not. */
  readonly isShown: boolean;
}

interface Frame extends OpenCall {
  readonly start: number;
  readonly site: number;
  /** How many frames up to this one are shown, and when the last of those began. */
  readonly shown: number;
  readonly shownSince: number;
}

const callees = new WeakMap<Program, Map<number, Callee>>();

export function calleeAt(program: Program, pc: number): Callee {
  let known = callees.get(program);
  if (known === undefined) callees.set(program, (known = new Map()));
  let callee = known.get(pc | 0);
  if (callee === undefined) {
    const name = program.routineAt(pc >>> 0)?.name ?? `0x${hex(pc)}`;
    known.set(pc | 0, (callee = { name, library: program.isLibrary(pc >>> 0) }));
  }
  return callee;
}

export const SIGNAL_CALLEE: Callee = { name: SIGNAL_FRAME, library: true };

/** What the call that returns to an address calls; null if that is computed. */
function targetOf(program: Program, returnAddress: number): number | null {
  const pc = callBefore(program, returnAddress);
  const call = pc === undefined ? undefined : program.instructionAt(pc);
  return (call && absoluteAddress(call)) ?? null;
}

/** A thread's calls in some state, outermost first. */
export function openCalls(state: MachineState, thread: Thread): OpenCall[] {
  const program = programOfThread(state, thread);
  const frames = backtrace(state, thread).reverse();
  const targets = new Map<number, number | null>();
  // The routine that was called may have jumped on to another, so the call's own target is the better witness.
  const calleeOf = ({ function: name, site }: SourceFrame, caller: SourceFrame | undefined): Callee => {
    if (name === SIGNAL_FRAME) return SIGNAL_CALLEE;
    if (caller && !targets.has(caller.pc)) targets.set(caller.pc, targetOf(program, caller.pc));
    return calleeAt(program, (caller && targets.get(caller.pc)) ?? program.routineAt(site)?.start ?? site);
  };
  return frames.map((frame, n) => {
    const caller: SourceFrame | undefined = frames[n - 1];
    const callee = calleeOf(frame, caller);
    const isShown = !callee.library || (callee !== SIGNAL_CALLEE && caller?.isLibrary === false);
    return { callee, fp: frame.fp | 0, isQuick: caller?.fp === frame.fp, isShown };
  });
}

/** One thread's calls. Each lasts from its call instruction to just after its return. */
export class CallStack {
  readonly #thread: number;
  readonly #sink: Sink;
  readonly #frames: Frame[] = [];

  constructor(thread: number, sink: Sink) {
    this.#thread = thread;
    this.#sink = sink;
  }

  /** The program's own innermost call instruction, if it was seen to run. */
  get site(): number {
    return this.#frames.findLast(({ isShown }) => isShown)?.site ?? 0;
  }

  enter({ callee, fp, isQuick, isShown }: OpenCall, start: number, site: number): void {
    const outer: Frame | undefined = this.#frames[this.#frames.length - 1];
    const shown = (outer?.shown ?? 0) + Number(isShown);
    const shownSince = isShown ? start : (outer?.shownSince ?? -1);
    this.#frames.push({ callee, fp, isQuick, isShown, start, site, shown, shownSince });
  }

  /** Goes back to the routine whose frame is at `fp`. After `longjmp`, that is several calls out. */
  returnTo(fp: number, end: number): void {
    const frames = this.#frames;
    const top: Frame | undefined = frames[frames.length - 1];
    if (top?.isQuick && top.fp === fp) return this.#leave(end);
    while (frames.length > 0 && frames[frames.length - 1].fp !== fp) this.#leave(end);
  }

  /** Leaves the call whose frame is at `fp`, and those inside it. */
  leaveFrame(fp: number, end: number): void {
    const index = this.#frames.findLastIndex((frame) => frame.fp === fp);
    while (index >= 0 && this.#frames.length > index) this.#leave(end);
  }

  leaveAll(end: number): void {
    while (this.#frames.length > 0) this.#leave(end);
  }

  #leave(end: number): void {
    const { callee, isShown, start, shown } = this.#frames.pop()!;
    if (!isShown) return;
    const isTied = shown > 1 && this.#frames[this.#frames.length - 1].shownSince === start;
    const span = { start, end, name: callee.name, depth: shown - 1, library: callee.library };
    this.#sink.call(this.#thread, span, isTied);
  }
}
