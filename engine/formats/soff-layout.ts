// The numbers that SOFF's reader and writer share. docs/soff.md describes them.
import type { FloatMode, SectionType, SymbolSection } from "./soff-types.ts";

export const PROGRAM_MAGIC = 0x181;
export const CORE_MAGIC = 0x185;

export const HEADER = {
  magic: 0,
  version: 4,
  sectionCount: 12,
  sectionTable: 16,
  strings: 20,
  stringsSize: 24,
  optionalSize: 28,
  symbolTable: 32,
  symbolCount: 36,
  entry: 40,
  flags: 84,
  loaderFlags: 88,
} as const;

export const HEADER_SIZE = 96;
export const OPTIONAL_HEADER_SIZE = 64;
export const SECTION_SIZE = 32;
export const SYMBOL_SIZE = 12;
export const RELOCATION_SIZE = 8;

export const FLAGS = { executable: 0x80000000, object: 0x40000000, stripped: 0x20000000 } as const;
export const NEEDS_PARALLEL = 0x40000;
export const FLOAT_FLAGS: Readonly<Record<FloatMode, number>> = {
  native: 0,
  ieee: 0x10000000,
  either: 0x18000000,
};
export const DEMAND_PAGED = 1;

/** Indexed by the number in the file. */
export const SECTION_TYPES: readonly SectionType[] = [
  "unknown",
  "text",
  "data",
  "tdata",
  "bss",
  "tbss",
  "common",
  "ttext",
  "context",
  "tcontext",
  "kcontext",
  "debug",
];

/** Indexed by a symbol's type without its lowest bit, which says "global". */
export const SYMBOL_SECTIONS: readonly SymbolSection[] = [
  "undefined",
  "absolute",
  "text",
  "data",
  "bss",
  "tdata",
  "tbss",
];
export const WEAK_FLAG = 1;
