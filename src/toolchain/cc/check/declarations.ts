/** Declarations: linkage, storage and redeclaration. */
import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { hasVariableSize, isComplete, sizeOf } from "../types/layout.ts";
import { areCompatible, composite } from "../types/relations.ts";
import { unqualified, type Type, spelled } from "../types/types.ts";
import { applyAttributes, findAttribute, hasAttribute, requestedAlignment } from "./attributes.ts";
import type { Context } from "./context.ts";
import { resolveDeclarator, resolveSpecifiers, resolveTypeName, withQualifiers } from "./declarators.ts";
import { checkInteger, checkValue } from "./expressions.ts";
import { checkInitializer } from "./initializers.ts";
import { allocateArray, registerCleanup } from "./locals.ts";
import { resolveRecord } from "./tags.ts";
import type { Expression, Initializer, Statement, Variable } from "./tree.ts";

/** A name with its type and the specifiers that it was declared with. */
export interface Declared {
  readonly name: string;
  readonly position: Position;
  readonly type: Type;
  readonly specifiers: syntax.Specifiers;
  readonly attributes: readonly syntax.Attribute[];
  readonly assemblyName?: string;
}

export function resolveDeclared(
  context: Context,
  specifiers: syntax.Specifiers,
  base: Type,
  declarator: syntax.Declarator,
): Declared {
  const { name = "", position, assemblyName } = declarator;
  const attributes = [...specifiers.attributes, ...declarator.attributes];
  return {
    name,
    position,
    type: resolveDeclarator(context, base, declarator),
    specifiers,
    attributes,
    assemblyName,
  };
}

export function checkStaticAssertion(
  context: Context,
  { test, message, position }: syntax.StaticAssertion,
): void {
  if (checkInteger(context, test, "the assertion") === 0n) {
    throw new SourceError(position, `static assertion failed${message && `: ${message}`}`);
  }
}

/** Returns the statements that initialise automatic variables. */
export function checkDeclaration(
  context: Context,
  { specifiers, declarators }: syntax.Declaration,
): Statement[] {
  const { type: specifier } = specifiers;
  if (declarators.length === 0 && (specifier.kind === "struct" || specifier.kind === "union")) {
    resolveRecord(context, specifier, specifier.members !== undefined || specifiers.qualifiers.length === 0);
    return [];
  }
  const isInferred = specifier.kind === "basic" && specifier.words.includes("__auto_type");
  const base = isInferred
    ? inferType(context, specifiers, declarators)
    : resolveSpecifiers(context, specifiers);
  return declarators.flatMap(({ declarator, initializer }) => {
    const declared = resolveDeclared(context, specifiers, base, declarator);
    const { name, position } = declared;
    const lengths = context.scope.lengths.splice(0);
    const isTypedef = specifiers.storage === "typedef";
    if (initializer && (isTypedef || declared.type.kind === "function")) {
      throw new SourceError(position, `'${name}' is not an object and cannot be initialized`);
    }
    if (isTypedef) declareTypedef(context, declared);
    else if (declared.type.kind === "function") declareLinked(context, declared);
    else if (context.atFileScope || specifiers.storage === "extern")
      declareGlobal(context, declared, initializer);
    else return [...lengths, ...declareLocal(context, declared, initializer)];
    return lengths;
  });
}

function inferType(
  context: Context,
  specifiers: syntax.Specifiers,
  declarators: syntax.Declaration["declarators"],
): Type {
  const value = declarators.at(0)?.initializer;
  if (
    declarators.length !== 1 ||
    declarators[0].declarator.derivations.length > 0 ||
    !value ||
    value.kind === "list"
  ) {
    throw new SourceError(specifiers.position, "'__auto_type' needs one plain name and its value");
  }
  const checked = checkValue(context, value);
  context.checkedAhead.set(value, checked);
  return withQualifiers(unqualified(checked.type), specifiers.qualifiers);
}

function declareTypedef(context: Context, { name, position, type, attributes }: Declared): void {
  const alignment = requestedAlignment(context, attributes);
  if (alignment) type = { ...type, alignment };
  if (type.kind === "record" && hasAttribute(attributes, "transparent_union"))
    type.definition.transparent = true;
  const earlier = context.scope.names.get(name);
  if (earlier?.kind !== "typedef") {
    const named = { name, type };
    context.bind(name, position, { kind: "typedef", named });
    context.scope.types.push({ type: spelled(named), position });
  } else if (!areCompatible(earlier.named.type, type))
    throw conflict(name, position, type, earlier.named.type);
}

function notAutomatic({ name, position }: Declared): SourceError {
  return new SourceError(position, `'${name}' is not automatic, so its length must be a constant`);
}

function conflict(name: string, position: Position, type: Type, earlier: Type): SourceError {
  return new SourceError(
    position,
    `conflicting types for '${name}': ${describe(type)}, but earlier ${describe(earlier)}`,
  );
}

