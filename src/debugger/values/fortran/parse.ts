// The compiler's expression parser, with what a debugger adds: sections, `routine::name` and an assignment.
import { UserError } from "../../../../support/errors.ts";
import { Cursor } from "../../../toolchain/fc/syntax/cursor.ts";
import { parseExpression } from "../../../toolchain/fc/syntax/expressions.ts";
import { squeeze } from "../../../toolchain/fc/syntax/squeeze.ts";
import type { Expression, Reference } from "../../../toolchain/fc/syntax/tree.ts";
import { SourceFile, toSourceText } from "../../../toolchain/source.ts";
import { withUserErrors } from "../c/parse.ts";

export interface RangeNode {
  readonly kind: "range";
  readonly first?: Expression;
  readonly last?: Expression;
  readonly step?: Expression;
}

/** What one pair of parentheses after a name holds. */
export type Group = readonly (Expression | RangeNode)[];

/** Every reference in a tree from this file is one. */
export interface Designator extends Reference {
  /** A string is the name of a member of one of C's structures, as in `p%x`. */
  readonly groups: readonly (Group | string)[];
}

export interface Parsed {
  readonly target?: Expression;
  readonly value: Expression;
}

/** The evaluator recurses. */
const LONGEST = 2000;

function parseSubscript(cursor: Cursor): Group[number] {
  const first = cursor.sees(":") ? undefined : parseExpression(cursor);
  if (!cursor.accept(":")) return first!;
  const last = cursor.sees(/[),:]/y) ? undefined : parseExpression(cursor);
  return { kind: "range", first, last, step: cursor.accept(":") ? parseExpression(cursor) : undefined };
}

function parseDesignator(cursor: Cursor): Designator {
  const { position, text } = cursor.name();
  // In a subscript, `i::2` is a range.
  const name = { position, text: text + (cursor.take(/::[a-z][\w$]*/y) ?? "") };
  const groups: (Group | string)[] = [];
  const subscripts = (): Group => (cursor.sees(")") ? [] : cursor.list(() => parseSubscript(cursor)));
  while (cursor.sees(/[(%]/y))
    groups.push(cursor.accept("%") ? cursor.name().text : cursor.parenthesized(subscripts));
  return { kind: "reference", name, groups, position };
}

export function parse(typed: string): Parsed {
  if (typed.length > LONGEST) throw new UserError("the expression is too long");
  // To the compiler, the rest would be a comment.
  if (typed.replace(/'[^']*'|"[^"]*"/g, "").includes("!"))
    throw new UserError("syntax error: FORTRAN has .ne. for != and .not. for !");
  return withUserErrors(() => {
    const file = new SourceFile("", toSourceText(typed.replaceAll("\n", " ")));
    const cursor = new Cursor(
      squeeze(file, [{ kind: "initial", start: 0, end: file.text.length, padding: 0, losesCode: false }]),
    );
    cursor.parseReference = parseDesignator;
    const first = parseExpression(cursor);
    const parsed = cursor.accept("=") ? { target: first, value: parseExpression(cursor) } : { value: first };
    if (!cursor.atEnd) cursor.expected("an operator");
    return parsed;
  });
}
