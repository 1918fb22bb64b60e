import { isProgramSection, type Section, type SoffFile } from "../../engine/formats/soff.ts";
import { parseExecutable } from "../../engine/kernel/loader.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Job } from "../../journal/state/tables.ts";
import { RecentCache } from "../../support/recent-cache.ts";
import { guessLibrary } from "./library-guess.ts";
import { sourceName, SymbolTable } from "./symbols.ts";

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** It runs from `start` to just before `end`. */
export interface Routine {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** What an executable says about itself. Nothing is read until it is asked for. */
export class Program {
  readonly symbols: SymbolTable;
  readonly #file: SoffFile;
  #isLibrary: ((address: number) => boolean) | undefined;

  constructor(file: SoffFile) {
    this.#file = file;
    this.symbols = new SymbolTable(file.symbols);
  }

  sectionAt(address: number): Section | undefined {
    return this.#file.sections.find(
      ({ type, address: start, size }) =>
        isProgramSection(type) && address >= start && address < start + size,
    );
  }

  lineAt(pc: number): SourceLine | undefined {
    return void pc;
  }

  routineAt(pc: number): Routine | undefined {
    const text = this.sectionAt(pc);
    const symbol = text?.type === "text" ? this.symbols.nearest(pc, "routine") : undefined;
    if (text === undefined || symbol === undefined) return undefined;
    const end = this.symbols.following(pc, "routine")?.value ?? text.address + text.size;
    return { name: sourceName(symbol.name), start: symbol.value, end };
  }

  /** Whether the code or data came from tadb's own C library or start-up code. */
  isLibrary(address: number): boolean {
    return (this.#isLibrary ??= guessLibrary(this.symbols))(address);
  }

  sourceText(file: string, line: number): string | undefined {
    return void [file, line];
  }
}

const programs = new WeakMap<Uint8Array, Program>();

/** `name` is for error messages. */
export function programOf(bytes: Uint8Array, name: string): Program {
  let program = programs.get(bytes);
  if (program === undefined) programs.set(bytes, (program = new Program(parseExecutable(bytes, name))));
  return program;
}

const byKey = new RecentCache<string, Program>(32);

/** A job's key is a hash of its executable, which a recording then need not fetch again. */
export function programOfJob(state: MachineState, job: Job): Program {
  return byKey.get(job.program, () => programOf(state.programs[job.program].bytes(), job.name));
}
