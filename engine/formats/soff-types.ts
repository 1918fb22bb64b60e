import { PAGE_SIZE } from "../../journal/state/tables.ts";

// For the toolchain, which may not import the journal.
export { PAGE_SIZE };

export const SOFF_VERSION = 1;
export const USER_BASE = 0x80000000;
export const TEXT_ADDRESS = 0x80001000;
export const STACK_TOP = 0xffffd000;
export const PROTECTION = { read: 4, write: 2, execute: 1 } as const;

export type SoffKind = "object" | "executable" | "core";
export type FloatMode = "native" | "ieee" | "either";

/** The sections that hold a program, and so can hold symbols. */
export type ProgramSection = "text" | "data" | "bss" | "tdata" | "tbss";
export type SectionType =
  ProgramSection | "common" | "ttext" | "context" | "tcontext" | "kcontext" | "debug" | "unknown";
export type SymbolSection = "undefined" | "absolute" | ProgramSection;

/** In the order in which they lie in memory. */
export const PROGRAM_SECTIONS: readonly ProgramSection[] = ["text", "tdata", "tbss", "data", "bss"];

/** Adds to the word at `offset` a symbol's address, or the distance by which the linker moves a section. */
export type Relocation =
  | { kind: "symbol"; offset: number; symbol: number }
  | { kind: "section"; offset: number; section: ProgramSection };

export interface Section {
  type: SectionType;
  /** The number in the file, kept for a section of type "unknown" only. */
  typeCode?: number;
  address: number;
  size: number;
  /** 0 if the file holds no contents. `writeSoff` works it out afresh. */
  fileOffset: number;
  /** Undefined for a section of zeros. After `parseSoff`, a view of the file's bytes. */
  bytes: Uint8Array | undefined;
  protection: number;
  alignment: number;
  relocations: Relocation[];
}

export interface SoffSymbol {
  name: string;
  section: SymbolSection;
  global: boolean;
  /** Unsigned. For an undefined symbol, a value other than 0 makes it a common block of that size. */
  value: number;
  /** A definition that yields to any other, or a reference that may stay undefined. */
  weak?: boolean;
  /** What a common block asks for, if anything. */
  alignment?: number;
}

export interface SoffFile {
  kind: SoffKind;
  entry: number;
  floatMode: FloatMode;
  stripped: boolean;
  /** It has a `spawn` or a `pfork`. */
  parallel?: boolean;
  sections: Section[];
  symbols: SoffSymbol[];
}

export function isProgramSection(type: string): type is ProgramSection {
  return (PROGRAM_SECTIONS as readonly string[]).includes(type);
}

export function isZeroFilled(type: ProgramSection): boolean {
  return type === "bss" || type === "tbss";
}

export function protectionOf(type: ProgramSection): number {
  return PROTECTION.read | (type === "text" ? PROTECTION.execute : PROTECTION.write);
}

export function isCommon(symbol: SoffSymbol): boolean {
  return symbol.section === "undefined" && symbol.value !== 0;
}

export function isAlignment(value: number): boolean {
  return value >= 1 && value <= PAGE_SIZE && (value & (value - 1)) === 0;
}
