import { parseConstant } from "./constants.ts";
import { type Cursor, NAME } from "./cursor.ts";
import { ARRAY_SECTIONS, fortran90 } from "./later-fortran.ts";
import type { Argument, Expression, ImpliedLoop, ListItem, LoopControl, Reference } from "./tree.ts";

type Operator = Extract<Expression, { kind: "binary" }>["operator"];
type Parser = (cursor: Cursor) => Expression;

/** `name=`, as in a loop's control or a specifier. */
export const NAME_AND_EQUALS = /[a-z_$][\w$]*=(?!=)/y;
const EQUALS = /(?<![=<>/])=(?!=)/y;

const SPELLINGS: Readonly<Record<string, Operator>> = {
  ".xor.": "neqv",
  "==": "eq",
  "/=": "ne",
  "<>": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

/** Operands joined from left to right. */
function chain(operators: RegExp, operand: Parser): Parser {
  return (cursor) => {
    for (let left = operand(cursor); ;) {
      const { position } = cursor;
      const spelling = cursor.take(operators);
      if (spelling === undefined) return left;
      const operator = SPELLINGS[spelling] ?? (spelling.replaceAll(".", "") as Operator);
      left = { kind: "binary", operator, left, right: operand(cursor), position };
    }
  };
}

function prefixed(operators: RegExp, operand: Parser): Parser {
  return function parse(cursor): Expression {
    const { position } = cursor;
    const spelling = cursor.take(operators);
    if (spelling === undefined) return operand(cursor);
    const kind = spelling === "-" ? "negate" : spelling === "+" ? "plus" : "not";
    return { kind, operand: cursor.nested(() => parse(cursor)), position };
  };
}

function parsePrimary(cursor: Cursor): Expression {
  const { position } = cursor;
  const constant = parseConstant(cursor);
  if (constant !== undefined) return constant;
  if (cursor.accept(/%(?=loc\()/y) || cursor.sees(NAME))
    return (cursor.parseReference ?? parseReference)(cursor);
  if (!cursor.sees("(")) cursor.expected("an expression");
  return cursor.parenthesized(() => {
    const operand = parseExpression(cursor);
    return cursor.accept(",")
      ? { kind: "complex", real: operand, imaginary: parseExpression(cursor), position }
      : { kind: "parenthesized", operand, position };
  });
}

function parsePower(cursor: Cursor): Expression {
  const left = parsePrimary(cursor);
  const { position } = cursor;
  if (!cursor.accept("**")) return left;
  return { kind: "binary", operator: "**", left, right: cursor.nested(() => parseFactor(cursor)), position };
}

// A sign may follow an operator, as in `A*-B` and `A**-2`. One that leads a term covers all of it.
const SIGN = /[+-]/y;
const parseFactor = prefixed(SIGN, parsePower);
const parseTerm = prefixed(SIGN, chain(/\*|\/(?![/=])/y, parseFactor));
const parseJoined = chain(/\/\//y, chain(SIGN, parseTerm));
const parseRelation = chain(/\.(?:eq|ne|[lg][te])\.|[=/]=|<>|[<>]=?/y, parseJoined);
const parseDisjunction = chain(/\.or\./y, chain(/\.and\./y, prefixed(/\.not\./y, parseRelation)));

export const parseExpression: Parser = chain(/\.(?:n?eqv|xor)\./y, parseDisjunction);

/** A value in a DATA list, where `*` and `/` are no operators. */
export const parseSignedPrimary: Parser = prefixed(SIGN, parsePrimary);

function parseArgument(cursor: Cursor): Argument {
  const { position } = cursor;
  if (cursor.accept(/[*&$](?=\d+[,)])/y)) return { kind: "label", label: cursor.label(), position };
  if (cursor.sees(NAME_AND_EQUALS)) cursor.fail(fortran90("keyword arguments are"));
  const passing = cursor.take(/%(?:val|ref)/y);
  if (passing === undefined) return parseExpression(cursor);
  const operand = cursor.parenthesized(() => parseExpression(cursor));
  return { kind: passing === "%val" ? "by-value" : "by-reference", operand, position };
}

export function parseArguments(cursor: Cursor): Argument[] {
  return cursor.parenthesized(() => (cursor.sees(")") ? [] : cursor.list(() => parseArgument(cursor))));
}

const seesRange = (cursor: Cursor): boolean => cursor.sees("(") && cursor.hasAtThisLevel(/:/y, cursor.at + 1);

function parseSubstring(cursor: Cursor): Reference["substring"] {
  const { position } = cursor;
  return cursor.parenthesized(() => {
    const first = cursor.sees(":") ? undefined : parseExpression(cursor);
    if (cursor.sees(",")) cursor.fail(ARRAY_SECTIONS, position);
    cursor.expect(":");
    const last = cursor.sees(/[),:]/y) ? undefined : parseExpression(cursor);
    if (cursor.sees(/[,:]/y)) cursor.fail(ARRAY_SECTIONS, position);
    return { first, last };
  });
}

export function parseReference(cursor: Cursor): Reference {
  const name = cursor.name();
  const list = cursor.sees("(") && !seesRange(cursor) ? parseArguments(cursor) : undefined;
  const substring = seesRange(cursor) ? parseSubstring(cursor) : undefined;
  return { kind: "reference", name, arguments: list, substring, position: name.position };
}

export function parseLoopControl(cursor: Cursor): LoopControl {
  const variable = cursor.name();
  cursor.expect("=");
  const first = parseExpression(cursor);
  cursor.expect(",");
  const last = parseExpression(cursor);
  return { variable, first, last, step: cursor.accept(",") ? parseExpression(cursor) : undefined };
}

/** An item of an input, output or DATA list; `parseItem` reads those that are no loops. */
export function parseListItem(cursor: Cursor, parseItem: Parser): ListItem {
  // Old programs wrap a loop in a second pair of parentheses.
  const isWrapped =
    cursor.sees("((") && cursor.afterGroup(cursor.at + 1) === cursor.afterGroup(cursor.at) - 1;
  if (isWrapped && cursor.hasAtThisLevel(EQUALS, cursor.at + 2))
    return cursor.parenthesized(() => parseListItem(cursor, parseItem));
  if (!cursor.sees("(") || !cursor.hasAtThisLevel(EQUALS, cursor.at + 1)) return parseItem(cursor);
  const { position } = cursor;
  return cursor.parenthesized((): ImpliedLoop => {
    const items: ListItem[] = [];
    do {
      items.push(parseListItem(cursor, parseItem));
      cursor.expect(",");
    } while (!cursor.sees(NAME_AND_EQUALS));
    return { kind: "implied-loop", items, ...parseLoopControl(cursor), position };
  });
}
