// Between the machine's bytes and the host's numbers.
import { UserError } from "../../../../support/errors.ts";
import { sizeOf, type Type } from "../../../program/types.ts";
import { bytesOf, floatOf, fromFloat, fromInteger, held, integerOf, partOf, type Value } from "../value.ts";
import type { View } from "../view.ts";
import type { Complex } from "./complex.ts";
import { characterType, isNumeric, precisionOf, sortOf, typeName, typeOf } from "./types.ts";

/** An INTEGER, REAL, COMPLEX, LOGICAL or CHARACTER. A string has one byte in each character. */
export type Scalar = bigint | number | Complex | boolean | string;

/** The real and the imaginary part. */
export function partsOf(complex: Value): Value[] {
  const part = typeOf("real", precisionOf(complex.type));
  return [0, part.size].map((offset) => partOf(complex, part, offset));
}

export function scalarOf(value: Value): Scalar {
  switch (sortOf(value.type)) {
    case "integer":
      return integerOf(value);
    case "real":
      return floatOf(value);
    case "complex": {
      const [real, imaginary] = partsOf(value).map(floatOf);
      return [real, imaginary];
    }
    case "logical":
      return integerOf(value) !== 0n;
    case "character":
      return Buffer.from(bytesOf(value)).toString("latin1");
    default:
      throw new UserError(`one value is needed here, not ${typeName(value.type)}`);
  }
}

/** A string has its own length, whatever that of `type`. */
export function fromScalar(view: View, type: Type, scalar: Scalar): Value {
  if (typeof scalar === "string")
    return held(view, characterType(scalar.length), Buffer.from(scalar, "latin1"));
  if (typeof scalar === "number") return fromFloat(view, type, scalar);
  if (typeof scalar !== "object") return fromInteger(view, type, BigInt(scalar));
  const part = typeOf("real", precisionOf(type));
  return held(view, type, Buffer.concat(scalar.map((each) => bytesOf(fromFloat(view, part, each)))));
}

/** Converts any number to a numeric type, rounding, cutting or wrapping round as the machine would. */
export function converterTo(type: Type): (scalar: Scalar) => Scalar {
  const round = precisionOf(type) === 4 ? Math.fround : (number: number): number => number;
  const realPart = (scalar: Scalar): number => (typeof scalar === "object" ? scalar[0] : Number(scalar));
  const [sort, width] = [sortOf(type), 8 * sizeOf(type)!];
  if (sort === "real") return (scalar) => round(realPart(scalar));
  if (sort === "complex")
    return (scalar) => [round(realPart(scalar)), typeof scalar === "object" ? round(scalar[1]) : 0];
  return (scalar) => {
    if (typeof scalar === "bigint") return BigInt.asIntN(width, scalar);
    const number = realPart(scalar);
    if (!Number.isFinite(number)) throw new UserError(`cannot convert ${number} to ${typeName(type)}`);
    return BigInt.asIntN(width, BigInt(Math.trunc(number)));
  };
}

/** As by an assignment: a string is cut, or filled with blanks. */
export function convert(source: Value, type: Type): Value {
  const size = sizeOf(type) ?? 0;
  const isNumber = isNumeric(type) && isNumeric(source.type);
  if (!isNumber && (sortOf(type) === undefined || sortOf(type) !== sortOf(source.type)))
    throw new UserError(`cannot assign ${typeName(source.type)} to ${typeName(type)}`);
  const scalar = scalarOf(source);
  if (typeof scalar === "string") return fromScalar(source.view, type, scalar.slice(0, size).padEnd(size));
  return fromScalar(source.view, type, isNumber ? converterTo(type)(scalar) : scalar);
}
