import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete } from "../types/layout.ts";
import { areCompatibleUnqualified, defaultPromoted, promoted } from "../types/relations.ts";
import { INT, type Parameter } from "../types/types.ts";
import { hasAttribute } from "./attributes.ts";
import type { Context, OpenFunction, Scope } from "./context.ts";
import { declareLinked, requireComplete, resolveDeclared, type Declared } from "./declarations.ts";
import { declareParameter, resolveParameter, resolveSpecifiers } from "./declarators.ts";
import { checkItems, requirePlaced } from "./statements.ts";
import type { DefinedParameter, FunctionDefinition, Variable } from "./tree.ts";

export function checkFunction(context: Context, definition: syntax.FunctionDefinition): FunctionDefinition {
  const { specifiers, declarator, position } = definition;
  const head = resolveDeclared(context, specifiers, resolveSpecifiers(context, specifiers), declarator);
  const { name, type } = head;
  const { prototypeScope } = context;
  if (type.kind !== "function" || specifiers.storage === "typedef") {
    throw new SourceError(position, `'${name}' is not a function and cannot have a body`);
  }
  const { result } = type;
  if (result.kind === "record" && !isComplete(result)) {
    throw new SourceError(position, `the result has the incomplete type ${describe(result)}`);
  }
  const variable = defineFunction(context, head);

  const prototype = variable.type.kind === "function" ? variable.type : type;
  const open: OpenFunction = {
    variable,
    addressedLabels: new Set(),
    allocations: 0,
    name,
    result,
    variadic: prototype.variadic,
    labels: new Map(),
    surroundings: {},
  };
  return context.inScope(() => {
    if (type.parameters) inheritPrototypeScope(context.scope, prototypeScope);
    const declared = type.parameters ?? oldStyleParameters(context, definition);
    if (prototype.parameters && prototype.parameters.length !== declared.length) {
      throw new SourceError(position, `the parameters of '${name}' do not match its prototype`);
    }
    const parameters = declared.map((each, index) =>
      defineParameter(context, { position, ...each }, prototype.parameters?.[index]),
    );
    context.function = open;
    const lengths = context.scope.lengths.splice(0);
    const body = checkItems(context, definition.body);
    context.function = undefined;
    requirePlaced(open.labels);
    const addressedLabels = [...open.addressedLabels];
    return {
      variable,
      position,
      result,
      parameters,
      lengths,
      body,
      addressedLabels,
      isInline: specifiers.inline,
      end: definition.body.end,
    };
  });
}

/** Before C99, `extern inline` made a definition private, and a real one could follow it. */
function defineFunction(context: Context, head: Declared): Variable {
  const { name, position, specifiers, attributes } = head;
  const variable = declareLinked(context, head);
  if (context.gnuDefinitions.delete(variable)) context.inlineOnly.delete(variable);
  else if (variable.status === "defined") throw new SourceError(position, `redefinition of '${name}'`);
  variable.status = "defined";
  if (!specifiers.inline || !(context.gnuInline || hasAttribute(attributes, "gnu_inline"))) return variable;
  if (specifiers.storage === "extern") {
    context.inlineOnly.add(variable);
    context.gnuDefinitions.add(variable);
  } else context.inlineOnly.delete(variable);
  return variable;
}

function inheritPrototypeScope(scope: Scope, prototype: Scope | undefined): void {
  for (const [tag, type] of prototype?.tags ?? []) scope.tags.set(tag, type);
  for (const [name, binding] of prototype?.names ?? []) scope.names.set(name, binding);
  scope.types.push(...(prototype?.types ?? []));
  scope.lengths.push(...(prototype?.lengths ?? []));
}

function defineParameter(
  context: Context,
  { name, position, type }: Pick<Variable, "name" | "position" | "type">,
  prototyped: Parameter | undefined,
): DefinedParameter {
  const binding = name === undefined ? undefined : context.scope.names.get(name);
  const variable =
    binding?.kind === "variable" ? binding.variable : declareParameter(context, name, position, type);
  requireComplete(variable);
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
      const type = resolveParameter(context, base, declarator);
      declared.set(name, declareParameter(context, name, position, type));
    }
  }
  return names.map((token) => declared.get(token.text) ?? { name: token.text, position: token, type: INT });
}
