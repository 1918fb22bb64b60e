/**
 * The intermediate form that front ends hand to the back end: flat lists of statements over trees
 * without side effects. A tree's loads happen when the statement that holds it runs.
 */
import type { RoutineHead, StoredNames } from "../../../engine/formats/debug-types.ts";
import { alignUp } from "../../../support/numbers.ts";
import type { Position } from "../source.ts";
import type { Strip } from "./vectors.ts";

/** Integers have no sign: the operations do. Addresses are `i32`. */
export type ScalarType = "i8" | "i16" | "i32" | "i64" | "f32" | "f64";

export const SIZE_OF: Readonly<Record<ScalarType, number>> = {
  i8: 1,
  i16: 2,
  i32: 4,
  i64: 8,
  f32: 4,
  f64: 8,
};

export function isFloat(type: ScalarType): boolean {
  return type === "f32" || type === "f64";
}

/** Arguments take whole words, and one smaller than a word sits at the word's end. */
export function argumentLayout(size: number): { bytes: number; padding: number } {
  return { bytes: alignUp(size, 4), padding: size > 0 && size < 4 ? 4 - size : 0 };
}

/** Memory that lasts for one call of a routine: a parameter, a variable or an unnamed object. */
export interface Slot {
  readonly size: number;
  readonly alignment: number;
}

/**
 * A value that the back end keeps in a register if it can. It is live from its first mention to its
 * last, so one that is set before a loop and needed in every round belongs in a slot instead.
 */
export interface Temporary {
  readonly kind: "temporary";
  readonly type: ScalarType;
}

/** Unique within a module. */
export type Label = number;

export function labelName(label: Label): string {
  return `L${label}`;
}

/** On `i8` and `i16`, only the operators whose low bits depend on low bits alone are defined. */
export type BinaryOperator =
  "add" | "sub" | "mul" | "div" | "udiv" | "rem" | "urem" | "and" | "or" | "xor" | "shl" | "shr" | "sar";

/** The functions of a float that the machine has instructions for. `frint` truncates. */
export type Elementary = "sqrt" | "exp" | "ln" | "sin" | "cos" | "atan" | "frint";

export type Relation = "eq" | "lt" | "le" | "gt" | "ge" | "ltu" | "leu" | "gtu" | "geu";

/** Negation is kept apart from the relation because of NaN. `i8` and `i16` compare by `eq` only. */
export interface Condition {
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
  readonly negated: boolean;
}

export type Expression =
  | Temporary
  /** The value is held sign-extended. */
  | { readonly kind: "integer"; readonly type: ScalarType; readonly value: bigint }
  | { readonly kind: "float"; readonly type: ScalarType; readonly value: number }
  | { readonly kind: "symbol"; readonly type: "i32"; readonly name: string }
  | { readonly kind: "slot"; readonly type: "i32"; readonly slot: Slot }
  | { readonly kind: "load"; readonly type: ScalarType; readonly address: Expression }
  | { readonly kind: "negate" | "complement"; readonly type: ScalarType; readonly operand: Expression }
  /** The same bits as another type of their size. */
  | { readonly kind: "reinterpret"; readonly type: ScalarType; readonly operand: Expression }
  | {
      readonly kind: "elementary";
      readonly type: ScalarType;
      readonly name: Elementary;
      readonly operand: Expression;
    }
  | Binary
  | Conversion
  /** `whenTrue`, which is never 0, if the condition holds, else 0. */
  | { readonly kind: "test"; readonly type: "i32"; readonly condition: Condition; readonly whenTrue: bigint };

