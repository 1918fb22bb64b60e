// What debug data says about one source file and all that it includes. docs/debug-data.md explains it.

/** `indirect` means that the place holds the address of the object. */
export type Location =
  /** With `align`, the sum is rounded down to a multiple of that. */
  | { kind: "frame"; base: "fp" | "ap"; offset: number; align?: number; indirect?: boolean }
  /** A `local` symbol is the unit's own. `thread` adds the thread's displacement. */
  | { kind: "symbol"; name: string; offset?: number; local?: boolean; thread?: boolean; indirect?: boolean }
  | { kind: "register"; name: string; indirect?: boolean };

/** A constant, or the place of a word that holds the number. */
export type Bound = number | Location;

export interface VoidType {
  kind: "void";
}

export interface NumberType {
  kind: "integer" | "character" | "boolean" | "float" | "complex";
  name: string;
  size: number;
  signed: boolean;
}

export interface EnumType {
  kind: "enum";
  tag?: string;
  size: number;
  signed: boolean;
  /** Values are in decimal, since they may need 64 bits. */
  enumerators: { name: string; value: string }[];
}

// `Ref` is how one type names another: by its number in a file, and directly once it has been read.

export interface PointerType<Ref> {
  kind: "pointer";
  target: Ref;
}

export interface TypedefType<Ref> {
  kind: "typedef";
  name: string;
  target: Ref;
}

export interface QualifiedType<Ref> {
  kind: "qualified";
  qualifier: "const" | "volatile" | "atomic";
  target: Ref;
}

export interface ArrayType<Ref> {
  kind: "array";
  element: Ref;
  /** Absent if unknown. */
  count?: Bound;
  /** The first subscript. C's arrays have none, and start at 0. */
  lower?: Bound;
  /** The element is a further dimension of the same array, whose subscript is written before this one's. */
  columnMajor?: boolean;
  /** It is one string of characters, as FORTRAN's CHARACTER*n. */
  string?: boolean;
}

export interface Member<Ref> {
  /** Absent for an anonymous structure or union. */
  name?: string;
  type: Ref;
  offset: number;
  /** Read `size` bytes at the offset, shift them right by `shift`, and keep `width` bits. */
  bits?: { size: number; shift: number; width: number };
}

export interface RecordType<Ref> {
  kind: "struct" | "union";
  tag?: string;
  size: number;
  /** Absent if the type is incomplete. */
  members?: Member<Ref>[];
}

export interface FunctionType<Ref> {
  kind: "function";
  result: Ref;
  /** Absent without a prototype. */
  parameters?: Ref[];
  variadic: boolean;
}

/** Only a member may refer to a type with a later number. */
export type StoredType =
  | VoidType
  | NumberType
  | EnumType
  | PointerType<number>
  | TypedefType<number>
  | QualifiedType<number>
  | ArrayType<number>
  | RecordType<number>
  | FunctionType<number>;

export interface StoredVariable {
  name: string;
  /** An `extern` is only declared here. */
  role: "parameter" | "local" | "static" | "global" | "extern";
  type: number;
  /** Of its declaration. The file is absent for one of libc's headers. */
  file?: string;
  line: number;
  /** The name of the COMMON block that it is in; empty for the blank one. */
  common?: string;
  location: Location;
  /** The number of its scope. */
  scope: number;
}

/** A name for a value that has no place, as FORTRAN's PARAMETER. */
export interface Constant<Ref> {
  name: string;
  type: Ref;
  /** A number in decimal, the two parts of a complex one, 0 or 1 for a truth, or a string with a byte in each character. */
  parts: string[];
}

/** Scope 0 is the file's. Every other one has a parent with a lower number. */
export interface StoredScope {
  parent?: number;
  /** The typedefs, structures, unions and enumerations that it declares. */
  types: number[];
  constants?: Constant<number>[];
}

export interface StoredNames {
  language: string;
  types: StoredType[];
  scopes: StoredScope[];
  variables: StoredVariable[];
}

export interface RoutineHead {
  name: string;
  type: number;
  exported: boolean;
}

/** Addresses in a unit count from the start of its text. */
export interface StoredRoutine extends RoutineHead {
  start: number;
  end: number;
}

/**
 * Only a row that `continues` a statement does not start one. A `taken` row is about one conditional branch, which
 * does a `break`, `continue` or `goto` if it is taken. The order is that of the numbers in a file.
 */
export const ROW_KINDS = ["statement", "continues", "prologue", "epilogue", "taken"] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** It holds up to the next row's address. Line 0 means that the code has no line. */
export interface Row {
  address: number;
  file: number;
  line: number;
  scope: number;
  kind: RowKind;
}

export interface StoredLines {
  files: string[];
  routines: StoredRoutine[];
  rows: Row[];
}

export interface UnitContents {
  lines: StoredLines;
  names: StoredNames;
  /** The text of each file, or null. */
  sources: (string | null)[];
}
