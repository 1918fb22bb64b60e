import type { Journal } from "../../../journal/file/journal.ts";
import type { Fold } from "../../../journal/fold/fold.ts";
import { TRACED } from "../../../journal/fold/micro-code.ts";
import type { Player } from "../../../journal/fold/player.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { CELL, FP } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { sourceFrames } from "../../program/backtrace.ts";
import { type Program, programOfJob } from "../../program/program.ts";
import { foldOf } from "../writes/index.ts";
import { entryMoment, type Instruction, instructionMoment, type KernelAct } from "./bits.ts";
import type { Site, Writer } from "./bits.ts";

/** The instructions from `from` to just before `to`, and the entries at those times and at `to`, in order. */
export interface Window {
  readonly from: number;
  readonly to: number;
  readonly writers: readonly Writer[];
  /** The state before them all. */
  readonly opening: MachineState;
  /** The states on either side of the last instruction, which is usually the one that was looked for. */
  readonly closing: readonly MachineState[];
}

const SHORTEST = 1 << 10;
const LONGEST = 1 << 15;
const KEPT = 8;
const CHANGES = new Set(["write", "load", "clone", "discard", "registers", "vector", "comm"]);

/** The innermost frame of the user's, as the site of what a thread does. */
export function siteIn(state: MachineState, thread: Thread): Site {
  let inLibrary = false;
  for (const { isLibrary, site, fp } of sourceFrames(state, thread)) {
    if (!isLibrary) return { pc: site, fp, inLibrary };
    inLibrary = true;
  }
  return { pc: undefined, fp: 0, inLibrary };
}

/** Spells out short stretches of a journal, so that they can be read backward. */
export class Windows {
  readonly journal: Journal;
  readonly fold: Fold;
  readonly #present: MachineState;
  #kept: Window[] = [];
  readonly #programs = new Map<string, Program>();

  constructor(journal: Journal, present: MachineState) {
    this.#present = present;
    this.journal = journal;
    this.fold = foldOf(journal);
  }

  programOf({ job }: Accessor): Program {
    let program = this.#programs.get(job.program);
    if (program !== undefined) return program;
    const state = job.program in this.#present.programs ? this.#present : this.fold.machine.snapshot();
    this.#programs.set(job.program, (program = programOfJob(state, job)));
    return program;
  }

  /** One that holds `time`, and some of what came before it. A chain that walks off a window gets a longer one. */
  reaching(time: number): Window {
    const start = this.journal.startTime;
    const known = this.#kept.find(({ from, to }) => time <= to && (from < time || from === start));
    if (known !== undefined) return known;
    const near = this.#kept.find(({ from, to }) => time <= from && from - time < to - from);
    const length = near === undefined ? SHORTEST : Math.min(LONGEST, 4 * (near.to - near.from));
    const window = this.#read(Math.max(start, time - length), time);
    this.#kept = [window, ...this.#kept.slice(0, KEPT - 1)];
    return window;
  }

  /** Going back even one instruction would make the fold start again from a snapshot. */
  stateAt(time: number): MachineState {
    const known = this.#kept.flatMap(({ closing }) => closing).find((state) => state.time === time);
    return known ?? this.fold.stateAt(time);
  }

  /** The state with the first `count` entries of the act's chunk applied. */
  stateWithin({ chunk }: KernelAct, count: number): MachineState {
    const player = this.fold.enter(chunk);
    const { entries } = player.chunk;
    for (let index = 0; index < count; index++) {
      player.skipTowards(entries[index].at);
      player.playEntry();
    }
    player.skipTowards(entries[count]?.at ?? this.fold.machine.time);
    return this.fold.machine.snapshot();
  }

  #read(from: number, to: number): Window {
    const { machine } = this.fold;
    const writers: Writer[] = [];
    let opening: MachineState | undefined;
    const closing: MachineState[] = [];
    /** For each thread, the user's calls of libc that are under way, innermost last. */
    const calls = new Map<number, Site[]>();
    for (const chunk of this.journal.chunksFrom(from)) {
      if (chunk.summary.start > to) break;
      const player = this.fold.enter(chunk);
      player.advance(from - 1);
      player.skipTowards(from);
      opening ??= machine.snapshot();
      let index = player.chunk.entries.findIndex(({ at }) => at >= from);
      for (let owner: Accessor | undefined; ;) {
        const entry = player.dueEntry();
        if (entry !== undefined) {
          player.playEntry();
          const { thread, event } = entry;
          if (event.kind === "handler" || event.kind === "exec") calls.delete(thread);
          owner = machine.tables.threads.has(thread) ? machine.accessor(thread) : undefined;
          if (CHANGES.has(event.kind))
            writers.push({
              kind: "entry",
              moment: entryMoment(chunk, index, entry),
              owner,
              chunk,
              index,
              entry,
            });
          owner = undefined;
          index++;
        } else if (machine.time >= Math.min(to, chunk.summary.end)) break;
        else {
          if (machine.time === to - 1) closing.push(machine.snapshot());
          owner ??= machine.accessor(machine.system.running);
          if (!calls.has(owner.thread.id)) calls.set(owner.thread.id, []);
          writers.push(this.#play(player, owner, calls.get(owner.thread.id)!));
        }
      }
    }
    closing.push(this.fold.stateAt(to));
    return { from, to, writers, closing, opening: opening ?? this.fold.stateAt(from) };
  }

  #play(player: Player, owner: Accessor, calls: Site[]): Instruction {
    const { machine } = this.fold;
    const { cells, lanes, time } = machine;
    const program = this.programOf(owner);
    const isLibrary = (pc: number): boolean => program.isLibrary(pc) || !program.sectionAt(pc);
    const [pc, fp] = [cells[CELL.pc] >>> 0, cells[FP] >>> 0];
    const inLibrary = isLibrary(pc);
    if (inLibrary && calls.length === 0)
      calls.push({ ...siteIn(machine.snapshot(), owner.thread), inLibrary });
    const site = inLibrary ? calls[calls.length - 1] : { pc, fp, inLibrary };
    const step = player.playTracedStep();
    if (step.role !== undefined && isLibrary(cells[CELL.pc] >>> 0) !== inLibrary) {
      const returnAddress = step.stores?.[0].words[0];
      if (inLibrary && step.role === "return") calls.pop();
      else if (!inLibrary && typeof returnAddress === "number")
        calls.push({ pc: (returnAddress >>> 0) - 1, fp, inLibrary: true, since: time });
    }
    const addresses: number[] = [];
    const count = (step.loads?.length ?? 0) + (step.stores?.length ?? 0);
    for (let n = 0; n < count; n++) addresses.push(cells[TRACED.addresses + n] >>> 0);
    return {
      kind: "instruction",
      moment: instructionMoment(time),
      owner,
      site,
      step,
      addresses,
      commIndex: cells[TRACED.commIndex],
      lanes: step.vector && {
        elements: lanes.elements.slice(0, lanes.count),
        addresses: lanes.addresses.slice(0, lanes.count),
      },
    };
  }
}
