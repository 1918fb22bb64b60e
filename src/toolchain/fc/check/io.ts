/** Input and output statements: their specifiers, formats and lists. */
import { type Position, SourceError } from "../../source.ts";
import { findFormatProblem } from "../syntax/format.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context, Mutable } from "./context.ts";
import {
  checkArrayOrScalar,
  checkInteger,
  checkKind,
  checkLoopControl,
  checkPlace,
  fortran90,
  isWholeArray,
} from "./expressions.ts";
import type { Expression, Io, IoItem, Type } from "./tree.ts";
import { describeType } from "./types.ts";

type IoStatement = Extract<syntax.Statement, { kind: "io" }>;

interface Rule {
  readonly kind: Type["kind"];
  /** The statement stores into it. */
  readonly isSet: boolean;
}

type Rules = readonly (readonly [string, Rule])[];

function rules(kind: Rule["kind"], isSet: boolean, keywords: string): Rules {
  return keywords.split(" ").map((keyword) => [keyword, { kind, isSet }]);
}

const COMMON_RULES: Rules = [...rules("integer", true, "iostat"), ...rules("character", true, "iomsg")];

/** Beside UNIT, FMT, ERR and END. */
const RULES: Partial<Record<syntax.IoVerb, Rules>> = {
  read: rules("integer", false, "rec"),
  write: [...rules("integer", false, "rec"), ...rules("character", false, "advance")],
  open: [
    ...rules("integer", false, "recl"),
    ...rules("character", false, "file status access form blank position action carriagecontrol"),
  ],
  close: rules("character", false, "status"),
  inquire: [
    ...rules("character", false, "file"),
    ...rules("logical", true, "exist opened named"),
    ...rules("integer", true, "number recl nextrec"),
    ...rules("character", true, "name access sequential direct form formatted unformatted blank"),
    ...rules("character", true, "position action read write readwrite"),
  ],
};

