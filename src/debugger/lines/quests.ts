// A line step stops where a statement starts on another line than the one that its call is on.
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { CELL, FP } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { programOfThread } from "../../program/program.ts";
import type { Quest, Visit } from "../quest.ts";
import type { LineDepth } from "../session.ts";
import { OpenCalls } from "./open-calls.ts";
import { type Statements, statementsOf } from "./statements.ts";

/** Short steps all share one set of addresses, and so keep translations and searches. Longer ones narrow it. */
const PATIENCE = 500;

abstract class LineQuest implements Quest {
  readonly thread: number;
  addresses: ReadonlySet<number>;
  lowestFp = 0;
  protected readonly statements: Statements;
  #passed = 0;
  #passedNarrowed = 0;

  constructor(thread: number, statements: Statements) {
    this.thread = thread;
    this.statements = statements;
    this.addresses = statements.addresses;
  }

  endsAt(visit: Visit): boolean {
    if (this.isGoal(visit)) return true;
    if (++this.#passed === PATIENCE) this.addresses = this.statements.where(this.stillNeeded());
    if (this.#passed > PATIENCE && ++this.#passedNarrowed === PATIENCE) {
      this.#passedNarrowed = 0;
      if (visit.fp < this.innermostFp()) this.lowestFp = this.innermostFp();
    }
    return false;
  }

  protected widen(): void {
    this.addresses = this.statements.addresses;
    this.#passed = 0;
  }

  protected abstract isGoal(visit: Visit): boolean;

  /** Of the frames in which it can end; 0 for any. */
  protected abstract innermostFp(): number;

  /** Tells the addresses that can still matter from the rest. */
  protected abstract stillNeeded(): (pc: number) => boolean;
}

/** One that starts from a moment, and knows the thread's calls at it. */
abstract class CallQuest extends LineQuest {
  /** A thread that is in none of the user's routines has nothing to step over. */
  readonly depth: LineDepth;
  protected readonly calls: OpenCalls;

  constructor(state: MachineState, thread: Thread, depth: LineDepth) {
    super(thread.id, statementsOf(programOfThread(state, thread)));
    this.calls = new OpenCalls(this.statements, state, thread);
    this.depth = depth === "over" && !this.calls.isEmpty ? "over" : "into";
  }

  protected innermostFp(): number {
    return this.depth === "over" ? (this.calls.all.at(0)?.fp ?? 0) : 0;
  }

  /** For each routine with an open call, the lines that its calls are on. */
  protected openLines(): Map<number | undefined, Set<string | undefined>> {
    const routines = new Map<number | undefined, Set<string | undefined>>();
    for (const { site, line } of this.calls.all) {
      const routine = this.statements.routineOf(site);
      routines.set(routine, (routines.get(routine) ?? new Set<string | undefined>()).add(line));
    }
    return routines;
  }
}

/** Forward to the next stop. */
export class NextLine extends CallQuest {
  readonly #executed: number;

  constructor(state: MachineState, thread: Thread, depth: LineDepth) {
    super(state, thread, depth);
    this.#executed = state.contexts[thread.id].executed;
  }

  protected isGoal({ pc, psw, fp, executed }: Visit): boolean {
    if (executed === this.#executed) return false;
    if (this.statements.entries.has(pc)) {
      this.calls.noteEntry(fp);
      if (this.depth === "into") this.widen();
      return false;
    }
    const line = this.statements.startedAt(pc, psw);
    if (line === undefined) return false;
    const call = this.calls.at(fp, pc);
    return call === undefined ? this.depth === "into" : call.line !== line;
  }

  protected stillNeeded(): (pc: number) => boolean {
    const { statements, depth } = this;
    const open = this.openLines();
    return (pc) => {
      const routine = statements.routineOf(pc);
      const lines = open.get(routine);
      if (lines === undefined) return depth === "into";
      return pc === routine || [...lines].some((line) => statements.mayLeave(line, pc));
    };
  }
}

/** Backward to the last statement that was begun: in any call, or in one of those that are open. */
export class LastStatement extends CallQuest {
  constructor(state: MachineState, thread: Thread, depth: LineDepth) {
    super(state, thread, depth);
    const { cells } = state.contexts[thread.id];
    if (this.statements.entries.has(cells[CELL.pc] >>> 0)) this.calls.noteEntry(cells[FP] >>> 0);
  }

  protected isGoal({ pc, psw, fp }: Visit): boolean {
    if (this.statements.entries.has(pc)) this.calls.noteEntry(fp);
    if (this.statements.startedAt(pc, psw) === undefined) return false;
    return this.depth === "into" || this.calls.at(fp, pc) !== undefined;
  }

  protected stillNeeded(): (pc: number) => boolean {
    const open = this.openLines();
    return (pc) => this.depth === "into" || open.has(this.statements.routineOf(pc));
  }
}

/** Backward from a statement to the last thing that the thread did before it came to that line. */
export class BeforeLine extends LineQuest {
  readonly #from: Visit;
  readonly #line: string | undefined;
  readonly #depth: LineDepth;
  /** How often the line's own statements have been passed. One that repeats is a loop's, and no return. */
  readonly #rounds = new Map<number, number>();

  constructor(thread: number, statements: Statements, from: Visit, depth: LineDepth) {
    super(thread, statements);
    this.#from = from;
    this.#line = statements.startedAt(from.pc, from.psw);
    this.#depth = depth;
  }

  protected isGoal({ pc, psw, fp }: Visit): boolean {
    if (this.#depth === "over" && fp < this.#from.fp) return false;
    const line = this.statements.startedAt(pc, psw);
    if (line === undefined) return this.statements.entries.has(pc);
    if (line !== this.#line || fp !== this.#from.fp) return true;
    this.#rounds.set(pc, (this.#rounds.get(pc) ?? 0) + 1);
    return false;
  }

  protected innermostFp(): number {
    return this.#depth === "over" ? this.#from.fp : 0;
  }

  protected stillNeeded(): (pc: number) => boolean {
    const { statements } = this;
    const routine = statements.routineOf(this.#from.pc);
    const isElsewhere = (pc: number): boolean =>
      statements.entries.has(pc) || statements.mayLeave(this.#line, pc);
    return this.#depth === "over"
      ? (pc) => statements.routineOf(pc) === routine && isElsewhere(pc)
      : (pc) => isElsewhere(pc) || (this.#rounds.get(pc) ?? 0) < 2;
  }
}
