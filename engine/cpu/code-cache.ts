import type { MachineEvent } from "../../journal/events.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { mappingsIn } from "../../journal/state/mappings.ts";
import { EXECUTE } from "../../journal/state/tables.ts";
import type { Instruction } from "../isa/decode.ts";
import type { Fault } from "../kernel/signal-names.ts";
import { constant, type Value } from "../semantics/values.ts";
import type { Path } from "./path.ts";

/** Where translated code can be entered. */
export interface EntryPoint {
  readonly region: number;
  readonly label: number;
  /** Instructions in the block that starts there. */
  readonly length: number;
}

/** A path as it is taken at one address. */
export interface Route {
  readonly path: Path;
  /** 0 if nothing is being recorded. */
  readonly template: number;
  /** The next pc, if that is a constant. It overrules the path's, which may be that of another address. */
  readonly target: number | undefined;
}

/** What is known about the instruction at one address. It is its own usual route. */
export class Site implements Route {
  /** The address, as a signed word. */
  readonly pc: number;
  readonly path: Path;
  readonly template: number;
  readonly target: number | undefined;
  /** Whether the next instruction always follows it, in the same block. */
  readonly continues: boolean;
  /** The arena address of its row, or 0 before it has one. */
  row = 0;
  entry: EntryPoint | undefined;
  /** How many regions have a copy of the block that starts here. */
  copies = 0;
  /** Whether any translated block contains it. */
  isCovered = false;
  /** Whether the scheduler hears of each arrival here; undefined until it first runs under one that asks. */
  isPoint: boolean | undefined;
  /** The template of the block that starts here, once it has been translated. */
  block: { readonly template: number; readonly length: number } | undefined;
  /** The routes taken when an access has faulted or a guard, by its place in the pool, came out the other way. */
  detours: Map<number | Fault, Route> | undefined;
  readonly instruction: Instruction;

  constructor(instruction: Instruction, { path, template, target }: Route, continues: boolean) {
    this.pc = instruction.address | 0;
    this.path = path;
    this.template = template;
    this.target = target;
    this.continues = continues;
    this.instruction = instruction;
  }

  /** Where the usual route leads. */
  get next(): Value {
    return this.target === undefined ? this.path.effects.next : constant(this.target);
  }
}

let lastGeneration = 0;

/** The decoded and translated code of jobs whose executable pages are the same. */
export class CodeCache {
  /** By address, as a signed word. */
  readonly sites = new Map<number, Site>();
  /** Tags this cache's present translations and rows. */
  generation = ++lastGeneration;

  dropTranslations(): void {
    this.generation = ++lastGeneration;
    for (const site of this.sites.values()) {
      site.entry = undefined;
      site.copies = 0;
      site.isCovered = false;
    }
  }
}

/** Which job uses which cache. Jobs share one from a fork or an exec until their code is changed. */
export class CodeCaches {
  readonly #machine: Machine;
  readonly #byJob = new Map<number, CodeCache>();
  readonly #byProgram = new Map<string, CodeCache>();
  #atRewind: (readonly [number, CodeCache])[] | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  of(job: number): CodeCache {
    let cache = this.#byJob.get(job);
    if (cache === undefined) this.#byJob.set(job, (cache = new CodeCache()));
    return cache;
  }

  /** For a machine that has been restored, each time to the same state. */
  rewind(): void {
    this.#atRewind ??= [...this.#machine.tables.jobs.keys()].map((job) => [job, this.of(job)]);
    this.#byJob.clear();
    for (const [job, cache] of this.#atRewind) this.#byJob.set(job, cache);
  }

  dropTranslations(): void {
    for (const cache of new Set([...this.#byJob.values(), ...this.#byProgram.values()]))
      cache.dropTranslations();
  }

  /** Must see every event, just after it has been applied. */
  observe(thread: number, event: MachineEvent): void {
    const { kind } = event;
    if (kind === "remove" && event.table === "jobs") this.#byJob.delete(event.id);
    if (kind !== "fork" && kind !== "exec" && kind !== "write") return;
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
