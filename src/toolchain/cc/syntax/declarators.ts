import { SourceError } from "../../source.ts";
import { parseAssemblyName } from "./assembly.ts";
import { parseAttributes, pastAttributes } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { parseAssignment } from "./expressions.ts";
import { QUALIFIERS } from "./keywords.ts";
import { parseSpecifiers, rejectUnknownType } from "./specifiers.ts";
import type { Attribute, Declarator, Derivation, Qualifier, TypeName } from "./tree.ts";

type Naming = "named" | "abstract" | "either";

export function parseTypeName(cursor: Cursor, naming: Naming = "abstract"): TypeName {
  if (!cursor.atSpecifier()) {
    if (!cursor.atName()) throw cursor.expected("a type");
    throw new SourceError(cursor.peek(), `unknown type name '${cursor.peek().text}'`);
  }
  return {
    kind: "type-name",
    specifiers: parseSpecifiers(cursor),
    declarator: parseDeclarator(cursor, naming),
  };
}

export function parseDeclarator(cursor: Cursor, naming: Naming): Declarator {
  const pointers: Derivation[] = [];
  const attributes = parseAttributes(cursor);
  while (cursor.accept("*"))
    pointers.push({ kind: "pointer", qualifiers: parseQualifiers(cursor, attributes) });
  const core = parseCore(cursor, naming);
  const suffixes: Derivation[] = [];
  for (;;) {
    if (cursor.accept("[")) suffixes.push(parseArray(cursor));
    else if (cursor.accept("(")) suffixes.push(cursor.inScope(() => parseParameters(cursor)));
    else break;
  }
  const assemblyName = parseAssemblyName(cursor);
  attributes.push(...core.attributes, ...parseAttributes(cursor));
  return {
    ...core,
    attributes,
    assemblyName,
    derivations: [...pointers, ...suffixes.reverse(), ...core.derivations],
  };
}

function parseCore(cursor: Cursor, naming: Naming): Declarator {
  const position = cursor.peek();
  const inside = pastAttributes(cursor, 1);
  const opensParameters = naming !== "named" && (cursor.at(")", inside) || cursor.atSpecifier(inside));
  if (!opensParameters && cursor.accept("(")) {
    const inner = parseDeclarator(cursor, naming);
    cursor.expect(")");
    return inner;
  }
  const hasName = naming === "named" || (naming === "either" && cursor.atName());
  return { position, name: hasName ? cursor.expectName().text : undefined, derivations: [], attributes: [] };
}

/** Attributes among them are added to `attributes`. */
function parseQualifiers(cursor: Cursor, attributes: Attribute[] = []): Qualifier[] {
  const qualifiers: Qualifier[] = [];
  for (;;) {
    attributes.push(...parseAttributes(cursor));
    if (!QUALIFIERS.has(cursor.peek().text)) return qualifiers;
    qualifiers.push(cursor.next().text as Qualifier);
  }
}

function parseArray(cursor: Cursor): Derivation {
  cursor.accept("static");
  const qualifiers = parseQualifiers(cursor);
  cursor.accept("static");
  const isUnspecified = cursor.at("]", 1) && cursor.accept("*");
  const length = isUnspecified ? "*" : cursor.at("]") ? undefined : parseAssignment(cursor);
  cursor.expect("]");
  return { kind: "array", length, qualifiers };
}

function parseParameters(cursor: Cursor): Derivation {
  rejectUnknownType(cursor);
  if (cursor.at(")") || (!cursor.atSpecifier() && (cursor.at(",", 1) || cursor.at(")", 1)))) {
    return { kind: "old-function", names: cursor.list(")", () => cursor.expectName()) };
  }
  const parameters: TypeName[] = [];
  let variadic = false;
  do {
    variadic = parameters.length > 0 && cursor.accept("...");
    if (variadic) break;
    const parameter = parseTypeName(cursor, "either");
    cursor.declare(parameter.declarator.name, false);
    parameters.push(parameter);
  } while (cursor.accept(","));
  cursor.expect(")");
  return { kind: "prototype", parameters, variadic };
}
