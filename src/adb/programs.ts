import { PROGRAM_MAGIC } from "../../engine/formats/soff-layout.ts";
import { type FloatMode, type SoffFile } from "../../engine/formats/soff.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Executable } from "../debugger/session.ts";
import { SymbolTable } from "../program/symbols.ts";
import { identify, type Identity } from "./file-map.ts";

/** What adb takes from an executable. */
export interface Program {
  readonly symbols: SymbolTable;
  readonly identity: Identity;
  readonly floatMode: FloatMode;
  /** The first values of some variables. */
  readonly presets: Readonly<Record<string, number>>;
}

const NO_PROGRAM: Program = {
  symbols: new SymbolTable([]),
  identity: {},
  floatMode: "either",
  presets: {},
};

/** An executable does not say how much stack it will use; adb assumes two pages. */
const NOMINAL_STACK = 0x2000;

function presetsOf({ sections, entry }: SoffFile): Record<string, number> {
  const text = sections.find(({ type }) => type === "text");
  const data = sections.find(({ type }) => type === "data");
  return {
    b: data?.address ?? 0,
    d: data?.size ?? 0,
    e: entry,
    m: PROGRAM_MAGIC,
    s: NOMINAL_STACK,
    t: text?.size ?? 0,
  };
}

function readProgram(executable: Executable): Program {
  const identity = identify(executable);
  const file = identity.soff;
  if (!file) return { ...NO_PROGRAM, identity, symbols: new SymbolTable(identity.archive ?? []) };
  return {
    symbols: new SymbolTable(file.symbols),
    identity,
    floatMode: file.floatMode,
    presets: presetsOf(file),
  };
}

/** Reads each executable once. */
export class Programs {
  readonly #byBytes = new WeakMap<Uint8Array, Program>();
  readonly #byHash = new Map<string, Program>();

  ofExecutable(executable: Executable | undefined): Program {
    if (!executable) return NO_PROGRAM;
    const program = this.#byBytes.get(executable.bytes) ?? readProgram(executable);
    this.#byBytes.set(executable.bytes, program);
    return program;
  }

  ofJob(state: MachineState, job: number): Program {
    const { name, program: hash } = state.jobs[job];
    const program =
      this.#byHash.get(hash) ?? this.ofExecutable({ name, bytes: state.programs[hash].bytes() });
    this.#byHash.set(hash, program);
    return program;
  }
}
