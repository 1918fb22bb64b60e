/** Reads and writes of scalar objects, bit-fields among them. */
import type { RoutineBuilder } from "../../ir/builder.ts";
import { binary, convert, integer, load } from "../../ir/expressions.ts";
import { SIZE_OF, type Expression, type ScalarType } from "../../ir/ir.ts";
import { isSigned, type BitField, type Type } from "../types/types.ts";
import { integerOfSize, scalarTypeOf } from "./scalars.ts";

export interface Place {
  readonly address: Expression;
  readonly type: Type;
  readonly bitField?: BitField;
}

export function read({ address, type, bitField }: Place): Expression {
  if (!bitField) return load(scalarTypeOf(type), address);
  return extract(load(integerOfSize(bitField.unitSize), address), type, bitField);
}

/** A bit-field's address must be pinned, since its unit is read and then written. */
export function write(builder: RoutineBuilder, { address, bitField }: Place, value: Expression): void {
  if (!bitField) return builder.store(address, value);
  const { unitSize, shift, width } = bitField;
  const unit = integerOfSize(unitSize);
  if (width === unitSize * 8) return builder.store(address, convert(unit, value, false));
  const working = workingType(unit);
  const bits = binary("and", widen(value, working), integer(working, lowBits(width)));
  const placed = convert(unit, binary("shl", bits, integer("i32", shift)), false);
  const others = binary("and", load(unit, address), integer(unit, ~(lowBits(width) << BigInt(shift))));
  builder.store(address, binary("or", placed, others));
}

/** What the place holds after `value` has been written to it. */
export function asStored({ type, bitField }: Place, value: Expression): Expression {
  return bitField ? extract(value, type, { ...bitField, shift: 0 }) : value;
}

function lowBits(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

function workingType(unit: ScalarType): ScalarType {
  return unit === "i64" ? "i64" : "i32";
}

function widen(value: Expression, type: ScalarType): Expression {
  return convert(type, value, false);
}

function extract(unit: Expression, type: Type, { shift, width }: BitField): Expression {
  const result = scalarTypeOf(type);
  const signed = isSigned(type);
  const unitBits = SIZE_OF[unit.type] * 8;
  if (width === unitBits) return convert(result, unit, signed);
  const working = workingType(unit.type);
  const lowered = binary("shr", widen(unit, working), integer("i32", shift));
  const bits =
    shift + width === unitBits ? lowered : binary("and", lowered, integer(working, lowBits(width)));
  if (!signed) return convert(result, bits, false);
  // Flipping the sign bit and taking its weight off again extends it.
  const sign = integer(working, 1n << BigInt(width - 1));
  return convert(result, binary("sub", binary("xor", bits, sign), sign), true);
}
