import type { Machine } from "../../journal/state/machine.ts";
import { EMPTY_STATE, type MachineState } from "../../journal/state/machine-state.ts";
import { CELL } from "../../journal/state/registers.ts";
import { forEachPagePart, mappingAt, type Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { programOfJob } from "../program/program.ts";
import type { SourceBreakpoint } from "./session.ts";
import { type CompiledExpression, compileExpression, isTrue } from "./values/index.ts";

/** What one thread sees of a working machine, at no cost but valid only until the machine moves. */
function glimpse(machine: Machine, thread: Thread): MachineState {
  const job = machine.job(thread.job);
  return {
    ...EMPTY_STATE,
    time: machine.time,
    jobs: { [job.id]: job },
    contexts: { [thread.id]: { cells: machine.cellsOf(thread), executed: machine.executedBy(thread) } },
    programs: { [job.program]: { bytes: () => machine.program(job.program)! } },
    read: (address, length) => {
      let isMapped = true;
      forEachPagePart(address, length, (at) => (isMapped &&= mappingAt(job, at) !== undefined));
      return isMapped ? machine.memory.read({ job, thread }, address, length) : undefined;
    },
  };
}

/** What a thread at a source breakpoint's address must meet for that to be a hit. */
export class Condition {
  readonly #needsStatement: boolean;
  readonly #expression: CompiledExpression | undefined;

  constructor({ kind, condition }: SourceBreakpoint) {
    this.#needsStatement = kind === "line";
    this.#expression = condition === undefined ? undefined : compileExpression(condition);
  }

  /** One that cannot be evaluated holds, so that the user gets to see why. */
  holds(machine: Machine, thread: Thread): boolean {
    const state = glimpse(machine, thread);
    const { cells } = state.contexts[thread.id];
    const { lines } = programOfJob(state, state.jobs[thread.job]);
    if (this.#needsStatement && !lines.isStatementStart(cells[CELL.pc] >>> 0, cells[CELL.psw])) return false;
    return this.verdict(state, thread) !== false;
  }

  /** Its truth, or why it has none. */
  verdict(state: MachineState, thread: Thread): boolean | string {
    try {
      return this.#expression === undefined || isTrue(this.#expression.evaluate({ state, thread, frame: 0 }));
    } catch (error) {
      if (error instanceof UserError) return error.message;
      throw error;
    }
  }
}
