import { fragmentEvaluator, operate } from "./evaluate.ts";
import type { Expression, Operator } from "./model.ts";
import type { Scanner } from "./scanner.ts";
import type { Unit } from "./unit.ts";

const DEEPEST = 200;

const PRECEDENCES: Readonly<Record<Operator, number>> = {
  "||": 1,
  "&&": 2,
  "|": 3,
  "^": 4,
  "&": 5,
  "==": 6,
  "!=": 6,
  "<": 7,
  "<=": 7,
  ">": 7,
  ">=": 7,
  "<<": 8,
  ">>": 8,
  "+": 9,
  "-": 9,
  "*": 10,
  "/": 10,
  "%": 10,
};
const LONGEST_FIRST = (Object.keys(PRECEDENCES) as Operator[]).sort((a, b) => b.length - a.length);

function peekOperator(scanner: Scanner): Operator | undefined {
  const next = scanner.peek();
  if (next === "," || next === "\n" || next === "(") return undefined;
  return LONGEST_FIRST.find((operator) => operator[0] === next && scanner.lookingAt(operator));
}

function combine(
  unit: Unit,
  operator: Operator,
  left: Expression,
  right: Expression,
  at: number,
): Expression {
  if (typeof left === "bigint" && typeof right === "bigint")
    return operate(operator, left, right, unit.fail, at);
  return { kind: "operation", operator, left, right };
}

function nameValue(unit: Unit, name: string, at: number): Expression {
  if (name === ".") return unit.current.here();
  const symbol = unit.symbol(name, at);
  const { definition } = symbol;
  const known = definition?.kind === "equate" && typeof definition.value === "bigint" && !symbol.weak;
  return known ? definition.value : symbol;
}

function parseTerm(unit: Unit, depth: number): Expression {
  const { scanner } = unit;
  const at = scanner.offset;
  const integer = scanner.integer();
  if (integer !== undefined) return integer;
  const name = scanner.name();
  if (name !== undefined) return nameValue(unit, name, at);
  if (depth > DEEPEST) scanner.fail(`the expression nests more than ${DEEPEST} deep`);
  if (scanner.accept("-")) return combine(unit, "-", 0n, parseTerm(unit, depth + 1), at);
  if (scanner.accept("~")) return combine(unit, "^", -1n, parseTerm(unit, depth + 1), at);
  if (scanner.accept("!")) return combine(unit, "==", 0n, parseTerm(unit, depth + 1), at);
  if (scanner.accept("+")) return parseTerm(unit, depth + 1);
  if (scanner.accept("(")) {
    const inner = parseOperators(unit, parseTerm(unit, depth + 1), 0, depth + 1);
    scanner.expect(")");
    return inner;
  }
  if (scanner.peek() !== "'") scanner.fail("expected an expression");
  const character = scanner.quoted();
  if (character.length !== 1) scanner.fail("a character constant holds one byte", at);
  return BigInt(character.charCodeAt(0));
}

/** Continues `left` for as long as operators bind tighter than `floor`. */
function parseOperators(unit: Unit, left: Expression, floor: number, depth: number): Expression {
  const { scanner } = unit;
  for (;;) {
    const operator = peekOperator(scanner);
    if (operator === undefined || PRECEDENCES[operator] <= floor) return left;
    const at = scanner.offset;
    scanner.moveTo(at + operator.length);
    const right = parseOperators(unit, parseTerm(unit, depth + 1), PRECEDENCES[operator], depth + 1);
    left = combine(unit, operator, left, right, at);
  }
}

export function parseExpression(unit: Unit): Expression {
  return parseOperators(unit, parseTerm(unit, 0), 0, 0);
}

/** The rest of an expression whose first name has been read. */
export function parseExpressionFrom(unit: Unit, name: string, at: number): Expression {
  return parseOperators(unit, nameValue(unit, name, at), 0, 0);
}

/** A size, count or field that must be known at once, and lie in 0 to `limit`. */
export function requireCount(unit: Unit, expression: Expression, limit: number, at: number): number {
  if (typeof expression !== "bigint") {
    const value = fragmentEvaluator(unit.fail).evaluate(expression, at);
    if (value === undefined || value.base !== undefined)
      return unit.fail("expected a number that is known at this point", at);
    expression = value.addend;
  }
  if (expression < 0 || expression > limit) unit.fail(`expected a number from 0 to ${limit}`, at);
  return Number(expression);
}

export function parseCount(unit: Unit, limit: number): number {
  const at = unit.scanner.offset;
  return requireCount(unit, parseExpression(unit), limit, at);
}
