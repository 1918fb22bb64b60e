/** Small pieces of arithmetic that the intermediate form lacks. */
import type { RoutineBuilder } from "../../ir/builder.ts";
import * as ir from "../../ir/expressions.ts";
import { isFloat, SIZE_OF } from "../../ir/ir.ts";
import type { Condition, Expression as Value, Relation, ScalarType } from "../../ir/ir.ts";
import type { Type } from "../check/tree.ts";

const INTEGERS = { 1: "i8", 2: "i16", 4: "i32", 8: "i64" } as const;

/** Of a COMPLEX, that of each part. */
export function scalarTypeOf(type: Type): ScalarType {
  if (type.kind === "character") return "i8";
  if (type.kind === "real") return type.size === 4 ? "f32" : "f64";
  if (type.kind === "complex") return type.size === 8 ? "f32" : "f64";
  return INTEGERS[type.size];
}

export function word(value: number): Value {
  return ir.integer("i32", value);
}

export function numberOf(type: ScalarType, value: number): Value {
  return isFloat(type) ? { kind: "float", type, value } : ir.integer(type, value);
}

/** At least a word, which is what division, shifts and ordering need. */
export function widened(value: Value, signed = true): Value {
  return SIZE_OF[value.type] < 4 ? ir.convert("i32", value, signed) : value;
}

export function ordered(relation: Relation, left: Value, right: Value): Condition {
  return ir.compare(relation, widened(left), widened(right));
}

export function negative(operand: Value): Value {
  if (operand.kind === "integer") return ir.integer(operand.type, -operand.value);
  return { kind: "negate", type: operand.type, operand };
}

/** The integer that has a float's bits. */
export function bitsOf(operand: Value): Value {
  return { kind: "reinterpret", type: operand.type === "f32" ? "i32" : "i64", operand };
}

/** `usual` if the condition holds, and else `other`, which is evaluated only then. Both get `usual` evaluated. */
export function unless(
  builder: RoutineBuilder,
  usual: Value,
  holds: (usual: Value) => Condition,
  other: (usual: Value) => Value,
): Value {
  const result = builder.newTemporary(usual.type);
  const done = builder.newLabel();
  builder.set(result, usual);
  builder.branch(holds(result), done);
  builder.set(result, other(result));
  builder.place(done);
  return result;
}

export function notBelowZero(builder: RoutineBuilder, value: Value): Value {
  const zero = ir.zero(value.type);
  if (value.kind === "integer") return value.value < 0n ? zero : value;
  return unless(
    builder,
    value,
    (it) => ordered("gt", it, zero),
    () => zero,
  );
}

export function absolute(builder: RoutineBuilder, value: Value): Value {
  const { type } = value;
  if (!isFloat(type)) return unless(builder, value, (it) => ordered("ge", it, ir.zero(type)), negative);
  const bits = bitsOf(value);
  const allButSign = ir.integer(bits.type, (1n << BigInt(SIZE_OF[type] * 8 - 1)) - 1n);
  return { kind: "reinterpret", type, operand: ir.binary("and", bits, allButSign) };
}
