import { parseExecutable } from "../../engine/kernel/loader.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { type Job, mappingAt } from "../../journal/state/tables.ts";
import { hex } from "../../support/text.ts";
import { SymbolTable } from "./symbols.ts";

/** Names addresses for reports, in whatever program a job runs. Static variables and routines count. */
export class Places {
  readonly #machine: Machine;
  readonly #tables = new Map<string, SymbolTable>();

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  /** Undefined outside the program's own sections. */
  nameOf(job: Job, address: number): string | undefined {
    const mapping = mappingAt(job, address);
    if (mapping === undefined || address >= job.heapStart) return undefined;
    const symbol = this.#symbolsOf(job).nearest(address, mapping.kind === "text" ? "routine" : "all");
    if (symbol === undefined || symbol.value < mapping.start) return undefined;
    return symbol.value === address ? symbol.name : `${symbol.name}+0x${hex(address - symbol.value)}`;
  }

  #symbolsOf({ program, name }: Job): SymbolTable {
    if (!this.#tables.has(program))
      this.#tables.set(
        program,
        new SymbolTable(parseExecutable(this.#machine.program(program)!, name).symbols),
      );
    return this.#tables.get(program)!;
  }
}
