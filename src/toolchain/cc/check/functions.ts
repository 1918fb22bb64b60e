import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete } from "../types/layout.ts";
import { areCompatibleUnqualified, defaultPromoted, promoted } from "../types/relations.ts";
import { INT, type Parameter } from "../types/types.ts";
import type { Context, OpenFunction } from "./context.ts";
import { declareLinked, requireComplete } from "./declarations.ts";
import { resolveDeclarator, resolveParameter, resolveSpecifiers } from "./declarators.ts";
import { checkItems } from "./statements.ts";
import type { DefinedParameter, FunctionDefinition, Variable } from "./tree.ts";

export function checkFunction(context: Context, definition: syntax.FunctionDefinition): FunctionDefinition {
  const { specifiers, declarator, position } = definition;
  const { name = "" } = declarator;
  const type = resolveDeclarator(context, resolveSpecifiers(context, specifiers), declarator);
  if (type.kind !== "function" || specifiers.storage === "typedef") {
    throw new SourceError(position, `'${name}' is not a function and cannot have a body`);
  }
  const { result } = type;
  if (result.kind === "record" && !isComplete(result)) {
    throw new SourceError(position, `the result has the incomplete type ${describe(result)}`);
  }
  const variable = declareLinked(context, { name, position, type, specifiers });
  if (variable.status === "defined") throw new SourceError(position, `redefinition of '${name}'`);
  variable.status = "defined";

  const prototype = variable.type.kind === "function" ? variable.type : type;
  const open: OpenFunction = {
    name,
    result,
    variadic: prototype.variadic,
    labels: new Map(),
    surroundings: {},
  };
  return context.inScope(() => {
    if (type.parameters) inheritPrototypeScope(context);
    const declared = type.parameters ?? oldStyleParameters(context, definition);
    if (prototype.parameters && prototype.parameters.length !== declared.length) {
      throw new SourceError(position, `the parameters of '${name}' do not match its prototype`);
    }
    const parameters = declared.map((each, index) =>
      defineParameter(context, { position, ...each }, prototype.parameters?.[index]),
    );
    context.function = open;
    const body = checkItems(context, definition.body.items, definition.body.position);
    context.function = undefined;
    for (const [label, { placed, target }] of open.labels) {
      if (!placed) throw new SourceError(target.position, `the label '${label}' is not defined`);
    }
    return { variable, position, result, parameters, body, end: definition.body.end };
  });
}

function inheritPrototypeScope({ prototypeScope, scope }: Context): void {
  for (const [tag, type] of prototypeScope?.tags ?? []) scope.tags.set(tag, type);
  for (const [name, binding] of prototypeScope?.names ?? []) {
    if (binding.kind === "constant") scope.names.set(name, binding);
  }
}

function defineParameter(
  context: Context,
  { name, position, type }: Pick<Variable, "name" | "position" | "type">,
  prototyped: Parameter | undefined,
): DefinedParameter {
  const variable: Variable = {
    name,
    position,
    type,
    duration: "automatic",
    linkage: "none",
    status: "defined",
  };
  requireComplete(variable);
  if (name !== undefined) context.bind(name, position, { kind: "variable", variable });
  const passedAs = prototyped ? promoted(prototyped.type) : defaultPromoted(type);
  if (![promoted(type), defaultPromoted(type)].some((each) => areCompatibleUnqualified(each, passedAs))) {
    throw new SourceError(position, `the parameter '${name}' does not match the prototype`);
  }
  return { variable, passedAs };
}

/** Those that the declarations before the body leave out are ints. */
function oldStyleParameters(context: Context, definition: syntax.FunctionDefinition): Parameter[] {
  const list = definition.declarator.derivations.at(-1);
  const names = list?.kind === "old-function" ? list.names : [];
  const declared = new Map<string | undefined, Parameter>();
  for (const { specifiers, declarators } of definition.parameterDeclarations) {
    const base = resolveSpecifiers(context, specifiers);
    for (const { declarator, initializer } of declarators) {
      const { name, position } = declarator;
      if (!names.some(({ text }) => text === name))
        throw new SourceError(position, `'${name}' is not a parameter`);
      if (declared.has(name)) throw new SourceError(position, `redeclaration of '${name}'`);
      if (initializer) throw new SourceError(position, `the parameter '${name}' cannot be initialized`);
      declared.set(name, { name, position, type: resolveParameter(context, base, declarator) });
    }
  }
  return names.map((token) => declared.get(token.text) ?? { name: token.text, position: token, type: INT });
}
