import type { MachineEvent } from "../../journal/events.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { mappingsIn } from "../../journal/state/mappings.ts";
import { EXECUTE } from "../../journal/state/tables.ts";
import type { Instruction } from "../isa/decode.ts";
import type { Fault } from "../kernel/signal-names.ts";
import type { Path } from "./path.ts";

/** Where translated code can be entered. */
export interface EntryPoint {
  readonly region: number;
  readonly label: number;
  /** Instructions in the block that starts there. */
  readonly length: number;
}

/** What is known about the instruction at one address. */
export class Site {
  readonly instruction: Instruction;
  readonly usual: Path;
  /** Whether the next instruction always follows it, in the same block. */
  readonly continues: boolean;
  /** The paths on which an access faults. */
  faults: Map<Fault, Path> | undefined;
  /** How often the interpreter has begun a block here, and how many regions have a copy of that block. */
  heat = 0;
  copies = 0;
  entry: EntryPoint | undefined;
  /** The template of the block that starts here, once it has been translated. */
  block: { readonly template: number; readonly length: number } | undefined;

  constructor(instruction: Instruction, usual: Path, continues: boolean) {
    this.instruction = instruction;
    this.usual = usual;
    this.continues = continues;
  }
}

let lastGeneration = 0;

/** The decoded and translated code of jobs whose executable pages are the same. */
export class CodeCache {
  /** By address, as a signed word. */
  readonly sites = new Map<number, Site>();
  /** Tags this cache's present translations in the jump table. */
  generation = ++lastGeneration;

  dropTranslations(): void {
    this.generation = ++lastGeneration;
    for (const site of this.sites.values()) {
      site.entry = undefined;
      site.copies = 0;
      site.heat = Math.min(site.heat, 1);
    }
  }
}

/** Which job uses which cache. Jobs share one from a fork or an exec until their code is changed. */
export class CodeCaches {
  readonly #machine: Machine;
  readonly #byJob = new Map<number, CodeCache>();
  readonly #byProgram = new Map<string, CodeCache>();

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  of(job: number): CodeCache {
    let cache = this.#byJob.get(job);
    if (cache === undefined) this.#byJob.set(job, (cache = new CodeCache()));
    return cache;
  }

  dropTranslations(): void {
    for (const cache of new Set([...this.#byJob.values(), ...this.#byProgram.values()]))
      cache.dropTranslations();
  }

  /** Must see every event, just after it has been applied. */
  observe(thread: number, event: MachineEvent): void {
    if (event.kind === "remove" && event.table === "jobs") this.#byJob.delete(event.id);
    if (event.kind !== "fork" && event.kind !== "exec" && event.kind !== "write") return;
    const { job } = this.#machine.accessor(thread);
    if (event.kind === "fork") this.#byJob.set(event.child, this.of(job.id));
    else if (event.kind === "exec") {
      if (!this.#byProgram.has(job.program)) this.#byProgram.set(job.program, new CodeCache());
      this.#byJob.set(job.id, this.#byProgram.get(job.program)!);
    } else {
      const end = event.address + event.bytes.length;
      const touchesCode = mappingsIn(job.mappings, event.address, end).some(
        ({ protection }) => (protection & EXECUTE) !== 0,
      );
      if (touchesCode) this.#byJob.delete(job.id);
    }
  }
}
