import { shapeOf } from "../../../program/shapes.ts";
import { type NumberType, plain, sizeOf, type Type } from "../../../program/types.ts";
import { typeName as cTypeName } from "../c/types.ts";

/** What an operand can be. C's characters, enumerations and pointers count as integers. */
export type Sort = "integer" | "real" | "complex" | "logical" | "character";

const KINDS = { integer: "integer", real: "float", complex: "complex", logical: "boolean" } as const;

export function typeOf(sort: keyof typeof KINDS, size: number): NumberType {
  return { kind: KINDS[sort], name: `${sort}*${size}`, size, signed: sort !== "logical" };
}

export const INTEGER = typeOf("integer", 4);
export const REAL = typeOf("real", 4);
export const DOUBLE = typeOf("real", 8);
export const LOGICAL = typeOf("logical", 4);

export function characterType(count: number): Type {
  const element: Type = { kind: "character", name: "character", size: 1, signed: false };
  return { kind: "array", element, count, lower: 1, string: true };
}

/** Undefined for arrays, structures and routines. */
export function sortOf(written: Type): Sort | undefined {
  const type = plain(written);
  switch (type.kind) {
    case "integer":
    case "character":
    case "enum":
    case "pointer":
      return "integer";
    case "float":
      return "real";
    case "complex":
      return "complex";
    case "boolean":
      return "logical";
    default:
      return type.kind === "array" && type.string ? "character" : undefined;
  }
}

export function isNumeric(type: Type): boolean {
  const sort = sortOf(type);
  return sort === "integer" || sort === "real" || sort === "complex";
}

/** The bytes of a REAL, or of one part of a COMPLEX. */
export function precisionOf(type: Type): number {
  const sort = sortOf(type);
  return sort === "integer" ? 4 : sizeOf(type)! / (sort === "complex" ? 2 : 1);
}

/** That in which two numbers are combined. */
export function commonType(one: Type, other: Type): NumberType {
  const sorts = [sortOf(one), sortOf(other)];
  const precision = Math.max(precisionOf(one), precisionOf(other));
  if (sorts.includes("complex")) return typeOf("complex", 2 * precision);
  if (sorts.includes("real")) return typeOf("real", precision);
  return typeOf("integer", Math.max(sizeOf(one)!, sizeOf(other)!));
}

/** Whether C has nothing like it. */
export function isFortranType(written: Type): boolean {
  const type = plain(written);
  return type.kind === "complex" || (type.kind === "array" && (type.string || type.lower !== undefined));
}

/** `real*8 (0:9,*)`, much as it is declared. */
export function typeName(written: Type): string {
  const { dimensions, element } = shapeOf(written);
  const type = plain(element);
  if (dimensions.length > 0) {
    const bounds = dimensions.map(
      ({ lower = 0, count }) =>
        `${lower === 1 ? "" : `${lower}:`}${count === undefined ? "*" : lower + count - 1}`,
    );
    return `${typeName(element)} (${bounds.join(",")})`;
  }
  if (type.kind === "function")
    return type.result.kind === "void" ? "subroutine" : `${typeName(type.result)} function`;
  if (type.kind === "pointer" && type.target.kind === "function") return "external";
  const sort = type.kind === "pointer" ? undefined : sortOf(type);
  return sort ? `${sort}*${sizeOf(type) ?? "(*)"}` : cTypeName(written);
}
