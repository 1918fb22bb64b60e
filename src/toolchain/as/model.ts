// What the assembler keeps between reading the source and writing the object. `at` is a source offset.
import type { ProgramSection } from "../../../engine/formats/soff.ts";
import type { Fields } from "../../../engine/isa/decode.ts";
import type { Opcode } from "../../../engine/isa/opcodes.ts";

export type Operator =
  | "*"
  | "/"
  | "%"
  | "+"
  | "-"
  | "<<"
  | ">>"
  | "<"
  | "<="
  | ">"
  | ">="
  | "=="
  | "!="
  | "&"
  | "^"
  | "|"
  | "&&"
  | "||";

export type Expression = bigint | AssemblySymbol | Place | Operation;

export interface Operation {
  kind: "operation";
  operator: Operator;
  left: Expression;
  right: Expression;
}

/** Where a label, or `.`, stands. */
export interface Place {
  kind: "place";
  fragment: Fragment;
  offset: number;
}

export type Definition =
  | Place
  | { kind: "equate"; value: Expression }
  | { kind: "common"; size: number; alignment: number | undefined };

export interface AssemblySymbol {
  kind: "symbol";
  name: string;
  definition: Definition | undefined;
  global: boolean;
  weak: boolean;
  /** Its definition, or else its first mention. */
  at: number;
}

/** A row of the opcode table, with the row for immediates of 0 to 7 if there is one. */
export interface Form {
  opcode: Opcode;
  small: Opcode | undefined;
}

/** An instruction whose displacement or immediate was not yet known when it was read. */
export interface PendingInstruction {
  kind: "instruction";
  form: Form;
  fields: Fields;
  value: Expression;
  at: number;
}

/** A 2-byte branch; with `far`, it becomes that jump when the target is out of reach. */
export interface Branch {
  kind: "branch";
  near: Opcode;
  far: Opcode | undefined;
  target: Expression;
  at: number;
}

export type Tail = PendingInstruction | Branch | { kind: "align"; alignment: number };

/** A run of finished bytes, followed by at most one thing whose size is settled later. */
export interface Fragment {
  kind: "fragment";
  section: ProgramSection;
  /** The run's place in its subsection's buffer. */
  start: number;
  length: number;
  tail: Tail | undefined;
  tailSize: number;
  address: number;
  /** The source of the first finished instruction at an even, and at an odd, offset of the run; or -1. */
  evenInstruction: number;
  oddInstruction: number;
}

/** Data whose value was not yet known when it was read. */
export interface Fixup {
  place: Place;
  size: number;
  value: Expression;
  at: number;
}

export type Fail = (message: string, at: number) => never;
