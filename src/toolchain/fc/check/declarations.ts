/** Notes what the declarations of a unit say of each name. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { claim } from "./entities.ts";
import { fortran90 } from "./expressions.ts";
import { isIntrinsic, isLaterFunction, isLaterSubroutine } from "./intrinsics.ts";
import { isLibraryRoutine } from "./library.ts";

/** Of the unit's own statement, or of an ENTRY. */
export function declareEntry(context: Context, name: syntax.Name, dummies: readonly syntax.Dummy[]): void {
  const isFunction = context.unit.kind === "function";
  claim(context, name, isFunction ? "variable" : "external").isResult = isFunction;
  const seen = new Set([name.text]);
  for (const dummy of dummies) {
    if (dummy === "*") {
      if (isFunction) throw new SourceError(name.position, "a function cannot have alternate returns");
      continue;
    }
    const entity = context.entity(dummy);
    if (seen.has(dummy.text) || entity.isResult)
      throw new SourceError(
        dummy.position,
        `'${dummy.text}' already names this routine or one of its arguments`,
      );
    seen.add(dummy.text);
    entity.isDummy = true;
  }
}

export function declare(context: Context, statement: syntax.Statement): void {
  switch (statement.kind) {
    case "type":
      for (const declarator of statement.declarators) declareType(context, declarator, statement.type);
      return;
    case "dimension":
      for (const declarator of statement.declarators) declareBounds(context, declarator);
      return;
    case "common":
      for (const { name, members } of statement.blocks) declareCommon(context, name?.text ?? "", members);
      return;
    case "namelist":
      for (const { name, members } of statement.groups) {
        for (const member of members) claim(context, member, "variable");
        context.namelists.set(name.text, [...(context.namelists.get(name.text) ?? []), ...members]);
      }
      return;
    case "equivalence":
      for (const { name } of statement.groups.flat()) claimOwnMemory(context, name, "in an EQUIVALENCE");
      context.equivalences.push(...statement.groups);
      return;
    case "implicit":
      if (statement.rules.length === 0) context.isImplicitNone = true;
      for (const { type, letters } of statement.rules) declareImplicit(context, type, letters);
      return;
    case "parameter":
      for (const { name, value } of statement.constants) {
        if (context.entity(name).bounds) throw fortran90(name.position, "a PARAMETER that is an array");
        const entity = claim(context, name, "constant");
        if (entity.definition)
          throw new SourceError(name.position, `PARAMETER '${name.text}' is defined twice`);
        entity.definition = value;
      }
      return;
    case "external":
      for (const name of statement.names) claim(context, name, "external").isDeclaredExternal = true;
      return;
    case "intrinsic":
      for (const name of statement.names) declareIntrinsic(context, name);
      return;
    case "save":
      if (statement.names.length + statement.blocks.length === 0) context.savesEverything = true;
      for (const name of statement.names) {
        claimOwnMemory(context, name, "saved");
        context.entity(name).isSaved = true;
      }
      return;
  }
}

export function claimOwnMemory(context: Context, name: syntax.Name, use: string): void {
  const { isDummy, isResult } = claim(context, name, "variable");
  if (!isDummy && !isResult) return;
  const what = isDummy ? "a dummy argument" : "the function's result";
  throw new SourceError(name.position, `'${name.text}' is ${what}, so it cannot be ${use}`);
}

export function declareType(context: Context, declarator: syntax.Declarator, type: syntax.TypeName): void {
  const { name, size = type.size } = declarator;
  const entity = context.entity(name);
  if (entity.typeName) throw new SourceError(name.position, `'${name.text}' already has a type`);
  entity.typeName = { ...type, size };
  declareBounds(context, declarator);
}

function declareBounds(context: Context, { name, dimensions }: syntax.Declarator): void {
  if (!dimensions) return;
  const entity = claim(context, name, "variable");
  if (entity.bounds) throw new SourceError(name.position, `'${name.text}' already has dimensions`);
  entity.bounds = dimensions;
}

function declareCommon(context: Context, block: string, members: readonly syntax.Declarator[]): void {
  const names = context.commons.get(block) ?? [];
  context.commons.set(block, names);
  for (const member of members) {
    const { name } = member;
    claimOwnMemory(context, name, "in COMMON");
    const entity = context.entity(name);
    if (entity.isInCommon) throw new SourceError(name.position, `'${name.text}' is already in COMMON`);
    entity.isInCommon = true;
    declareBounds(context, member);
    names.push(name);
  }
}

function declareImplicit(context: Context, type: syntax.TypeName, letters: string): void {
  for (const letter of letters) {
    if (context.implicitTypes.has(letter))
      throw new SourceError(type.position, `the letter ${letter.toUpperCase()} already has an IMPLICIT type`);
    context.implicitTypes.set(letter, type);
  }
}

function declareIntrinsic(context: Context, name: syntax.Name): void {
  const { text, position } = name;
  if (isLaterFunction(text) || isLaterSubroutine(text))
    throw fortran90(position, `the intrinsic ${text.toUpperCase()}`);
  if (!isIntrinsic(text) && !isLibraryRoutine(text))
    throw new SourceError(position, `there is no intrinsic called '${text}'`);
  claim(context, name, isIntrinsic(text) ? "intrinsic" : "external");
}
