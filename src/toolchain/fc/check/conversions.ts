/** Conversions between types, and constants that have no type: Hollerith and hexadecimal ones. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { fold } from "./fold.ts";
import type { Expression, Place, Type } from "./tree.ts";
import { constant, describeType, isNumeric, isSameType, LOGICAL, stringConstant } from "./types.ts";

/** Between numeric types, or between sizes of LOGICAL. */
export function convert(operand: Expression, type: Type): Expression {
  return isSameType(operand.type, type) ? operand : fold({ kind: "convert", type, operand });
}

export function fitString(text: string, length: number): string {
  return text.slice(0, length).padEnd(length);
}

/** The bytes that a character or hexadecimal constant puts, as they are, into `size` bytes of another type. */
export function rawBytes(written: syntax.Expression, value: Expression, size: number): string | undefined {
  if (written.kind === "bits") {
    const digits = BigInt.asUintN(8 * size, written.value).toString(16);
    return Buffer.from(digits.padStart(2 * size, "0"), "hex").toString("latin1");
  }
  return value.kind === "constant" && typeof value.value === "string"
    ? fitString(value.value, size)
    : undefined;
}

/** Converts as assignment does. `value` is what `written` was checked to be. */
export function coerce(
  context: Context,
  written: syntax.Expression,
  value: Expression,
  type: Type,
): Expression {
  const from = value.type;
  if (type.kind === "character") {
    if (from.kind === "character") return value;
  } else {
    const bytes = rawBytes(written, value, type.size);
    if (bytes !== undefined && type.kind === "integer") {
      const bits = BigInt(`0x${Buffer.from(bytes, "latin1").toString("hex")}`);
      return constant(type, BigInt.asIntN(8 * type.size, bits));
    }
    // What number these bytes are depends on the float format, so they stay bytes.
    if (bytes !== undefined) return storedBytes(context, written, bytes, type);
    if (from.kind === type.kind || (isNumeric(from) && isNumeric(type))) return convert(value, type);
    if (from.kind === "logical" && type.kind === "integer") return convert(value, type);
    if (from.kind === "integer" && type.kind === "logical") {
      const right = constant(from, 0n);
      return convert(fold({ kind: "compare", type: LOGICAL, operator: "ne", left: value, right }), type);
    }
  }
  throw new SourceError(written.position, `cannot convert ${describeType(from)} to ${describeType(type)}`);
}

/** A hidden variable that starts out with these bytes. */
export function storedBytes(
  context: Context,
  { position }: syntax.Expression,
  bytes: string,
  type: Type,
): Place {
  const variable = context.hiddenVariable("constant", type, position);
  context.initialValues.push({
    variable,
    offset: 0,
    size: bytes.length,
    count: 1,
    value: stringConstant(bytes),
  });
  return { kind: "place", type, variable };
}
