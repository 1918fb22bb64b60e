import { contains, type DebugData, debugDataOf } from "../../engine/formats/debug-section.ts";
import { type FloatMode, isProgramSection, type Section, type SoffFile } from "../../engine/formats/soff.ts";
import { decode, type Instruction } from "../../engine/isa/decode.ts";
import { PSW } from "../../engine/isa/psw.ts";
import { parseExecutable } from "../../engine/kernel/loader.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Job, Thread } from "../../journal/state/tables.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { guessLibrary } from "./library-guess.ts";
import { LineTable, type SourceLine } from "./line-table.ts";
import { Scopes } from "./scopes.ts";
import { sourceName, SymbolTable } from "./symbols.ts";
import { Unit, unitAt } from "./unit.ts";

export type { SourceLine };

/** It runs from `start` to just before `end`. */
export interface Routine {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

interface Described {
  /** Undefined if the linker left no marks. */
  readonly library: DebugData["library"] | undefined;
  readonly units: readonly Unit[];
  readonly lines: LineTable;
  readonly scopes: Scopes;
}

function isBranchTaken({ opcode }: Instruction, psw: number): boolean {
  const [, bank, sense] = /^(?:br|jmp)([as])\.([tf])$/.exec(opcode?.mnemonic ?? "") ?? [];
  return sense === ((psw & (bank === "a" ? PSW.C : PSW.SC)) === 0 ? "f" : "t");
}

/** What an executable says about itself. Nothing is read until it is asked for. */
export class Program {
  readonly symbols: SymbolTable;
  readonly #file: SoffFile;
  readonly #name: string;
  #described: Described | undefined;
  #guess: ((address: number) => boolean) | undefined;

  constructor(file: SoffFile, name: string) {
    this.#file = file;
    this.#name = name;
    this.symbols = new SymbolTable(file.symbols);
  }

  get floatMode(): FloatMode {
    return this.#file.floatMode;
  }

  get lines(): LineTable {
    return this.#debug().lines;
  }

  get scopes(): Scopes {
    return this.#debug().scopes;
  }

  /** The start of a FORTRAN main program, or else of `main`. */
  get mainAddress(): number | undefined {
    return (this.symbols.named("_MAIN__", "routine") ?? this.symbols.named("_main", "routine"))?.value;
  }

  get mainLanguage(): string | undefined {
    return this.scopes.languageAt(this.mainAddress ?? 0);
  }

  sectionAt(address: number): Section | undefined {
    return this.#file.sections.find(
      ({ type, address: start, size }) =>
        isProgramSection(type) && address >= start && address < start + size,
    );
  }

  /** What memory holds before the program runs; undefined unless it all lies in one section. */
  bytesAt(address: number, length: number): Uint8Array | undefined {
    const section = this.sectionAt(address);
    if (!section || address + length > section.address + section.size) return undefined;
    const bytes = new Uint8Array(length);
    bytes.set(section.bytes?.subarray(address - section.address, address - section.address + length) ?? []);
    return bytes;
  }

  /** As the executable has it. Bytes that are not there read as zeros. */
  instructionAt(pc: number): Instruction {
    const { bytes, address: start = 0 } = this.sectionAt(pc) ?? {};
    return decode((at) => ((bytes?.[at - start] ?? 0) << 8) | (bytes?.[at - start + 1] ?? 0), pc);
  }

  lineAt(pc: number): SourceLine | undefined {
    return this.lines.at(pc);
  }

  routineAt(pc: number): Routine | undefined {
    const described = unitAt(this.#debug().units, pc)?.routineAt(pc);
    if (described) return { name: described.name, start: described.start, end: described.end };
    const text = this.sectionAt(pc);
    const symbol = text?.type === "text" ? this.symbols.nearest(pc, "routine") : undefined;
    if (text === undefined || symbol === undefined) return undefined;
    const end = this.symbols.following(pc, "routine")?.value ?? text.address + text.size;
    return { name: sourceName(symbol.name), start: symbol.value, end };
  }

  /** Whether the code or data came from tadb's own C library or start-up code. */
  isLibrary(address: number): boolean {
    const { library } = this.#debug();
    if (library === undefined) return (this.#guess ??= guessLibrary(this.symbols))(address);
    return library.some((range) => contains(range, address));
  }

  /** `pc` chooses among files that were compiled under one name. */
  sourceText(file: string, line: number, pc?: number): string | undefined {
    return this.lines.textOf(file, pc)?.[line - 1];
  }

  #debug(): Described {
    if (this.#described) return this.#described;
    const { library, units: stored = [] } = debugDataOf(this.#file, this.#name) ?? {};
    const units = stored.map((unit) => new Unit(unit, this.symbols, this.#name));
    return (this.#described = {
      library,
      units,
      lines: new LineTable(units, (pc, psw) => isBranchTaken(this.instructionAt(pc), psw)),
      scopes: new Scopes(units),
    });
  }
}

const programs = new WeakMap<Uint8Array, Program>();

/** `name` is for error messages. */
export function programOf(bytes: Uint8Array, name: string): Program {
  let program = programs.get(bytes);
  if (program === undefined) programs.set(bytes, (program = new Program(parseExecutable(bytes, name), name)));
  return program;
}

const byKey = new RecentCache<string, Program>(32);

/** A job's key is a hash of its executable, which a recording then need not fetch again. */
export function programOfJob(state: MachineState, job: Job): Program {
  return byKey.get(job.program, () => programOf(state.programs[job.program].bytes(), job.name));
}

export function programOfThread(state: MachineState, { job }: Pick<Thread, "job">): Program {
  return programOfJob(state, state.jobs[job]);
}
