/** The uses of `asm` that need no knowledge of another machine. */
import { SourceError } from "../../source.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseStringTokens } from "./expressions.ts";
import type { Expression, Statement } from "./tree.ts";

/** Barriers and hints. Memory is sequentially consistent and no access is moved, so they need no code. */
const HARMLESS = /^(?:\s|;|\\[nt]|rep|nop|pause|yield|[lms]fence|(?:lw|i)?sync)*$/;

function parseText(cursor: Cursor): string {
  if (cursor.peek().kind !== "string") throw cursor.expected("a string");
  return parseStringTokens(cursor)
    .map(({ text }) => text.slice(1, -1))
    .join("");
}

/** The name in `int f(void) asm("g")`, if there is one. */
export function parseAssemblyName(cursor: Cursor): string | undefined {
  if (!cursor.accept("__asm__")) return undefined;
  cursor.expect("(");
  const position = cursor.peek();
  const name = parseText(cursor);
  if (!/^%?[\w.$]+$/.test(name)) throw new SourceError(position, "this is not a name for the assembler");
  cursor.expect(")");
  return name;
}

/** Up to the semicolon. All that remains is the evaluation of the operands. */
export function parseAssembly(cursor: Cursor): Statement {
  const position = cursor.expect("__asm__");
  while (["volatile", "inline", "goto"].includes(cursor.peek().text)) cursor.next();
  cursor.expect("(");
  if (!HARMLESS.test(parseText(cursor))) {
    throw new SourceError(
      position,
      "inline assembly is not supported, except for empty barriers, fences, 'pause' and 'nop'",
    );
  }
  const operands: Expression[] = [];
  let constraint = "";
  while (!cursor.accept(")")) {
    if (cursor.atEnd()) throw cursor.expected("')'");
    if (cursor.peek().kind === "string") constraint = parseText(cursor);
    else if (cursor.next().text === "(") {
      const value = parseExpression(cursor);
      cursor.expect(")");
      // An input that shares an output's register passes straight through to it.
      const target = /^\d+$/.test(constraint) ? operands.at(Number(constraint)) : undefined;
      if (target) operands[Number(constraint)] = { kind: "assign", position, target, value };
      else operands.push(value);
    }
  }
  const items = operands.map((expression): Statement => ({ kind: "expression", position, expression }));
  return { kind: "block", position, items, end: position };
}
