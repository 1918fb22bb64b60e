import type { Machine } from "../../journal/state/machine.ts";
import { CELL, FP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";

/** A thread that is about to run an instruction. */
export interface Visit {
  readonly time: number;
  readonly pc: number;
  readonly psw: number;
  readonly fp: number;
  /** How many it has run before. */
  readonly executed: number;
}

/** A search along one thread, which serves the journal and the live end alike. */
export interface Quest {
  readonly thread: number;
  /** Where it must be asked. `endsAt` may replace the set; it never changes one. */
  readonly addresses: ReadonlySet<number>;
  /** It need not be asked in frames below this. 0 unless it has been asked there very often. */
  readonly lowestFp: number;
  endsAt(visit: Visit): boolean;
}

export function visitOf(machine: Machine, thread: Thread): Visit {
  const cells = machine.cellsOf(thread);
  return {
    time: machine.time,
    pc: cells[CELL.pc] >>> 0,
    psw: cells[CELL.psw],
    fp: cells[FP] >>> 0,
    executed: machine.executedBy(thread),
  };
}
