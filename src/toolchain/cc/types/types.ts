/** C's types as they are on the CONVEX. */
import type { Position } from "../../source.ts";
import type { Expression } from "../check/tree.ts";

export interface Qualifiers {
  /** The name by which the type was written, and what that stands for. Only debug data cares. */
  readonly typedef?: { readonly name: string; readonly type: Type };
  /** Set by an attribute of a typedef. */
  readonly alignment?: number;
  readonly const?: boolean;
  readonly volatile?: boolean;
  readonly atomic?: boolean;
}

export interface VoidType extends Qualifiers {
  readonly kind: "void";
}

export interface Enumeration {
  readonly tag?: string;
  readonly constants: Map<string, bigint>;
}

export interface IntegerType extends Qualifiers {
  readonly kind: "integer";
  /** Tells apart the types of one size and sign, such as int and long. */
  readonly name: string;
  readonly size: 1 | 2 | 4 | 8;
  readonly signed: boolean;
  readonly rank: number;
  readonly enumeration?: Enumeration;
}

export interface FloatingType extends Qualifiers {
  readonly kind: "floating";
  readonly name: string;
  readonly size: 4 | 8;
  readonly rank: number;
}

export interface PointerType extends Qualifiers {
  readonly kind: "pointer";
  readonly target: Type;
}

/** An array's qualifiers are on its element. */
export interface ArrayType extends Qualifiers {
  readonly kind: "array";
  readonly element: Type;
  readonly length?: number;
  /** For a variable-length array, the object that holds the length once the declaration has been reached. */
  readonly variableLength?: Expression;
}

export interface Parameter {
  readonly name?: string;
  readonly position?: Position;
  readonly type: Type;
}

export interface FunctionType extends Qualifiers {
  readonly kind: "function";
  readonly result: Type;
  /** Absent without a prototype. */
  readonly parameters?: readonly Parameter[];
  readonly variadic: boolean;
}

/** The member's `offset` is that of a unit of `unitSize` bytes, whose lowest `shift` bits lie below the field. */
export interface BitField {
  readonly unitSize: 1 | 2 | 4 | 8;
  readonly shift: number;
  readonly width: number;
}

export interface Member {
  /** Absent for an anonymous structure or union. Unnamed bit-fields are not members. */
  readonly name?: string;
  readonly type: Type;
  readonly offset: number;
  readonly bitField?: BitField;
}

export interface RecordLayout {
  readonly members: readonly Member[];
  readonly size: number;
  readonly alignment: number;
  /** For each name, the indexes of the members that lead to it through anonymous ones. */
  readonly paths: ReadonlyMap<string, readonly number[]>;
}

/** One structure or union, whatever its qualifiers. */
export interface RecordDefinition {
  readonly keyword: "struct" | "union";
  readonly tag?: string;
  /** Absent while the type is incomplete. */
  layout?: RecordLayout;
  /** A parameter of a transparent union takes a value of any of its members' types. */
  transparent?: boolean;
}

export interface RecordType extends Qualifiers {
  readonly kind: "record";
  readonly definition: RecordDefinition;
}

export type ArithmeticType = IntegerType | FloatingType;
export type Type = VoidType | ArithmeticType | PointerType | ArrayType | FunctionType | RecordType;

function integer(name: string, size: IntegerType["size"], signed: boolean, rank: number): IntegerType {
  return { kind: "integer", name, size, signed, rank };
}

export const VOID: VoidType = { kind: "void" };
export const BOOL = integer("_Bool", 1, false, 0);
export const CHAR = integer("char", 1, true, 1);
export const SIGNED_CHAR = integer("signed char", 1, true, 1);
export const UNSIGNED_CHAR = integer("unsigned char", 1, false, 1);
export const SHORT = integer("short", 2, true, 2);
export const UNSIGNED_SHORT = integer("unsigned short", 2, false, 2);
export const INT = integer("int", 4, true, 3);
export const UNSIGNED = integer("unsigned int", 4, false, 3);
export const LONG = integer("long", 4, true, 4);
export const UNSIGNED_LONG = integer("unsigned long", 4, false, 4);
export const LONG_LONG = integer("long long", 8, true, 5);
export const UNSIGNED_LONG_LONG = integer("unsigned long long", 8, false, 5);
export const FLOAT: FloatingType = { kind: "floating", name: "float", size: 4, rank: 6 };
export const DOUBLE: FloatingType = { kind: "floating", name: "double", size: 8, rank: 7 };
export const LONG_DOUBLE: FloatingType = { kind: "floating", name: "long double", size: 8, rank: 8 };
export const SIZE_T = UNSIGNED;
export const PTRDIFF_T = INT;
export const VA_LIST = pointerTo(CHAR);

export function pointerTo(target: Type): PointerType {
  return { kind: "pointer", target };
}

export function isArithmetic(type: Type): type is ArithmeticType {
  return type.kind === "integer" || type.kind === "floating";
}

export function isScalar(type: Type): type is ArithmeticType | PointerType {
  return isArithmetic(type) || type.kind === "pointer";
}

export function isSigned(type: Type): boolean {
  return type.kind === "integer" && type.signed;
}

export function isBool(type: Type): boolean {
  return type.kind === "integer" && type.name === BOOL.name;
}

const originals = new WeakMap<Type, Type>();

/** The type that a typedef's name stands for, marked with that name. */
export function spelled(typedef: NonNullable<Type["typedef"]>): Type {
  const type = { ...typedef.type, typedef };
  originals.set(type, originalOf(typedef.type));
  return type;
}

/** The very object that `spelled` copied, so that a typedef's name changes no code. */
export function originalOf(type: Type): Type {
  return originals.get(type) ?? type;
}

export function qualified(type: Type, qualifiers: Qualifiers): Type {
  if (!qualifiers.const && !qualifiers.volatile && !qualifiers.atomic) return type;
  if (type.kind === "array") return { ...type, element: qualified(type.element, qualifiers) };
  return {
    ...type,
    const: type.const || qualifiers.const,
    volatile: type.volatile || qualifiers.volatile,
    atomic: type.atomic || qualifiers.atomic,
  };
}

export function unqualified<T extends Type>(type: T): T {
  return type.const || type.volatile || type.atomic
    ? { ...type, const: false, volatile: false, atomic: false }
    : type;
}