/** A shift count is an `i32`; all other operands have the result's type. */
export interface Binary {
  readonly kind: "binary";
  readonly type: ScalarType;
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `signed` describes the source if that is an integer, else the result. Floats meet `i32` and `i64` only. */
export interface Conversion {
  readonly kind: "convert";
  readonly type: ScalarType;
  readonly operand: Expression;
  readonly signed: boolean;
}

/** Bounds are inclusive, and read as the switch's `signed` says. */
export interface SwitchCase {
  readonly low: bigint;
  readonly high: bigint;
  readonly target: Label;
}

export interface Switch {
  readonly kind: "switch";
  readonly value: Expression;
  readonly signed: boolean;
  /** Ascending, without overlap. */
  readonly cases: readonly SwitchCase[];
  readonly otherwise: Label;
}

/** Consumes the latest `argumentBytes` of arguments, which are passed last to first. Calls may nest. */
export interface Call {
  readonly kind: "call";
  readonly target: Expression;
  readonly argumentBytes: number;
  readonly result?: Temporary;
  /** Receives the result of a routine that returns a block. */
  readonly resultBlock?: Slot;
}

export type Operation =
  | { readonly kind: "set"; readonly temporary: Temporary; readonly value: Expression }
  | { readonly kind: "store"; readonly address: Expression; readonly value: Expression }
  | { readonly kind: "copy"; readonly to: Expression; readonly from: Expression; readonly size: number }
  | { readonly kind: "clear"; readonly to: Expression; readonly size: number }
  | { readonly kind: "argument"; readonly value: Expression }
  | { readonly kind: "argument-block"; readonly from: Expression; readonly size: number }
  | Call
  | { readonly kind: "return"; readonly value?: Expression }
  | { readonly kind: "return-block"; readonly from: Expression }
  | { readonly kind: "label"; readonly label: Label }
  /** `isWritten` marks a `break`, `continue` or `goto`. */
  | { readonly kind: "jump"; readonly target: Label; readonly isWritten?: boolean }
  /** Goes to one of the routine's `addressedLabels`. */
  | { readonly kind: "jump-to"; readonly address: Expression }
  | { readonly kind: "read-pointer"; readonly pointer: "stack" | "frame"; readonly result: Temporary }
  /** Between the arguments of a call, the stack must be put back before the next one. */
  | { readonly kind: "set-stack"; readonly value: Expression }
  /** `via` is a written jump that it does too, if it is taken. */
  | { readonly kind: "branch"; readonly condition: Condition; readonly target: Label; readonly via?: Site }
  | Strip
  | Switch;

/** Where code comes from, as the line table tells it. */
export interface Site extends Position {
  /** The number of the innermost scope in the module's debug data. */
  readonly scope?: number;
  readonly part?: "prologue" | "epilogue";
}

export type Statement = Operation & { readonly position: Site };

export interface Routine {
  readonly name: string;
  readonly exported: boolean;
  /** Of the code that makes the frame. */
  readonly position: Site;
  /** Of the instruction that returns, once a result has been computed. */
  readonly end?: Site;
  readonly debug?: RoutineHead;
  readonly parameters: readonly Slot[];
  readonly locals: readonly Slot[];
  /** Set if the routine returns a block of this many bytes. */
  readonly resultBlockSize?: number;
  readonly body: readonly Statement[];
  readonly addressedLabels?: readonly Label[];
}

/** A part of an object's initial value whose bits only the back end or the linker knows. */
export type Patch =
  /** The address of `origin` is subtracted. */
  | { readonly kind: "address"; readonly symbol: string; readonly origin?: string; readonly offset: number }
  | { readonly kind: "float"; readonly type: ScalarType; readonly value: number };

export interface Image {
  readonly bytes: Uint8Array;
  /** By offset. */
  readonly patches: ReadonlyMap<number, Patch>;
}

export interface DataObject {
  readonly name: string;
  readonly exported: boolean;
  /** `common` objects of one name are merged by the linker. */
  readonly storage: "writable" | "read-only" | "thread" | "common";
  readonly size: number;
  readonly alignment: number;
  /** All zeros if absent. */
  readonly image?: Image;
}

export interface Alias {
  readonly name: string;
  readonly original: string;
  readonly exported: boolean;
}

/** A routine that runs before `main`, or at exit. */
export interface Hook {
  readonly kind: "constructor" | "destructor";
  readonly priority: number;
  readonly routine: string;
}

/** Names are the assembler's. Front ends keep clear of `L<number>` and `LB<number>`. */
export interface Module {
  readonly routines: readonly Routine[];
  readonly data: readonly DataObject[];
  readonly aliases?: readonly Alias[];
  readonly hooks?: readonly Hook[];
  /** Definitions that yield to others, and references that may stay undefined. */
  readonly weak?: readonly string[];
  /** Without this, the module gets no debug data. */
  readonly debug?: StoredNames;
}