/** Declares a function or an object with linkage, or adds to what is known of it. */
export function declareLinked(context: Context, declared: Declared): Variable {
  const { name, position, specifiers } = declared;
  const { storage } = specifiers;
  if (storage === "auto" || storage === "register")
    throw new SourceError(position, `'${name}' cannot be '${storage}'`);
  const variable = context.linked.get(name) ?? introduce(context, declared);
  if (!areCompatible(variable.type, declared.type))
    throw conflict(name, position, declared.type, variable.type);
  if (specifiers.threadLocal !== (variable.duration === "thread")) {
    throw new SourceError(position, `'${name}' is thread-local in only one of its declarations`);
  }
  if (hasVariableSize(declared.type)) throw notAutomatic(declared);
  variable.type = composite(variable.type, declared.type);
  if (storage === "static" && variable.linkage === "external") {
    context.warn(position, `the static declaration of '${name}' follows one that is not static`);
    variable.linkage = "internal";
  }
  applyAttributes(context, variable, declared);
  if (
    context.atFileScope &&
    (!specifiers.inline || storage === "extern") &&
    !context.gnuDefinitions.has(variable)
  )
    context.inlineOnly.delete(variable);
  const binding = context.scope.names.get(name);
  if (binding?.kind === "variable" && binding.variable.linkage !== "none") context.scope.names.delete(name);
  context.bind(name, position, { kind: "variable", variable });
  return variable;
}

function introduce(context: Context, { name, position, type, specifiers }: Declared): Variable {
  const result = type.kind === "function" ? type.result : undefined;
  const assumed = context.implicit.get(name);
  if (assumed && (!result || !isReturnedAlike(result, assumed.result)))
    throw conflict(name, position, type, assumed);
  const variable: Variable = {
    name,
    position,
    type,
    duration: specifiers.threadLocal ? "thread" : "static",
    linkage: specifiers.storage === "static" ? "internal" : "external",
    status: "declared",
  };
  context.linked.set(name, variable);
  context.statics.push(variable);
  if (result) context.inlineOnly.add(variable);
  return variable;
}

/** Whether calls that were compiled for the result type `assumed` work with the real one. */
function isReturnedAlike(real: Type, assumed: Type): boolean {
  const isWord = (type: Type): boolean =>
    type.kind === "void" || type.kind === "pointer" || (type.kind === "integer" && type.size <= 4);
  return areCompatible(real, assumed) || (isWord(real) && isWord(assumed));
}

function declareGlobal(context: Context, declared: Declared, initializer?: syntax.Initializer): void {
  const { name, position, specifiers } = declared;
  const variable = declareLinked(context, declared);
  if (initializer) {
    if (!context.atFileScope)
      throw new SourceError(position, `'${name}' is 'extern' and cannot be initialized here`);
    if (variable.status === "defined") throw new SourceError(position, `redefinition of '${name}'`);
    variable.status = "defined";
    variable.initializer = initialize(context, variable, initializer);
  } else if (specifiers.storage !== "extern" && variable.status === "declared") {
    variable.status = "tentative";
  }
}

function declareLocal(context: Context, declared: Declared, written?: syntax.Initializer): Statement[] {
  const { name, position, type, specifiers } = declared;
  const { storage, threadLocal } = specifiers;
  if (threadLocal && storage !== "static")
    throw new SourceError(position, `the thread-local '${name}' must be static`);
  const duration = threadLocal ? "thread" : storage === "static" ? "static" : "automatic";
  const isRegister = storage === "register";
  const variable: Variable = {
    name,
    position,
    type,
    duration,
    isRegister,
    owner: context.function?.variable,
    linkage: "none",
    status: "defined",
  };
  context.bind(name, position, { kind: "variable", variable });
  applyAttributes(context, variable, declared);
  const initializer = written && initialize(context, variable, written);
  requireComplete(variable);
  if (duration === "automatic") {
    const statements = hasVariableSize(type) ? allocateArray(context, variable) : [];
    if (initializer) statements.push({ kind: "initialize", position, variable, initializer });
    const number = type.const ? initializer?.at(0) : undefined;
    if (number?.value.kind === "integer" || number?.value.kind === "float")
      variable.initializer = initializer;
    const cleanup = findAttribute(declared.attributes, "cleanup");
    if (cleanup) registerCleanup(context, name, cleanup);
    return statements;
  }
  if (hasVariableSize(type)) throw notAutomatic(declared);
  variable.initializer = initializer;
  context.statics.push(variable);
  return [];
}

export function requireComplete({ name, type, position }: Variable): void {
  if (isComplete(type)) return;
  throw new SourceError(
    position,
    `${name ? `'${name}'` : "the literal"} has the incomplete type ${describe(type)}`,
  );
}

function initialize(context: Context, variable: Variable, written: syntax.Initializer): Initializer {
  if (variable.type.kind !== "array") requireComplete(variable);
  if (hasVariableSize(variable.type))
    throw new SourceError(written.position, "a variable-length array cannot be initialized");
  // GNU C takes a compound literal for the list in its braces.
  if (variable.type.kind === "array" && written.kind === "compound-literal") written = written.initializer;
  const { type, initializer } = checkInitializer(context, variable.type, written);
  if (
    variable.duration === "automatic" &&
    initializer.some((part) => part.offset + (part.bitField ? 0 : sizeOf(part.type)) > sizeOf(type))
  ) {
    throw new SourceError(written.position, "only a static object's flexible array can be initialized");
  }
  variable.type = type;
  return initializer;
}

export function checkCompoundLiteral(
  context: Context,
  literal: syntax.ExpressionOf<"compound-literal">,
): Expression {
  const { position } = literal;
  const variable: Variable = {
    position,
    type: resolveTypeName(context, literal.typeName),
    duration: context.function ? "automatic" : "static",
    linkage: "none",
    status: "defined",
  };
  const initializer = initialize(context, variable, literal.initializer);
  const { type } = variable;
  if (context.function) return { kind: "compound-literal", type, position, variable, initializer };
  variable.initializer = initializer;
  context.statics.push(variable);
  return { kind: "variable", type, position, variable };
}
