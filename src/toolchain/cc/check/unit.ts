import { withinNestingLimit } from "../../ir/nesting.ts";
import { SourceError, type Warning } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { Context } from "./context.ts";
import { checkDeclaration, checkStaticAssertion, requireComplete } from "./declarations.ts";
import { checkFunction } from "./functions.ts";
import type { FunctionDefinition, TranslationUnit, Variable } from "./tree.ts";

export function checkTranslationUnit(
  { declarations, weakNames }: syntax.TranslationUnit,
  warn: (warning: Warning) => void,
  gnuInline: boolean,
): TranslationUnit {
  const context = new Context(warn, gnuInline);
  const functions = new Map<Variable, FunctionDefinition>();
  for (const declaration of declarations) {
    withinNestingLimit(declaration.position, () => {
      if (declaration.kind === "function") {
        const definition = checkFunction(context, declaration);
        functions.set(definition.variable, definition);
      } else if (declaration.kind === "declaration") checkDeclaration(context, declaration);
      else checkStaticAssertion(context, declaration);
    });
  }
  for (const variable of context.statics)
    if (variable.status === "tentative") completeTentative(context, variable);
  // An inline definition is not the program's external one, so this unit keeps a private copy.
  for (const variable of context.inlineOnly) if (functions.has(variable)) variable.linkage = "internal";
  for (const variable of weakNames.flatMap((name) => context.linked.get(name) ?? [])) variable.weak = true;
  const linkedNames = [...context.linked.keys(), ...context.implicit.keys()];
  return {
    statics: context.statics,
    linkedNames,
    functions: [...functions.values()],
    types: context.scope.types,
    aliases: resolveAliases(context),
  };
}

function resolveAliases({ aliases, linked }: Context): Map<Variable, Variable> {
  const resolved = new Map<Variable, Variable>();
  for (const [alias, name] of aliases) {
    const original = linked.get(name);
    if (!original || (original.status === "declared" && !resolved.has(original))) {
      throw new SourceError(
        alias.position,
        `'${alias.name}' is an alias of '${name}', which is not defined here`,
      );
    }
    if (alias.status === "defined") throw new SourceError(alias.position, `redefinition of '${alias.name}'`);
    alias.status = "declared";
    original.status = "defined";
    resolved.set(alias, resolved.get(original) ?? original);
  }
  return resolved;
}

function completeTentative(context: Context, variable: Variable): void {
  if (variable.type.kind === "array" && variable.type.length === undefined) {
    context.warn(variable.position, `the array '${variable.name}' is assumed to have one element`);
    variable.type = { ...variable.type, length: 1 };
  }
  requireComplete(variable);
}
