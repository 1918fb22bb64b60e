import { fromBigEndian } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import type { Scanner } from "./scanner.ts";

/** What the names and signs in an expression stand for. */
export interface Scope {
  readonly inputRadix: number;
  readonly dot: bigint;
  readonly increment: number;
  readonly lastAddress: bigint;
  symbol(name: string): number | undefined;
  /** A variable or a register. */
  variable(name: string): bigint;
  word(space: "?" | "/", address: number): bigint;
}

const DEEPEST_NESTING = 200;
const MOST_NAME_PARTS = 100;
const PREFIX_RADIX: Readonly<Record<string, number>> = { o: 8, t: 10, x: 16 };

export const toAddress = (value: bigint): number => Number(BigInt.asUintN(32, value));

const PREFIX: Readonly<Record<string, (value: bigint, scope: Scope) => bigint>> = {
  "*": (value, scope) => scope.word("/", toAddress(value)),
  "@": (value, scope) => scope.word("?", toAddress(value)),
  "-": (value) => -value,
  "~": (value) => ~value,
  "#": (value) => (value === 0n ? 1n : 0n),
};

const INFIX: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "%": (left, right) => left / divisor(right),
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "#": roundUp,
};

function divisor(value: bigint): bigint {
  if (value === 0n) throw new UserError("division by zero");
  return value;
}

function roundUp(value: bigint, multiple: bigint): bigint {
  const step = divisor(multiple < 0n ? -multiple : multiple);
  const truncated = (value / step) * step;
  return truncated < value ? truncated + step : truncated;
}

/** The value of a numeral such as `0t15` or `1f`. */
export function parseNumber(numeral: string, inputRadix: number): bigint {
  const prefix = /^0([otx])/i.exec(numeral)?.[1].toLowerCase();
  const radix = prefix === undefined ? inputRadix : PREFIX_RADIX[prefix];
  const digits = [...numeral.slice(prefix === undefined ? 0 : 2)].map((digit) => parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) throw new UserError("bad number");
  let value = 0n;
  for (const digit of digits) {
    value = value * BigInt(radix) + BigInt(digit);
    if (value >> 64n !== 0n) throw new UserError("number too large");
  }
  return BigInt.asIntN(64, value);
}

/** Evaluates the expression that comes next, if one does, to a signed 64-bit value. */
export function optionalExpression(scanner: Scanner, scope: Scope, depth: number = 0): bigint | undefined {
  let value = optionalTerm(scanner.skipBlanks(), scope, depth);
  while (value !== undefined && Object.hasOwn(INFIX, scanner.rest.charAt(0))) {
    const operate = INFIX[scanner.rest[0]];
    scanner.skip(1);
    value = BigInt.asIntN(64, operate(value, required(optionalTerm(scanner, scope, depth))));
  }
  return value;
}

export function expression(scanner: Scanner, scope: Scope): bigint {
  return required(optionalExpression(scanner, scope));
}

function required(value: bigint | undefined): bigint {
  if (value === undefined) throw new UserError("value expected");
  return value;
}

function optionalTerm(scanner: Scanner, scope: Scope, depth: number): bigint | undefined {
  if (depth > DEEPEST_NESTING) throw new UserError("expression nested too deeply");
  if (Object.hasOwn(PREFIX, scanner.rest.charAt(0))) {
    const operate = PREFIX[scanner.rest[0]];
    scanner.skip(1);
    return BigInt.asIntN(64, operate(required(optionalTerm(scanner, scope, depth + 1)), scope));
  }
  if (scanner.accept("(")) {
    const value = required(optionalExpression(scanner, scope, depth + 1));
    if (!scanner.accept(")")) throw new UserError("missing )");
    return value;
  }
  if (scanner.accept(".")) return scope.dot;
  if (scanner.accept("+")) return scope.dot + BigInt(scope.increment);
  if (scanner.accept("^")) return scope.dot - BigInt(scope.increment);
  if (scanner.accept('"')) return scope.lastAddress;
  if (scanner.accept("'")) return characters(scanner);
  if (scanner.accept("<")) return scope.variable(scanner.match(/^\w+/)?.[0] ?? "");
  const numeral = scanner.match(/^\d\w*/);
  return numeral ? parseNumber(numeral[0], scope.inputRadix) : optionalSymbol(scanner, scope);
}

function characters(scanner: Scanner): bigint {
  const quoted = scanner.match(/^((?:\\.|[^\\'])*)'/);
  if (!quoted) throw new UserError("missing '");
  const bytes = Buffer.from(quoted[1].replace(/\\(.)/g, "$1"));
  if (bytes.length > 4) throw new UserError("more than four characters");
  return fromBigEndian(bytes);
}

/** `$` is also a verb, so it belongs to a name only if the longer name exists. */
function optionalSymbol(scanner: Scanner, scope: Scope): bigint | undefined {
  const parts = /^[A-Za-z_][\w$]*/.exec(scanner.rest)?.[0].split("$", MOST_NAME_PARTS);
  if (parts === undefined) return undefined;
  for (; parts.length > 0; parts.pop()) {
    const name = parts.join("$");
    const value = scope.symbol(name);
    if (value === undefined) continue;
    scanner.skip(name.length);
    return BigInt(value);
  }
  throw new UserError("symbol not found");
}
