// Constants as they are written.
import type { Cursor } from "./cursor.ts";
import { fortran90, KINDS } from "./later-fortran.ts";
import type { Expression } from "./tree.ts";

/** The point of `1.EQ.N` belongs to the operator. */
const NUMBER = /(?:\d+(?:\.(?![a-z]+\.)\d*)?|\.\d+)(?:[edq][+-]?\d+)?/y;

const RADIXES: Readonly<Record<string, readonly [prefix: string, digits: RegExp, name: string]>> = {
  b: ["0b", /^[01]+$/, "binary"],
  o: ["0o", /^[0-7]+$/, "octal"],
  z: ["0x", /^[\da-f]+$/i, "hexadecimal"],
  x: ["0x", /^[\da-f]+$/i, "hexadecimal"],
};

function parseQuoted(cursor: Cursor): Expression | undefined {
  const { position } = cursor;
  const before = cursor.take(/[bozx](?=')/y);
  const literal = cursor.literal();
  if (literal === undefined) return undefined;
  const isHollerith = literal.mark === "h";
  const radix = before ?? (isHollerith ? undefined : cursor.take(/[bozx](?![\w$])/y));
  if (cursor.sees("(")) cursor.fail(fortran90("a substring of a constant is"));
  if (radix === undefined) return { kind: "string", value: literal.value, isHollerith, position };
  const [prefix, pattern, name] = RADIXES[radix];
  const digits = literal.value.replaceAll(" ", "");
  if (!pattern.test(digits)) cursor.fail(`this is not a valid ${name} constant`, position);
  return { kind: "bits", value: BigInt(prefix + digits), position };
}

function parseUnquoted(cursor: Cursor): Expression | undefined {
  const { position } = cursor;
  const truth = cursor.take(/\.(?:true|false)\./y);
  if (truth !== undefined) return { kind: "logical", value: truth === ".true.", position };
  const text = cursor.take(NUMBER);
  if (text === undefined) return undefined;
  if (text.includes("q")) cursor.fail("REAL*16 constants are not supported", position);
  return /^\d+$/.test(text)
    ? { kind: "integer", value: BigInt(text), position }
    : { kind: "real", digits: text.replace("d", "e"), isDouble: text.includes("d"), position };
}

export function parseConstant(cursor: Cursor): Expression | undefined {
  const constant = parseQuoted(cursor) ?? parseUnquoted(cursor);
  if (constant !== undefined && cursor.sees("_")) cursor.fail(KINDS);
  return constant;
}

/** Digits alone: in `REAL*8 D1`, the D starts no exponent. */
export function parseDigits(cursor: Cursor): Expression | undefined {
  const { position } = cursor;
  const digits = cursor.take(/\d+/y);
  return digits === undefined ? undefined : { kind: "integer", value: BigInt(digits), position };
}
