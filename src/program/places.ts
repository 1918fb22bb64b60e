import type { Machine } from "../../journal/state/machine.ts";
import { type Job, mappingAt } from "../../journal/state/tables.ts";
import { type Program, programOf } from "./program.ts";
import { relativeName } from "./symbols.ts";

/** Names addresses for reports, in whatever program a job runs. Static variables and routines count. */
export class Places {
  readonly #machine: Machine;
  readonly #programs = new Map<string, Program>();

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** Undefined outside the program's own sections. */
  nameOf(job: Job, address: number): string | undefined {
    const mapping = mappingAt(job, address);
    if (mapping === undefined || address >= job.heapStart) return undefined;
    const symbol = this.programOf(job).symbols.nearest(address, mapping.kind === "text" ? "routine" : "all");
    if (symbol === undefined || symbol.value < mapping.start) return undefined;
    return relativeName(symbol, address);
  }

  programOf({ program, name }: Job): Program {
    if (!this.#programs.has(program))
      this.#programs.set(program, programOf(this.#machine.program(program)!, name));
    return this.#programs.get(program)!;
  }
}
