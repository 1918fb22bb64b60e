import type { Type } from "../../program/types.ts";
import type { Session } from "../session.ts";
import type { Children } from "./children.ts";
import type { Value } from "./value.ts";
import type { View } from "./view.ts";

export const FORMAT_LETTERS = ["x", "z", "o", "t", "d", "u", "c", "a", "f", "s"] as const;
export type FormatLetter = (typeof FORMAT_LETTERS)[number];

export interface FormatOptions {
  /** As after gdb's `print/`. */
  readonly letter?: FormatLetter;
  /** A pointer that stands alone comes after its type. */
  readonly typed?: boolean;
  /** Structures and arrays are `...`, as among a backtrace's arguments. */
  readonly brief?: boolean;
}

/** What an assignment writes through. */
export type Writer = Pick<Session, "state" | "writeMemory" | "writeRegister">;

/** The least that a condition needs of a thread's innermost call. */
export interface Probe {
  readonly fp: number;
  /** Up to 8 bytes, unsigned. Throws if they are unmapped. */
  load(address: number, size: number): bigint;
  /** The whole of it, which is slow. */
  view(): View;
}

/** It may throw anything where the expression has no value; `evaluate` then says why. */
export type QuickTest = (probe: Probe) => boolean;

export interface ParsedExpression {
  /** Its truth, for many later visits to the address at which `view` stands. */
  quickTest?(view: View): QuickTest;
  evaluate(view: View, writer?: Writer): Value;
}

/** All that depends on the source language. */
export interface Language {
  parse(text: string): ParsedExpression;
  /** The left side of an expression that is one plain assignment. */
  assigned(text: string): string | undefined;
  format(value: Value, options: FormatOptions): string;
  typeName(type: Type): string;
  /** Converts as an assignment does, and gives the value that the target then has. */
  assign(writer: Writer, target: Value, source: Value): Value;
  /** An expression for one of the `childrenOf` the expression `parent`. */
  childExpression(parent: string, kind: Children["kind"], name: string): string;
}
