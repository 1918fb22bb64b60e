import { parseExpression, parseExpressionFrom } from "./expression.ts";
import type { Expression } from "./model.ts";
import { registerNamed, type Register } from "./registers.ts";
import type { Scanner } from "./scanner.ts";
import type { Unit } from "./unit.ts";

export interface AddressOperand {
  kind: "address";
  value: Expression;
  /** 0 for none. */
  base: number;
  indirect: boolean;
  /** The operand's text if it is one name, which may be that of a special register. */
  word: string | undefined;
}

export type Operand =
  | Register
  | AddressOperand
  | { kind: "immediate"; value: Expression; at: number }
  | { kind: "float"; literal: string; at: number };

const FLOAT_LITERAL = /[-+]?(?:(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)(?![\w$.])/iy;

export function acceptFloat(scanner: Scanner): string | undefined {
  return scanner.match(FLOAT_LITERAL);
}

/** Takes `(aN)` and returns N; returns 0, taking nothing, if no register follows a parenthesis. */
function acceptBase(scanner: Scanner): number {
  const start = scanner.offset;
  if (!scanner.accept("(")) return 0;
  const at = scanner.offset;
  const register = registerNamed(scanner.name() ?? "");
  if (register === undefined) {
    scanner.moveTo(start);
    return 0;
  }
  if (register.bank !== "A" || register.number === 0) scanner.fail("a base register is one of a1 to a7", at);
  scanner.expect(")");
  return register.number;
}

function parseOperand(unit: Unit): Operand {
  const { scanner } = unit;
  const at = scanner.offset;
  const name = scanner.name();
  if (name !== undefined) {
    const register = registerNamed(name);
    if (register !== undefined) return register;
    const word = scanner.peek() === "," || scanner.atEndOfStatement() ? name : undefined;
    const value = parseExpressionFrom(unit, name, at);
    return { kind: "address", value, base: acceptBase(scanner), indirect: false, word };
  }
  if (scanner.accept("#")) {
    const literal = acceptFloat(scanner);
    return literal === undefined
      ? { kind: "immediate", value: parseExpression(unit), at }
      : { kind: "float", literal, at };
  }
  const indirect = scanner.accept("@");
  const base = acceptBase(scanner);
  const value = base === 0 ? parseExpression(unit) : 0n;
  return { kind: "address", value, base: base || acceptBase(scanner), indirect, word: undefined };
}

export function parseOperands(unit: Unit): Operand[] {
  const operands: Operand[] = [];
  if (unit.scanner.atEndOfStatement()) return operands;
  do operands.push(parseOperand(unit));
  while (unit.scanner.accept(","));
  return operands;
}
