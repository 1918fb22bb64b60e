import type { Token } from "../token.ts";
import type { Cursor } from "./cursor.ts";
import { parseDesignators, parseInitializerList } from "./declarations.ts";
import { parseTypeName } from "./declarators.ts";
import { parseBlock } from "./statements.ts";
import type { ArithmeticOperator, BinaryOperator, Expression, TypeName, UnaryOperator } from "./tree.ts";

/** Only the debugger makes a token of `@`: in a program it is a stray character. */
const LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "@", "+ -", "* / %"];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) =>
    level.split(" ").map((operator): [string, number] => [operator, index + 1]),
  ),
);
const ASSIGNMENTS: ReadonlySet<string> = new Set("= += -= *= /= %= &= |= ^= <<= >>=".split(" "));
const UNARY: ReadonlySet<string> = new Set("+-~!*&");

export function parseExpression(cursor: Cursor): Expression {
  let left = parseAssignment(cursor);
  while (cursor.at(",")) {
    left = { kind: "binary", position: cursor.next(), operator: ",", left, right: parseAssignment(cursor) };
  }
  return left;
}

export function parseAssignment(cursor: Cursor): Expression {
  const target = parseConditional(cursor);
  if (!ASSIGNMENTS.has(cursor.peek().text)) return target;
  const position = cursor.next();
  const operator = position.text === "=" ? undefined : (position.text.slice(0, -1) as ArithmeticOperator);
  return { kind: "assign", position, operator, target, value: parseAssignment(cursor) };
}

export function parseConditional(cursor: Cursor): Expression {
  const test = parseBinary(cursor, 1);
  if (!cursor.at("?")) return test;
  const position = cursor.next();
  const then = cursor.at(":") ? undefined : parseExpression(cursor);
  cursor.expect(":");
  return { kind: "conditional", position, test, then, otherwise: parseConditional(cursor) };
}

function parseBinary(cursor: Cursor, weakest: number): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const precedence = PRECEDENCE.get(cursor.peek().text) ?? 0;
    if (precedence < weakest) return left;
    const position = cursor.next();
    const operator = position.text as BinaryOperator;
    left = { kind: "binary", position, operator, left, right: parseBinary(cursor, precedence + 1) };
  }
}

function atParenthesizedType(cursor: Cursor): boolean {
  return cursor.at("(") && cursor.atSpecifier(1);
}

function parseParenthesizedType(cursor: Cursor): TypeName {
  cursor.expect("(");
  const typeName = parseTypeName(cursor);
  cursor.expect(")");
  return typeName;
}

function parseUnary(cursor: Cursor): Expression {
  const position = cursor.peek();
  const { text } = position;
  if (UNARY.has(text)) {
    cursor.next();
    return { kind: "unary", position, operator: text as UnaryOperator, operand: parseUnary(cursor) };
  }
  if (cursor.accept("&&")) return { kind: "label-address", position, name: cursor.expectName().text };
  if (cursor.accept("++") || cursor.accept("--")) return step(position, parseUnary(cursor), false);
  if (cursor.accept("sizeof") || cursor.accept("_Alignof")) {
    const kind = text === "sizeof" ? "sizeof" : "alignof";
    if (!atParenthesizedType(cursor)) return { kind, position, operand: parseUnary(cursor) };
    const typeName = parseParenthesizedType(cursor);
    return { kind, position, operand: cursor.at("{") ? parseCompoundLiteral(cursor, typeName) : typeName };
  }
  if (!atParenthesizedType(cursor)) return parsePostfix(cursor, parsePrimary(cursor));
  const typeName = parseParenthesizedType(cursor);
  if (cursor.at("{")) return parseCompoundLiteral(cursor, typeName);
  return { kind: "cast", position, typeName, operand: parseUnary(cursor) };
}

function step(position: Token, operand: Expression, postfix: boolean): Expression {
  return { kind: "step", position, operator: position.text === "++" ? "+" : "-", postfix, operand };
}

function parseCompoundLiteral(cursor: Cursor, typeName: TypeName): Expression {
  const initializer = parseInitializerList(cursor);
  return parsePostfix(cursor, {
    kind: "compound-literal",
    position: initializer.position,
    typeName,
    initializer,
  });
}

function parsePostfix(cursor: Cursor, operand: Expression): Expression {
  for (;;) {
    const position = cursor.peek();
    if (cursor.accept("[")) {
      operand = { kind: "index", position, array: operand, index: parseExpression(cursor) };
      cursor.expect("]");
    } else if (cursor.accept("(")) {
      const values = cursor.list(")", () => parseAssignment(cursor));
      operand = { kind: "call", position: operand.position, callee: operand, arguments: values };
    } else if (cursor.accept(".") || cursor.accept("->")) {
      const name = cursor.expectName().text;
      operand = { kind: "member", position, record: operand, name, arrow: position.text === "->" };
    } else if (cursor.accept("++") || cursor.accept("--")) {
      operand = step(position, operand, true);
    } else {
      return operand;
    }
  }
}

export function parseStringTokens(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  while (cursor.peek().kind === "string") tokens.push(cursor.next());
  return tokens;
}

function parsePrimary(cursor: Cursor): Expression {
  const position = cursor.peek();
  const { kind, text } = position;
  if (kind === "number" || kind === "character") return { kind, position, token: cursor.next() };
  if (kind === "string") return { kind, position, tokens: parseStringTokens(cursor) };
  if (cursor.accept("(")) {
    const inner: Expression = cursor.at("{")
      ? { kind: "statements", position, block: parseBlock(cursor) }
      : parseExpression(cursor);
    cursor.expect(")");
    return inner;
  }
  if (cursor.accept("_Generic")) return parseGeneric(cursor, position);
  if (!cursor.atName() || cursor.atTypedefName()) throw cursor.expected("an expression");
  cursor.next();
  if (text === "__builtin_va_arg") return parseVaArg(cursor, position);
  if (text === "__builtin_types_compatible_p") return parseTypesCompatible(cursor, position);
  if (text === "__builtin_offsetof") return parseOffsetof(cursor, position);
  return { kind: "name", position, name: text };
}

function parseGeneric(cursor: Cursor, position: Token): Expression {
  cursor.expect("(");
  const control = parseAssignment(cursor);
  cursor.expect(",");
  const choices = cursor.list(")", () => {
    const typeName = cursor.accept("default") ? undefined : parseTypeName(cursor);
    cursor.expect(":");
    return { typeName, value: parseAssignment(cursor) };
  });
  return { kind: "generic", position, control, choices };
}

function parseTypesCompatible(cursor: Cursor, position: Token): Expression {
  cursor.expect("(");
  const one = parseTypeName(cursor);
  cursor.expect(",");
  const other = parseTypeName(cursor);
  cursor.expect(")");
  return { kind: "types-compatible", position, one, other };
}

function parseVaArg(cursor: Cursor, position: Token): Expression {
  cursor.expect("(");
  const list = parseAssignment(cursor);
  cursor.expect(",");
  const typeName = parseTypeName(cursor);
  cursor.expect(")");
  return { kind: "va-arg", position, list, typeName };
}

function parseOffsetof(cursor: Cursor, position: Token): Expression {
  cursor.expect("(");
  const typeName = parseTypeName(cursor);
  cursor.expect(",");
  const first = cursor.expectName();
  const rest = parseDesignators(cursor);
  cursor.expect(")");
  return {
    kind: "offsetof",
    position,
    typeName,
    path: [{ kind: "member", position: first, name: first.text }, ...rest],
  };
}
