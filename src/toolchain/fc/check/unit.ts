/** One program unit: first its declarations, then its statements, and last its memory. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { procedureOf, routineSymbol } from "./calls.ts";
import type { Context } from "./context.ts";
import { declare, declareEntry, declareType } from "./declarations.ts";
import { constantOf, variableOf } from "./entities.ts";
import type { Labels } from "./labels.ts";
import { checkStatementFunction, defineStatementFunction } from "./statement-functions.ts";
import { checkBlock, labelled } from "./statements.ts";
import type { Storage } from "./storage.ts";
import type { Entry, Statement, Unit } from "./tree.ts";
import type { Constant } from "./types.ts";

type Heading = Pick<syntax.ProgramUnit, "name" | "dummies" | "position">;

const NOT_EXECUTABLE: ReadonlySet<syntax.Statement["kind"]> = new Set([
  "type",
  "dimension",
  "common",
  "namelist",
  "equivalence",
  "implicit",
  "parameter",
  "external",
  "intrinsic",
  "volatile",
  "save",
  "data",
  "format",
  "entry",
]);

export function checkUnit(context: Context, storage: Storage): Unit {
  const { unit, labels } = context;
  const headings: Heading[] = [unit, ...unit.body.filter((statement) => statement.kind === "entry")];
  declareAll(context, headings);
  const statements = withoutStatementFunctions(context);
  const constants = checkDeclarations(context);
  const pieces = statements.map((each) => (each.kind === "entry" ? each : checkBlock(context, [each])));
  // Only now is it known which dummies are routines.
  const entries = new Map(headings.map((heading) => [heading, checkEntry(context, heading)]));
  const body = pieces.flatMap((piece): Statement[] => {
    if (Array.isArray(piece)) return piece;
    const entry = entries.get(piece) as Entry;
    return [...labelled(piece), { kind: "entry", entry, position: piece.position }];
  });
  const variables = [...context.entities.values()]
    .filter(({ role, typeName }) => role === "variable" || (role === undefined && typeName))
    .map(({ name }) => variableOf(context, name))
    .concat(context.hiddenVariables);
  storage.layOut(context, unit.kind === "program" ? "MAIN" : (unit.name?.text ?? "DATA"), variables);
  return {
    kind: unit.kind,
    entries: [...entries.values()],
    variables,
    constants,
    formats: labels.formats,
    hasAlternateReturns: headings.some(({ dummies }) => dummies.includes("*")),
    body: withoutIdleLabels([...body, ...labelled(unit.end)], labels),
    end: unit.end.position,
  };
}

function declareAll(context: Context, headings: readonly Heading[]): void {
  const { unit, labels } = context;
  const isRoutine = unit.kind === "subroutine" || unit.kind === "function";
  if (!isRoutine && headings.length > 1)
    throw new SourceError(headings[1].position, "only a subroutine or a function can have an ENTRY");
  for (const { name, dummies } of headings) if (name && isRoutine) declareEntry(context, name, dummies);
  if (unit.name && unit.type) declareType(context, { name: unit.name }, unit.type);
  const visit = (statement: syntax.Statement): void => {
    if (statement.label)
      labels.define(statement.label, statement.kind === "format" ? statement.text : undefined);
    declare(context, statement);
    if (statement.kind === "do") statement.body.forEach(visit);
    else if (statement.kind === "if") statement.arms.forEach(({ body }) => body.forEach(visit));
    else return;
    if (statement.end?.label) labels.define(statement.end.label);
  };
  unit.body.forEach(visit);
  if (unit.end.label) labels.define(unit.end.label);
}

/** Defines them, and gives the other statements. */
function withoutStatementFunctions(context: Context): syntax.Statement[] {
  let hasBegun = false;
  return context.unit.body.filter((statement) => {
    if (hasBegun || NOT_EXECUTABLE.has(statement.kind)) return true;
    if (
      statement.kind === "assignment" &&
      defineStatementFunction(context, statement.target, statement.value)
    )
      return false;
    if (context.unit.kind === "block-data")
      throw new SourceError(statement.position, "a BLOCK DATA cannot have executable statements");
    return (hasBegun = true);
  });
}

/** Works all of them out, used or not, and gives the PARAMETERs. */
function checkDeclarations(context: Context): Map<string, Constant> {
  const constants = new Map<string, Constant>();
  for (const entity of context.entities.values()) {
    const { name, role, definition, statementFunction } = entity;
    if (definition) constants.set(name.text, constantOf(context, entity, definition));
    else if (statementFunction) checkStatementFunction(context, name, statementFunction);
    else if (role === "variable") variableOf(context, name);
  }
  return constants;
}

function checkEntry(context: Context, { name, dummies, position }: Heading): Entry {
  const { kind } = context.unit;
  const result = name && kind === "function" ? variableOf(context, name) : undefined;
  const own = result && context.unit.name && variableOf(context, context.unit.name);
  if (result && own && (result.type.kind === "character") !== (own.type.kind === "character"))
    throw new SourceError(position, "either all entries of a function are CHARACTER, or none is");
  return {
    name: name?.text ?? (kind === "program" ? "main" : "block data"),
    symbol: kind === "program" ? "_MAIN__" : routineSymbol(name?.text ?? "BLOCK_DATA"),
    position,
    dummies: dummies
      .filter((dummy) => dummy !== "*")
      .map((dummy) => {
        const entity = context.entity(dummy);
        return entity.role === "external" ? procedureOf(entity) : variableOf(context, dummy);
      }),
    result,
  };
}

function withoutIdleLabels(statements: readonly Statement[], labels: Labels): Statement[] {
  return statements.flatMap((statement): Statement[] => {
    if (statement.kind === "label" && !labels.isTarget(statement.label)) return [];
    if (!("body" in statement)) return [statement];
    const body = withoutIdleLabels(statement.body, labels);
    if (statement.kind !== "if") return [{ ...statement, body }];
    return [{ ...statement, body, otherwise: withoutIdleLabels(statement.otherwise, labels) }];
  });
}
