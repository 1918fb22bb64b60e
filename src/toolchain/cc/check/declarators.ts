/** Turns specifiers and declarators into types. */
import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete, sizeOf } from "../types/layout.ts";
import * as types from "../types/types.ts";
import { pointerTo, qualified, type Parameter, type Type, spelled } from "../types/types.ts";
import { withMode } from "./attributes.ts";
import { evaluateConstant } from "./constants.ts";
import type { Context } from "./context.ts";
import { checkValue, typeOfOperand } from "./expressions.ts";
import { converted } from "./fold.ts";
import { effect, stored, unnamedVariable } from "./steps.ts";
import { resolveEnum, resolveRecord } from "./tags.ts";
import type { Variable } from "./tree.ts";
import { requireModestType } from "./type-limits.ts";

export const LARGEST_OBJECT = 0x7fffffff;

const SPELLINGS: readonly (readonly [Type, string])[] = [
  [types.VOID, "void"],
  [types.BOOL, "_Bool"],
  [types.CHAR, "char"],
  [types.SIGNED_CHAR, "char signed"],
  [types.UNSIGNED_CHAR, "char unsigned"],
  [types.SHORT, "short,int short,short signed,int short signed"],
  [types.UNSIGNED_SHORT, "short unsigned,int short unsigned"],
  [types.INT, ",int,signed,int signed"],
  [types.UNSIGNED, "unsigned,int unsigned"],
  [types.LONG, "long,int long,long signed,int long signed"],
  [types.UNSIGNED_LONG, "long unsigned,int long unsigned"],
  [types.LONG_LONG, "long long,int long long,long long signed,int long long signed"],
  [types.UNSIGNED_LONG_LONG, "long long unsigned,int long long unsigned"],
  [types.FLOAT, "float,_Float32"],
  [types.DOUBLE, "double,float long,_Float64,_Float32x"],
  [types.LONG_DOUBLE, "double long"],
  [types.VA_LIST, "__builtin_va_list"],
];

/** By their words in alphabetical order. */
const BASIC_TYPES: ReadonlyMap<string, Type> = new Map(
  SPELLINGS.flatMap(([type, spellings]) =>
    spellings.split(",").map((words): [string, Type] => [words, type]),
  ),
);

export function basicType(words: readonly string[]): Type | undefined {
  return BASIC_TYPES.get(words.toSorted().join(" "));
}

export function withQualifiers(type: Type, qualifiers: readonly syntax.Qualifier[]): Type {
  return qualified(type, {
    const: qualifiers.includes("const"),
    volatile: qualifiers.includes("volatile"),
    atomic: qualifiers.includes("_Atomic"),
  });
}

export function resolveSpecifiers(
  context: Context,
  { type, qualifiers, position, attributes }: syntax.Specifiers,
): Type {
  return withQualifiers(withMode(resolveSpecifier(context, type, position), attributes), qualifiers);
}

function resolveSpecifier(context: Context, specifier: syntax.TypeSpecifier, position: Position): Type {
  switch (specifier.kind) {
    case "basic": {
      const type = basicType(specifier.words);
      if (!type) throw new SourceError(position, `'${specifier.words.join(" ")}' is not a type`);
      return type;
    }
    case "typedef": {
      const binding = context.lookUp(specifier.name);
      if (binding?.kind !== "typedef")
        throw new SourceError(position, `unknown type name '${specifier.name}'`);
      const { type } = binding.named;
      // An enumeration that is not yet defined will change in place, which a copy would miss.
      const isOpen = type.kind === "integer" && type.enumeration?.constants.size === 0;
      return isOpen ? type : spelled(binding.named);
    }
    case "typeof":
      return typeOfOperand(context, specifier.operand);
    case "enum":
      return resolveEnum(context, specifier);
    case "struct":
    case "union":
      return resolveRecord(context, specifier);
  }
}

export function resolveTypeName(context: Context, { specifiers, declarator }: syntax.TypeName): Type {
  if (specifiers.storage)
    throw new SourceError(specifiers.position, `'${specifiers.storage}' is not allowed here`);
  return resolveDeclarator(context, resolveSpecifiers(context, specifiers), declarator);
}

