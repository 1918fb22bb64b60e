// One statement, before blocks are matched.
import { type Cursor, NAME } from "./cursor.ts";
import { DECLARATIONS, parseTypeName, parseTypeStatement } from "./declarations.ts";
import {
  NAME_AND_EQUALS,
  parseArguments,
  parseExpression,
  parseLoopControl,
  parseReference,
} from "./expressions.ts";
import { findFormatProblem } from "./format.ts";
import { type Head, parseDummies, parseHead } from "./heads.ts";
import { IO_STATEMENTS } from "./io.ts";
import { refuseLaterSigns, refuseLaterStatement } from "./later-fortran.ts";
import { spelledOut } from "./squeeze.ts";
import type { Action, Declaration, Expression, Label, LoopControl, Name } from "./tree.ts";

/** What opens, divides or closes a block or a unit. */
export type Bracket =
  | { readonly kind: "head"; readonly head: Head }
  | { readonly kind: "end"; readonly unit?: string; readonly name?: Name }
  | { readonly kind: "if-then"; readonly condition: Expression }
  | { readonly kind: "else"; readonly condition?: Expression }
  | { readonly kind: "end-if" }
  | {
      readonly kind: "loop";
      readonly terminator?: Label;
      readonly control?: LoopControl;
      readonly condition?: Expression;
    }
  | { readonly kind: "end-do" };

export type Parsed = Declaration | Action | Bracket;

/** How far a unit has come: to no statement, to declarations only, or beyond. */
export type Progress = "start" | "declarations" | "actions";

const DECLARING = new Set<string>(["head", "type", "format", "entry", ...DECLARATIONS.map(([kind]) => kind)]);

export function progressAfter({ kind }: Parsed, before: Progress): Progress {
  if (kind === "end") return "start";
  return before !== "actions" && DECLARING.has(kind) ? "declarations" : "actions";
}

type Table<T> = readonly (readonly [string | RegExp, (cursor: Cursor) => T])[];

function byKeyword<T>(cursor: Cursor, table: Table<T>): T | undefined {
  return table.find(([keyword]) => cursor.accept(keyword))?.[1](cursor);
}

/** No word is reserved. `DO10I=1.5` assigns, and only its comma makes `DO10I=1,5` a loop. */
function seesAssignment(cursor: Cursor): boolean {
  const name = cursor.peek(NAME);
  if (name === undefined) return false;
  const after = cursor.afterGroup(cursor.afterGroup(cursor.at + name.length));
  if (cursor.text[after] !== "=") return false;
  const mayBeKeyword = /^(?:do|integer|real|logical|complex|character)./.test(name);
  return !mayBeKeyword || !cursor.hasAtThisLevel(/,/y, after);
}

function parseAssignment(cursor: Cursor): Action {
  const target = parseReference(cursor);
  cursor.expect("=");
  return { kind: "assignment", target, value: parseExpression(cursor) };
}

const parseCondition = (cursor: Cursor): Expression => cursor.parenthesized(() => parseExpression(cursor));
const parseOptional = (cursor: Cursor): Expression | undefined =>
  cursor.atEnd ? undefined : parseExpression(cursor);
const parseLabels = (cursor: Cursor): Label[] =>
  cursor.parenthesized(() => cursor.list(() => cursor.label()));

function parseGoto(cursor: Cursor): Action {
  if (cursor.sees("(")) {
    const targets = parseLabels(cursor);
    cursor.accept(",");
    return { kind: "computed-goto", targets, selector: parseExpression(cursor) };
  }
  if (!cursor.sees(NAME)) return { kind: "goto", target: cursor.label() };
  const variable = cursor.name();
  cursor.accept(",");
  return { kind: "assigned-goto", variable, targets: cursor.atEnd ? undefined : parseLabels(cursor) };
}

function parseAssign(cursor: Cursor): Action {
  const target = cursor.label();
  cursor.expect("to");
  return { kind: "assign", target, variable: cursor.name() };
}

function parseIf(cursor: Cursor): Action {
  const position = cursor.positionOf(cursor.at - "if".length);
  const condition = parseCondition(cursor);
  if (cursor.sees(/\d/y)) {
    const [negative, zero, positive, ...more] = cursor.list(() => cursor.label());
    if (positive === undefined || more.length > 0)
      cursor.fail("an arithmetic IF takes three labels", position);
    return { kind: "arithmetic-if", value: condition, targets: [negative, zero, positive] };
  }
  const start = cursor.position;
  const action = cursor.nested(() => parseControlled(cursor));
  return { kind: "if", arms: [{ condition, body: [{ ...action, position: start }], position }] };
}

function parseControlled(cursor: Cursor): Action {
  if (seesAssignment(cursor)) return parseAssignment(cursor);
  refuseLaterStatement(cursor);
  return byKeyword(cursor, ACTIONS) ?? cursor.expected("THEN or a simple executable statement");
}

