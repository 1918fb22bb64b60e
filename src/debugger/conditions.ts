import { glimpse } from "../../journal/state/glimpse.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL, FP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { fromBigEndian } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { type Statements, statementsOf } from "./lines/statements.ts";
import type { SourceBreakpoint } from "./session.ts";
import { evaluate, isTrue, quickTestOf } from "./values/index.ts";
import type { Probe, QuickTest } from "./values/language.ts";
import { type Scope, View } from "./values/view.ts";

class MachineProbe implements Probe {
  readonly fp: number;
  readonly #machine: Machine;
  readonly #thread: Thread;
  #view: View | undefined;

  constructor(machine: Machine, thread: Thread) {
    this.#machine = machine;
    this.#thread = thread;
    this.fp = machine.cellsOf(thread)[FP] >>> 0;
  }

  /** It passes the translation buffers by, so that neither a watchpoint nor the journal hears of it. */
  load(address: number, size: number): bigint {
    const accessor = { job: this.#machine.job(this.#thread.job), thread: this.#thread };
    const { memory } = this.#machine;
    if (size % 4 !== 0) return fromBigEndian(memory.read(accessor, address, size));
    const words: number[] = [];
    memory.readWords(accessor, address, size / 4, words);
    return size === 4 ? BigInt(words[0] >>> 0) : (BigInt(words[0] >>> 0) << 32n) | BigInt(words[1] >>> 0);
  }

  view(): View {
    return (this.#view ??= new View({
      state: glimpse(this.#machine, this.#thread),
      thread: this.#thread,
      frame: 0,
    }));
  }
}

/** The truth of a condition, or why it has none. */
export function verdictOn(condition: string, scope: Scope): boolean | string {
  try {
    return isTrue(evaluate(condition, scope));
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}

/** What a thread at one address of a source breakpoint must meet for that to be a hit. */
export class Condition {
  readonly #source: SourceBreakpoint;
  #statements: Statements | undefined;
  #test: QuickTest | undefined;

  constructor(source: SourceBreakpoint) {
    this.#source = source;
  }

  /** One that cannot be evaluated holds, so that the user gets to see why. */
  holds(machine: Machine, thread: Thread): boolean {
    const { kind, condition } = this.#source;
    const probe = new MachineProbe(machine, thread);
    if (kind === "line") {
      const cells = machine.cellsOf(thread);
      this.#statements ??= statementsOf(probe.view().program);
      if (this.#statements.startedAt(cells[CELL.pc] >>> 0, cells[CELL.psw]) === undefined) return false;
    }
    if (condition === undefined) return true;
    try {
      return (this.#test ??= quickTestOf(condition, probe.view()))(probe);
    } catch {
      return verdictOn(condition, probe.view().process) !== false;
    }
  }
}
