import { parseAssembly } from "./assembly.ts";
import type { Position } from "../../source.ts";
import { parseAttributes } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { parseDeclaration, parseStaticAssertion } from "./declarations.ts";
import { parseConditional, parseExpression } from "./expressions.ts";
import { rejectUnknownType } from "./specifiers.ts";
import type { Block, Expression, Statement, StatementLabel } from "./tree.ts";

export function parseBlock(cursor: Cursor): Block {
  const position = cursor.expect("{");
  return cursor.inScope(() => {
    const items: Statement[] = [];
    while (!cursor.at("}") && !cursor.atEnd()) items.push(parseBlockItem(cursor));
    return { kind: "block", position, items, end: cursor.expect("}") };
  });
}

function atNamedLabel(cursor: Cursor): boolean {
  return cursor.at(":", 1) && cursor.atName();
}

function parseBlockItem(cursor: Cursor): Statement {
  if (cursor.at("_Static_assert")) return parseStaticAssertion(cursor);
  return cursor.atSpecifier() && !atNamedLabel(cursor) ? parseDeclaration(cursor) : parseStatement(cursor);
}

function parseStatement(cursor: Cursor): Statement {
  parseAttributes(cursor);
  const position = cursor.peek();
  const labels = parseLabels(cursor);
  if (labels.length > 0) {
    const body: Statement = cursor.at("}") ? { kind: "empty", position } : parseBlockItem(cursor);
    return { kind: "labeled", position, labels, body };
  }
  if (cursor.at("{")) return parseBlock(cursor);
  if (cursor.accept("if")) return parseIf(cursor, position);
  if (cursor.accept("for")) return cursor.inScope(() => parseFor(cursor, position));
  if (cursor.accept("while")) {
    return { kind: "for", position, test: parseParenthesized(cursor), body: parseStatement(cursor) };
  }
  if (cursor.accept("switch")) {
    return { kind: "switch", position, value: parseParenthesized(cursor), body: parseStatement(cursor) };
  }
  const statement = parseUpToSemicolon(cursor, position);
  cursor.expect(";");
  return statement;
}

function parseUpToSemicolon(cursor: Cursor, position: Position): Statement {
  if (cursor.accept("do")) {
    const body = parseStatement(cursor);
    cursor.expect("while");
    return { kind: "do", position, body, test: parseParenthesized(cursor) };
  }
  if (cursor.at("__asm__")) return parseAssembly(cursor);
  if (cursor.accept("break")) return { kind: "break", position };
  if (cursor.accept("continue")) return { kind: "continue", position };
  if (cursor.accept("goto")) {
    if (cursor.accept("*")) return { kind: "computed-goto", position, address: parseExpression(cursor) };
    return { kind: "goto", position, name: cursor.expectName().text };
  }
  if (cursor.accept("__label__")) {
    const names = [cursor.expectName().text];
    while (cursor.accept(",")) names.push(cursor.expectName().text);
    return { kind: "local-labels", position, names };
  }
  if (cursor.accept("return")) return { kind: "return", position, value: parseOptional(cursor, ";") };
  return parseExpressionStatement(cursor);
}

function parseExpressionStatement(cursor: Cursor): Statement {
  const position = cursor.peek();
  rejectUnknownType(cursor);
  const expression = parseOptional(cursor, ";");
  return expression ? { kind: "expression", position, expression } : { kind: "empty", position };
}

function parseOptional(cursor: Cursor, close: string): Expression | undefined {
  return cursor.at(close) ? undefined : parseExpression(cursor);
}

function parseParenthesized(cursor: Cursor): Expression {
  cursor.expect("(");
  const expression = parseExpression(cursor);
  cursor.expect(")");
  return expression;
}

function parseLabels(cursor: Cursor): StatementLabel[] {
  const labels: StatementLabel[] = [];
  for (;;) {
    const position = cursor.peek();
    if (cursor.accept("case")) {
      const low = parseConditional(cursor);
      labels.push({
        kind: "case",
        position,
        low,
        high: cursor.accept("...") ? parseConditional(cursor) : undefined,
      });
    } else if (cursor.accept("default")) labels.push({ kind: "default", position });
    else if (atNamedLabel(cursor)) labels.push({ kind: "name", position, name: cursor.next().text });
    else return labels;
    cursor.expect(":");
  }
}

function parseIf(cursor: Cursor, position: Position): Statement {
  const arms: { test: Expression; body: Statement }[] = [];
  do {
    arms.push({ test: parseParenthesized(cursor), body: parseStatement(cursor) });
    if (!cursor.accept("else")) return { kind: "if", position, arms };
  } while (cursor.accept("if"));
  return { kind: "if", position, arms, otherwise: parseStatement(cursor) };
}

function parseFor(cursor: Cursor, position: Position): Statement {
  cursor.expect("(");
  const start = cursor.atSpecifier() ? parseDeclaration(cursor) : parseExpressionStatement(cursor);
  if (start.kind !== "declaration") cursor.expect(";");
  const test = parseOptional(cursor, ";");
  cursor.expect(";");
  const step = parseOptional(cursor, ")");
  cursor.expect(")");
  return { kind: "for", position, start, test, step, body: parseStatement(cursor) };
}