/** What a logical IF may control. */
const ACTIONS: Table<Action> = [
  [/if(?=\()/y, parseIf],
  [
    "call",
    (cursor) => ({
      kind: "call",
      name: cursor.name(),
      arguments: cursor.atEnd ? [] : parseArguments(cursor),
    }),
  ],
  ["goto", parseGoto],
  ["assign", parseAssign],
  ["continue", () => ({ kind: "continue" })],
  ["exit", () => ({ kind: "exit" })],
  ["cycle", () => ({ kind: "cycle" })],
  ["return", (cursor) => ({ kind: "return", alternate: parseOptional(cursor) })],
  ["stop", (cursor) => ({ kind: "stop", code: parseOptional(cursor) })],
  ["pause", (cursor) => ({ kind: "pause", code: parseOptional(cursor) })],
  ...IO_STATEMENTS,
];

function parseLoop(cursor: Cursor): Bracket {
  const terminator = cursor.sees(/\d/y) ? cursor.label() : undefined;
  cursor.accept(",");
  if (cursor.atEnd) return { kind: "loop", terminator };
  if (cursor.accept(/while(?=\()/y)) return { kind: "loop", terminator, condition: parseCondition(cursor) };
  if (!cursor.sees(NAME_AND_EQUALS)) cursor.expected("a variable and '=', or WHILE");
  return { kind: "loop", terminator, control: parseLoopControl(cursor) };
}

function parseThen(cursor: Cursor): Expression {
  const condition = parseCondition(cursor);
  cursor.expect("then");
  return condition;
}

function parseEnd(cursor: Cursor): Bracket {
  const unit = cursor.take(/program|subroutine|function|blockdata/y);
  return { kind: "end", unit, name: cursor.atEnd ? undefined : cursor.name() };
}

const UNCONTROLLED: Table<Parsed> = [
  ["elseif", (cursor) => ({ kind: "else", condition: parseThen(cursor) })],
  ["else", () => ({ kind: "else" })],
  ["endif", () => ({ kind: "end-if" })],
  ["enddo", () => ({ kind: "end-do" })],
  [/end(?=$|program|subroutine|function|blockdata)/y, parseEnd],
  ["entry", (cursor) => ({ kind: "entry", name: cursor.name(), dummies: parseDummies(cursor) })],
  [/do(?!uble(?:precision|complex))/y, parseLoop],
  ...DECLARATIONS,
];

function parseFormat(cursor: Cursor): Declaration {
  cursor.expect("format");
  if (!cursor.text.endsWith(")"))
    cursor.fail("expected ')' to end the FORMAT", cursor.positionOf(cursor.text.length));
  const text = spelledOut(cursor.statement, cursor.at);
  const problem = findFormatProblem(text, true);
  if (problem) {
    // Strings and Hollerith text are one character each in the statement, and longer when spelled out.
    while (spelledOut(cursor.statement, cursor.at + 1).length >= text.length - problem.at) cursor.at++;
    cursor.fail(problem.message, cursor.position);
  }
  cursor.at = cursor.text.length;
  return { kind: "format", text };
}

function parseKeyworded(cursor: Cursor, isFirst: boolean): Parsed {
  if (cursor.sees("format(")) return parseFormat(cursor);
  refuseLaterStatement(cursor);
  refuseLaterSigns(cursor);
  if (cursor.sees("if(") && cursor.peek(/then$/y, cursor.afterGroup("if".length)) !== undefined) {
    cursor.expect("if");
    return { kind: "if-then", condition: parseThen(cursor) };
  }
  const head = parseHead(cursor, isFirst);
  if (head !== undefined) return { kind: "head", head };
  const type = parseTypeName(cursor);
  if (type !== undefined) return parseTypeStatement(cursor, type);
  return byKeyword(cursor, UNCONTROLLED) ?? byKeyword(cursor, ACTIONS) ?? refuseUnknown(cursor);
}

function refuseUnknown(cursor: Cursor): never {
  // A parenthesis that is out of place says more than the whole statement does.
  if (cursor.sees(/[a-z_$][\w$]*\(/y)) parseReference(cursor);
  cursor.fail("this is not a FORTRAN 77 statement", cursor.positionOf(0));
}

export function parseStatement(cursor: Cursor, progress: Progress): Parsed {
  if (cursor.atEnd) return { kind: "continue" };
  // Among declarations, `PARAMETER N = 5` is the VAX's form of that statement.
  const defines = progress !== "actions" && cursor.sees(/parameter[a-z][\w$]*=/y);
  const assigns = !defines && seesAssignment(cursor);
  if (assigns) refuseLaterSigns(cursor);
  const parsed = assigns ? parseAssignment(cursor) : parseKeyworded(cursor, progress === "start");
  cursor.expectEnd();
  return parsed;
}
