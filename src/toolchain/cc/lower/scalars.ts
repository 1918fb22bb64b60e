import { convert, isNonZero, test } from "../../ir/expressions.ts";
import type { Expression, ScalarType } from "../../ir/ir.ts";
import { sizeOf } from "../types/layout.ts";
import { isBool, isSigned, type Type } from "../types/types.ts";

export function integerOfSize(size: number): ScalarType {
  return size === 1 ? "i8" : size === 2 ? "i16" : size === 4 ? "i32" : "i64";
}

/** A structure or union is handled by its address. */
export function scalarTypeOf(type: Type): ScalarType {
  if (type.kind === "floating") return type.size === 4 ? "f32" : "f64";
  return type.kind === "integer" ? integerOfSize(sizeOf(type)) : "i32";
}

export function convertScalar(value: Expression, from: Type, to: Type): Expression {
  if (isBool(to) && !isBool(from)) return convert("i8", test(isNonZero(value)), false);
  // Like gcc, we widen a pointer with its sign.
  const signed = from.kind === "floating" ? isSigned(to) : isSigned(from) || from.kind === "pointer";
  return convert(scalarTypeOf(to), value, signed);
}