export function resolveDeclarator(
  context: Context,
  base: Type,
  { derivations, position, attributes }: syntax.Declarator,
): Type {
  return derivations.reduce(
    (type, derivation) => {
      const derived = derive(context, type, derivation, position);
      requireModestType(derived, position);
      return derived;
    },
    withMode(base, attributes),
  );
}

function derive(context: Context, type: Type, derivation: syntax.Derivation, position: Position): Type {
  if (derivation.kind === "pointer") return withQualifiers(pointerTo(type), derivation.qualifiers);
  if (derivation.kind === "array") {
    if (!isComplete(type))
      throw new SourceError(position, `an array cannot have elements of type ${describe(type)}`);
    return deriveArray(context, type, derivation.length, position);
  }
  if (type.kind === "array" || type.kind === "function") {
    throw new SourceError(position, `a function cannot return ${describe(type)}`);
  }
  if (derivation.kind === "old-function") return { kind: "function", result: type, variadic: false };
  const parameters = context.inScope(() => {
    const resolved = resolveParameters(context, derivation.parameters);
    context.prototypeScope = context.scope;
    return resolved;
  });
  return { kind: "function", result: type, parameters, variadic: derivation.variadic };
}

export function arrayOf(element: Type, length: number | undefined, position: Position): Type {
  const type: Type = { kind: "array", element, length };
  if (sizeOf(type) > LARGEST_OBJECT) throw new SourceError(position, "the array is too large");
  return type;
}

function deriveArray(
  context: Context,
  element: Type,
  length: syntax.Expression | "*" | undefined,
  position: Position,
): Type {
  if (!length) return arrayOf(element, undefined, position);
  const variableLength = unnamedVariable(types.SIZE_T, position);
  if (length === "*") return { kind: "array", element, variableLength };
  const value = checkValue(context, length);
  if (value.type.kind !== "integer")
    throw new SourceError(length.position, "an array's length must be an integer");
  const constant = evaluateConstant(value);
  if (constant?.kind === "integer") {
    if (constant.value < 0n) throw new SourceError(length.position, "an array's length is negative");
    return arrayOf(element, Number(constant.value), position);
  }
  if (context.atFileScope)
    throw new SourceError(length.position, "outside a function, an array's length must be a constant");
  context.scope.lengths.push(effect(stored(variableLength, converted(value, types.SIZE_T))));
  return { kind: "array", element, variableLength };
}

export function declareParameter(
  context: Context,
  name: string | undefined,
  position: Position,
  type: Type,
): Variable {
  const variable: Variable = {
    name,
    position,
    type,
    duration: "automatic",
    linkage: "none",
    status: "defined",
  };
  if (name !== undefined) context.bind(name, position, { kind: "variable", variable });
  return variable;
}

function resolveParameters(context: Context, parameters: readonly syntax.TypeName[]): Parameter[] {
  return parameters.flatMap(({ specifiers, declarator }) => {
    const { name, position } = declarator;
    if (specifiers.storage && specifiers.storage !== "register") {
      throw new SourceError(specifiers.position, `a parameter cannot be '${specifiers.storage}'`);
    }
    const type = resolveParameter(context, resolveSpecifiers(context, specifiers), declarator);
    if (type.kind === "void") {
      if (parameters.length === 1 && name === undefined) return [];
      throw new SourceError(position, "a parameter cannot have the type 'void'");
    }
    declareParameter(context, name, position, type);
    return { name, position, type };
  });
}

/** Arrays and functions are passed as pointers, so an array's own length need not be constant. */
export function resolveParameter(context: Context, base: Type, declarator: syntax.Declarator): Type {
  const last = declarator.derivations.at(-1);
  const derivations =
    last?.kind === "array" ? declarator.derivations.with(-1, { kind: "array" }) : declarator.derivations;
  const type = resolveDeclarator(context, base, { ...declarator, derivations });
  if (type.kind === "array")
    return withQualifiers(pointerTo(type.element), (last?.kind === "array" && last.qualifiers) || []);
  return type.kind === "function" ? pointerTo(type) : type;
}
