import { basename } from "node:path";
import { disassemble } from "../../../engine/isa/disassemble.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { hex } from "../../../support/text.ts";
import { staticVariableAt } from "../../program/variable-names.ts";
import { type Bits, extentOf, type Source, unionOf } from "./bits.ts";
import type { ChainStep } from "./chain.ts";
import { type Doer, isPush } from "./line.ts";
import { calleeOf, type NamedValue, Namer } from "./naming.ts";
import { objectsOf } from "./objects.ts";
import type { Windows } from "./windows.ts";

export type OriginRow =
  | {
      readonly kind: "step";
      readonly time: number;
      readonly thread: Thread;
      /** `file:line`, or a routine and an offset. */
      readonly place: string;
      /** The source line, or the instruction. */
      readonly text: string;
      readonly values: readonly NamedValue[];
      /** Routines of libc. */
      readonly through: readonly string[];
    }
  | { readonly kind: "repeats"; readonly count: number; readonly places: readonly string[] }
  | { readonly kind: "source"; readonly source: Source["kind"]; readonly text: string }
  | {
      readonly kind: "operands";
      readonly operands: readonly { readonly time: number; readonly value: NamedValue }[];
    }
  | { readonly kind: "limit"; readonly steps: number };

/** A row names at most this many parts of a value. */
const MOST_VALUES = 4;

const PLAIN_SOURCES = {
  constant: "a constant in the code",
  "stack-address": "an address on the stack",
  debugger: "a write by the debugger",
  signal: "the delivery of a signal",
  kernel: "a write by the kernel",
  "before-recording": "before the start of the recording",
  allocator: "the heap's own bookkeeping: this memory was freed, or never initialised",
  uninitialised: "an uninitialised variable: this is what an earlier call left on the stack",
  "fresh-register": "a register as it was when its thread began",
} as const;

/** Describes the steps of a chain. */
export class Rows {
  readonly #windows: Windows;
  readonly #namer: Namer;
  /** The value last shown. */
  #newer: NamedValue | undefined;

  constructor(windows: Windows) {
    this.#windows = windows;
    this.#namer = new Namer(windows);
  }

  *of(step: ChainStep): Generator<OriginRow> {
    const { time, doer, line, sources, operands } = step;
    const through = [...new Set(line.calls.flatMap((call) => calleeOf(this.#windows, call) ?? []))];
    if (doer?.site.pc !== undefined) {
      const values = this.#valuesOf(step, doer);
      yield { kind: "step", time, thread: doer.owner.thread, ...this.#placeOf(doer), values, through };
    }
    if (operands !== undefined)
      yield {
        kind: "operands",
        operands: operands.map(({ bits, reader }) => ({
          time: bits.before.time,
          value: this.#namer.asRead(bits, reader),
        })),
      };
    for (const source of sources)
      yield { kind: "source", source: source.kind, text: this.#describe(source, through) };
  }

  repeats(count: number, steps: readonly ChainStep[]): OriginRow {
    return {
      kind: "repeats",
      count,
      places: [...new Set(steps.map(({ doer }) => this.#placeOf(doer!).place))],
    };
  }

  #valuesOf({ outputs }: ChainStep, doer: Doer): NamedValue[] {
    if (outputs[0].bits.space === "packet") return [];
    const objects = objectsOf(outputs, ({ writer }, _, gap) => gap === 0 && !isPush(writer));
    return objects.slice(0, MOST_VALUES).map((parts) => {
      const { writer } = outputs.find((link) => parts.includes(link))!;
      const { time } = writer!.moment;
      const bits = unionOf(parts.map((part) => part.bits));
      const isEntry = writer!.kind === "entry";
      const value = this.#namer.asWritten(bits, doer, time, isEntry ? time : time + 1, isPush(writer));
      return (this.#newer = value.type ? value : this.#namer.asCopyOf(value, this.#newer, doer));
    });
  }

  #placeOf({ owner, site }: Doer): { place: string; text: string } {
    const program = this.#windows.programOf(owner);
    const pc = site.pc!;
    const source = program.lineAt(pc);
    if (source !== undefined) {
      const text = program.sourceText(source.file, source.line, pc) ?? "";
      return { place: `${basename(source.file)}:${source.line}`, text: text.trim().replace(/\s+/g, " ") };
    }
    const name = (address: number): string => {
      const routine = program.routineAt(address);
      if (routine === undefined)
        return staticVariableAt(program, address, 1)?.expression ?? `0x${hex(address)}`;
      return address === routine.start ? routine.name : `${routine.name}+0x${hex(address - routine.start)}`;
    };
    // A call's site lies inside the instruction.
    let instruction = program.instructionAt(pc % 2 === 0 ? pc : (program.routineAt(pc)?.start ?? pc - 1));
    while (instruction.address + instruction.length <= pc)
      instruction = program.instructionAt(instruction.address + instruction.length);
    return { place: name(instruction.address), text: disassemble(instruction, name) };
  }

  #staticName(bits: Bits): string | undefined {
    const [start, end] = extentOf(bits);
    return staticVariableAt(this.#windows.programOf(bits.owner), start, end - start)?.expression;
  }

  #describe(source: Source, through: readonly string[]): string {
    switch (source.kind) {
      case "allocation":
        return `a block from ${through.at(-1) ?? "malloc"}`;
      case "initial": {
        const name = this.#staticName(source.bits);
        return name ? `the initial value of ${name}, in the executable` : "constant data in the executable";
      }
      case "zeroed": {
        const name = this.#staticName(source.bits);
        return name
          ? `${name}, which starts as zero and had not been written`
          : "fresh memory, which had never been written";
      }
      case "argument":
        return `${source.name}, given when the program started`;
      case "call":
        return `the ${source.failed ? "error" : "result"} of the system call ${source.name}`;
      case "input": {
        const { path, start, end } = source;
        const bytes = end - start === 1 ? `byte ${start}` : `bytes ${start} to ${end - 1}`;
        return `${bytes} of ${path === undefined ? "standard input" : `the file ${path}`}`;
      }
      default:
        return PLAIN_SOURCES[source.kind];
    }
  }
}