/** VAX FORTRAN's names in OPEN and CLOSE. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["open name", "file"],
  ["open type", "status"],
  ["open recordsize", "recl"],
  ["close dispose", "status"],
]);

const LATER_KEYWORDS: ReadonlySet<string> = new Set(
  "advance eor size pad delim pos newunit encoding decimal round sign asynchronous".split(" "),
);

export function checkIo(context: Context, statement: IoStatement): Io {
  const { verb, position } = statement;
  const isTransfer = verb === "read" || verb === "write";
  const specifiers = new Map<string, Expression>();
  const io: Mutable<Io> = { kind: "io", verb, specifiers, items: [] };
  const seen = new Set<string>();
  for (const { keyword, value } of statement.specifiers) {
    const name = SYNONYMS.get(`${verb} ${keyword.text}`) ?? keyword.text;
    const what = `${name.toUpperCase()}=`;
    if (seen.has(name)) throw new SourceError(keyword.position, `${what} is given twice`);
    seen.add(name);
    const rule = [...COMMON_RULES, ...(RULES[verb] ?? [])].find(([each]) => each === name)?.[1];
    if (isTransfer && name === "nml") io.format = groupIn(context, value) ?? refuseGroup(keyword.position);
    else if (isTransfer && name === "fmt") io.format = groupIn(context, value) ?? checkFormat(context, value);
    else if (isTransfer && name === "unit") io.unit = checkTransferUnit(context, value, verb);
    else if (value === "*") throw new SourceError(keyword.position, `${what} cannot be * here`);
    else if (name === "unit") io.unit = checkInteger(context, value, "a unit");
    else if (name === "err") io.errorLabel = context.labels.jump(labelIn(value, what));
    else if (name === "end" && isTransfer) io.endLabel = context.labels.jump(labelIn(value, what));
    else if (rule) specifiers.set(name, checkSpecifier(context, value, rule, what));
    else if (LATER_KEYWORDS.has(name)) throw fortran90(keyword.position, `${what} in ${verb.toUpperCase()}`);
    else throw new SourceError(keyword.position, `${verb.toUpperCase()} has no specifier ${what}`);
  }
  requireConsistent(io, seen, position);
  io.items = listOf(context, statement, io.format).map((item) => checkItem(context, item, verb === "read"));
  return io;
}

function requireConsistent({ verb, unit, format }: Io, given: ReadonlySet<string>, position: Position): void {
  const fail = (message: string): never => {
    throw new SourceError(position, message);
  };
  if (verb === "inquire") {
    if (given.has("unit") === given.has("file")) fail("INQUIRE needs either a unit or FILE=");
  } else if (!given.has("unit")) {
    fail(`${verb.toUpperCase()} needs a unit`);
  }
  if (given.has("fmt") && given.has("nml")) fail("FMT= cannot go with NML=");
  const isInternal = unit?.type.kind === "character";
  if (isInternal && !format) fail("an internal file needs a format");
  if (given.has("rec") && (isInternal || format?.kind === "list"))
    fail(`REC= cannot go with ${isInternal ? "an internal file" : "a list-directed format"}`);
}

function groupIn(context: Context, value: syntax.Specifier["value"]): Io["format"] {
  const isGroup = value !== "*" && value.kind === "reference" && context.namelists.has(value.name.text);
  return isGroup ? { kind: "namelist", group: value.name.text } : undefined;
}

function refuseGroup(position: Position): never {
  throw new SourceError(position, "NML= needs the name of a NAMELIST group");
}

function listOf(context: Context, { items }: IoStatement, format: Io["format"]): readonly syntax.ListItem[] {
  if (format?.kind !== "namelist") return items;
  if (items.length > 0)
    throw new SourceError(items[0].position, "a NAMELIST group takes the place of a list");
  const members = context.namelists.get(format.group) ?? [];
  return members.map((name) => ({ kind: "reference", name, position: name.position }));
}

function labelIn(value: syntax.Expression, what: string): syntax.Label {
  if (value.kind !== "integer") throw new SourceError(value.position, `${what} needs a label`);
  return { number: Number(value.value), position: value.position };
}

function checkSpecifier(context: Context, value: syntax.Expression, rule: Rule, what: string): Expression {
  if (rule.isSet) checkPlace(context, value);
  else if (rule.kind === "integer") return checkInteger(context, value, what);
  return checkKind(context, value, [rule.kind], what);
}

function checkTransferUnit(context: Context, value: syntax.Specifier["value"], verb: string): Io["unit"] {
  if (value === "*") return undefined;
  const unit = checkArrayOrScalar(context, value);
  if (unit.type.kind !== "character") return checkInteger(context, value, "a unit");
  return requireSize(verb === "write" ? checkPlace(context, value) : unit, value.position);
}

function checkFormat(context: Context, value: syntax.Specifier["value"]): Io["format"] {
  if (value === "*") return { kind: "list" };
  if (value.kind === "integer")
    return { kind: "label", label: context.labels.format(labelIn(value, "FMT=")) };
  const text = checkArrayOrScalar(context, value);
  if (text.kind === "constant" && typeof text.value === "string") {
    const problem = findFormatProblem(text.value, false);
    if (problem) throw new SourceError(value.position, problem.message);
  }
  const isArray = text.kind === "place" && text.variable.dimensions.length > 0;
  if (text.type.kind === "character" || isArray) return { kind: "text", text };
  if (text.kind === "place" && text.type.kind === "integer")
    return { kind: "assigned", variable: text.variable };
  throw new SourceError(
    value.position,
    `a format must be a label, *, CHARACTER or an array, not ${describeType(text.type)}`,
  );
}

function requireSize(expression: Expression, position: Position): Expression {
  if (isWholeArray(expression) && !expression.variable.dimensions.at(-1)?.upper)
    throw new SourceError(
      position,
      `the size of '${expression.variable.name}' is not known, so it needs subscripts`,
    );
  return expression;
}

function checkItem(context: Context, item: syntax.ListItem, isInput: boolean): IoItem {
  if (item.kind === "implied-loop") {
    const control = checkLoopControl(context, item);
    return {
      kind: "implied-loop",
      control,
      items: item.items.map((each) => checkItem(context, each, isInput)),
    };
  }
  // FORTRAN 66 let any part of a list stand in parentheses.
  if (isInput && item.kind === "parenthesized") return checkItem(context, item.operand, isInput);
  return requireSize((isInput ? checkPlace : checkArrayOrScalar)(context, item), item.position);
}
