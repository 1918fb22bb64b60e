import { withinNestingLimit } from "../../ir/nesting.ts";
import type { Warning } from "../../source.ts";
import type { ExternalDeclaration } from "../syntax/tree.ts";
import { Context } from "./context.ts";
import { checkDeclaration, checkStaticAssertion, requireComplete } from "./declarations.ts";
import { checkFunction } from "./functions.ts";
import type { FunctionDefinition, TranslationUnit, Variable } from "./tree.ts";

export function checkTranslationUnit(
  declarations: readonly ExternalDeclaration[],
  warn: (warning: Warning) => void,
): TranslationUnit {
  const context = new Context(warn);
  const functions: FunctionDefinition[] = [];
  for (const declaration of declarations) {
    withinNestingLimit(declaration.position, () => {
      if (declaration.kind === "function") functions.push(checkFunction(context, declaration));
      else if (declaration.kind === "declaration") checkDeclaration(context, declaration);
      else checkStaticAssertion(context, declaration);
    });
  }
  for (const variable of context.statics)
    if (variable.status === "tentative") completeTentative(context, variable);
  // An inline definition is not the program's external one, so this unit keeps a private copy.
  for (const variable of context.inlineOnly) variable.linkage = "internal";
  const linkedNames = [...context.linked.keys(), ...context.implicit.keys()];
  return { statics: context.statics, linkedNames, functions };
}

function completeTentative(context: Context, variable: Variable): void {
  if (variable.type.kind === "array" && variable.type.length === undefined) {
    context.warn(variable.position, `the array '${variable.name}' is assumed to have one element`);
    variable.type = { ...variable.type, length: 1 };
  }
  requireComplete(variable);
}
