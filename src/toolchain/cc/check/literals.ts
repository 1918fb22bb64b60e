/** Gives literals their types and values. */
import { SourceError, type Position } from "../../source.ts";
import { characterValue, decodeCharacters, literalPrefix, parseInteger } from "../literals.ts";
import type { IntegerLiteral, LiteralPrefix } from "../literals.ts";
import type { Token } from "../token.ts";
import * as types from "../types/types.ts";
import { floatConstant, integerConstant } from "./fold.ts";
import type { Expression } from "./tree.ts";

const INTEGER_TYPES = [types.INT, types.UNSIGNED, types.LONG, types.UNSIGNED_LONG, types.LONG_LONG];
const UNIT_TYPES: Readonly<Record<LiteralPrefix, types.IntegerType>> = {
  "": types.CHAR,
  u8: types.CHAR,
  u: types.UNSIGNED_SHORT,
  U: types.UNSIGNED,
  L: types.INT,
};
const DECIMAL_FLOAT = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)([fl]?)$/;
const HEXADECIMAL_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([fl]?)$/;

export function checkNumber(token: Token): Expression {
  const literal = parseInteger(token);
  if (literal) return integerConstant(literal.value, integerTypeOf(literal), token);
  const text = token.text
    .toLowerCase()
    .replace(/f32$/, "f")
    .replace(/f(64|32x)$/, "");
  const decimal = DECIMAL_FLOAT.exec(text);
  const match = decimal ?? HEXADECIMAL_FLOAT.exec(text);
  if (!match) throw new SourceError(token, `invalid floating constant ${token.text}`);
  const suffix = match.at(-1);
  const type = suffix === "f" ? types.FLOAT : suffix === "l" ? types.LONG_DOUBLE : types.DOUBLE;
  return floatConstant(decimal ? Number(decimal[1]) : hexadecimalValue(match), type, token);
}

function hexadecimalValue([, whole, fraction, power]: RegExpExecArray): number {
  const exponent = Number(power) - 4 * fraction.length;
  // In two steps, since the whole factor alone may be out of range.
  const half = Math.trunc(exponent / 2);
  return Number(BigInt(`0x${whole}${fraction}`)) * 2 ** half * 2 ** (exponent - half);
}

function integerTypeOf({ value, radix, suffix }: IntegerLiteral): types.IntegerType {
  const isUnsigned = suffix.startsWith("u");
  const lowestRank = types.INT.rank + suffix.length - Number(isUnsigned);
  const suits = ({ rank, signed, size }: types.IntegerType): boolean =>
    rank >= lowestRank &&
    (signed ? !isUnsigned : isUnsigned || radix !== 10) &&
    value >> BigInt(size * 8 - Number(signed)) === 0n;
  return INTEGER_TYPES.find(suits) ?? types.UNSIGNED_LONG_LONG;
}

export function checkCharacter(token: Token): Expression {
  const prefix = literalPrefix(token);
  return integerConstant(characterValue(token), prefix === "" ? types.INT : UNIT_TYPES[prefix], token);
}

export function checkString(tokens: readonly Token[]): Expression {
  const prefix = tokens.map(literalPrefix).find((each) => each !== "") ?? "";
  const units = tokens.flatMap((token) => decodeCharacters(token, prefix));
  return stringConstant(units, UNIT_TYPES[prefix], tokens[0]);
}

export function stringConstant(
  units: readonly number[],
  element: types.IntegerType,
  position: Position,
): Expression {
  const length = units.length + 1;
  const bytes = Buffer.alloc(length * element.size);
  units.forEach((unit, index) => bytes.writeUIntBE(unit, index * element.size, element.size));
  return {
    kind: "string",
    type: { kind: "array", element, length },
    position,
    bytes: bytes.toString("latin1"),
  };
}
