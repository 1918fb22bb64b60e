import { fromSourceText, SourceError } from "../source.ts";
import type { Token } from "./token.ts";

/** Lower case, with `u` first, however it was written. */
export type IntegerSuffix = "" | "u" | "l" | "ul" | "ll" | "ull";

export interface IntegerLiteral {
  readonly value: bigint;
  readonly radix: 2 | 8 | 10 | 16;
  readonly suffix: IntegerSuffix;
}

export type LiteralPrefix = "" | "L" | "u" | "U" | "u8";

const FLOAT = /^(?:0[xX][\da-fA-F]*[.pP]|\d*[.eE])/;
const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+)(.*)$/;
const SUFFIX = /^(?:[uU](?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU]?|)$/;

/** The value of a number token, or undefined if it is a floating constant. */
export function parseInteger(token: Token): IntegerLiteral | undefined {
  const match = FLOAT.test(token.text) ? null : INTEGER.exec(token.text);
  if (match === null) return undefined;
  const [, digits, written] = match;
  if (!SUFFIX.test(written)) throw new SourceError(token, `invalid suffix "${written}" on integer constant`);
  const radix = radixOf(digits);
  if (radix === 8 && /[89]/.test(digits))
    throw new SourceError(token, `invalid digit in octal constant ${digits}`);
  const value = BigInt(radix === 8 ? `0o${digits}` : digits);
  if (value >> 64n !== 0n) throw new SourceError(token, "integer constant does not fit in 64 bits");
  const lower = written.toLowerCase();
  const suffix = (lower.includes("u") ? `u${lower.replace("u", "")}` : lower) as IntegerSuffix;
  return { value, radix, suffix };
}

function radixOf(digits: string): IntegerLiteral["radix"] {
  if (digits[0] !== "0" || digits.length === 1) return 10;
  const letter = digits[1].toLowerCase();
  return letter === "x" ? 16 : letter === "b" ? 2 : 8;
}

export function literalPrefix(token: Token): LiteralPrefix {
  return token.text.slice(0, token.text.search(/["']/)) as LiteralPrefix;
}

const SIMPLE_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  E: 27,
};
const UNIT_BITS: Readonly<Record<LiteralPrefix, number>> = { "": 8, u8: 8, u: 16, L: 32, U: 32 };
const PIECE = /([^\\]+)|\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(u[\da-fA-F]{4}|U[\da-fA-F]{8})|([^]))/g;

/**
 * The unsigned code units of a string or character token, with no terminator: bytes, or UTF-16 for `u`, or
 * code points for `L` and `U`. `prefix` overrides the token's own, for a string joined to a wide one.
 */
export function decodeCharacters(token: Token, prefix: LiteralPrefix = literalPrefix(token)): number[] {
  const bits = UNIT_BITS[prefix];
  const units: number[] = [];
  const body = token.text.slice(literalPrefix(token).length + 1, -1);
  for (const [, plain, octal, hexadecimal, universal, other] of body.matchAll(PIECE)) {
    if (plain !== undefined) {
      if (bits === 8) for (let at = 0; at < plain.length; at++) units.push(plain.charCodeAt(at));
      else encode(fromSourceText(plain), bits, units);
    } else if (octal !== undefined) {
      units.push(parseInt(octal, 8) % 2 ** bits);
    } else if (hexadecimal !== undefined) {
      units.push(parseInt(hexadecimal.slice(-bits / 4), 16));
    } else if (universal !== undefined) {
      const code = parseInt(universal.slice(1), 16);
      if (code > 0x10ffff) throw new SourceError(token, `\\${universal} is not a character`);
      encode(String.fromCodePoint(code), bits, units);
    } else if ("xuU".includes(other)) {
      throw new SourceError(token, `\\${other} lacks its hexadecimal digits`);
    } else {
      units.push(SIMPLE_ESCAPES[other] ?? other.charCodeAt(0));
    }
  }
  return units;
}

function encode(text: string, bits: number, units: number[]): void {
  if (bits === 8) for (const byte of Buffer.from(text, "utf8")) units.push(byte);
  else for (const character of bits === 16 ? text.split("") : text) units.push(character.codePointAt(0) ?? 0);
}

/** The value of a character constant: `char` is signed, and `'ab'` packs its bytes as GCC does. */
export function characterValue(token: Token): number {
  const units = decodeCharacters(token);
  if (units.length === 0) throw new SourceError(token, "empty character constant");
  const prefix = literalPrefix(token);
  if (prefix === "L") return units[units.length - 1] | 0;
  if (prefix !== "") return units[units.length - 1];
  return units.length === 1 ? (units[0] << 24) >> 24 : units.reduce((value, unit) => (value << 8) | unit, 0);
}
