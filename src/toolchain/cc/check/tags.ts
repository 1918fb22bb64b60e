/** Structures, unions and enumerations. */
import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { hasVariableSize, isComplete, layOutRecord, sizeOf, type Field } from "../types/layout.ts";
import {
  INT,
  isBool,
  LONG_LONG,
  SHORT,
  SIGNED_CHAR,
  UNSIGNED,
  UNSIGNED_CHAR,
  UNSIGNED_SHORT,
  UNSIGNED_LONG_LONG,
} from "../types/types.ts";
import type { IntegerType, RecordType, Type } from "../types/types.ts";
import { hasAttribute, requestedAlignment } from "./attributes.ts";
import type { Context } from "./context.ts";
import { checkStaticAssertion } from "./declarations.ts";
import { LARGEST_OBJECT, resolveDeclarator, resolveSpecifiers } from "./declarators.ts";
import { checkInteger } from "./expressions.ts";

function findTag(
  context: Context,
  tag: string | undefined,
  isLocal: boolean,
): RecordType | IntegerType | undefined {
  if (tag === undefined) return undefined;
  return isLocal ? context.scope.tags.get(tag) : context.lookUpTag(tag);
}

function wrongKindOfTag(position: Position, existing: Type): SourceError {
  return new SourceError(position, `this tag already names ${describe(existing)}`);
}

/** A definition, or `struct tag;` alone (`isLocal`), hides the tags of outer scopes. */
export function resolveRecord(
  context: Context,
  { kind: keyword, tag, members, position, attributes, packing }: syntax.RecordSpecifier,
  isLocal = members !== undefined,
): RecordType {
  const type = findTag(context, tag, isLocal) ?? { kind: "record", definition: { keyword, tag } };
  if (type.kind !== "record" || type.definition.keyword !== keyword) throw wrongKindOfTag(position, type);
  if (tag !== undefined && context.lookUpTag(tag) !== type) context.scope.tags.set(tag, type);
  if (!members) return type;
  const fields = checkFields(context, members);
  if (isComplete(type)) throw new SourceError(position, `redefinition of ${describe(type)}`);
  type.definition.layout = layOutRecord(keyword, fields, { ...placement(context, attributes), packing });
  type.definition.transparent = hasAttribute(attributes, "transparent_union");
  if (sizeOf(type) > LARGEST_OBJECT) throw new SourceError(position, `${describe(type)} is too large`);
  context.scope.types.push({ type, position });
  return type;
}

function placement(
  context: Context,
  attributes: readonly syntax.Attribute[],
): { packed: boolean; alignment?: number } {
  return { packed: hasAttribute(attributes, "packed"), alignment: requestedAlignment(context, attributes) };
}

function checkFields(context: Context, members: NonNullable<syntax.RecordSpecifier["members"]>): Field[] {
  const fields: Field[] = [];
  const names = new Set<string>();
  const add = (field: Field, position: Position): void => {
    const previous = fields.at(-1);
    if (previous && !isComplete(previous.type)) {
      throw new SourceError(position, `the flexible array '${previous.name}' must be the last member`);
    }
    const inner = field.type.kind === "record" ? field.type.definition.layout?.paths.keys() : undefined;
    for (const name of field.name === undefined ? (inner ?? []) : [field.name]) {
      if (names.has(name)) throw new SourceError(position, `duplicate member '${name}'`);
      names.add(name);
    }
    fields.push(field);
  };
  for (const member of members) {
    if (member.kind === "static-assertion") {
      checkStaticAssertion(context, member);
      continue;
    }
    const { specifiers, declarators } = member;
    if (specifiers.storage)
      throw new SourceError(specifiers.position, `a member cannot be '${specifiers.storage}'`);
    const base = resolveSpecifiers(context, specifiers);
    const isAnonymous =
      base.kind === "record" && base.definition.tag === undefined && specifiers.type.kind !== "typedef";
    if (declarators.length === 0 && isAnonymous)
      add({ type: base, ...placement(context, specifiers.attributes) }, specifiers.position);
    for (const { declarator, width } of declarators) {
      const field = checkField(context, resolveDeclarator(context, base, declarator), declarator, width);
      add(
        { ...field, ...placement(context, [...specifiers.attributes, ...declarator.attributes]) },
        declarator.position,
      );
    }
  }
  return fields;
}

function checkField(
  context: Context,
  type: Type,
  { name, position }: syntax.Declarator,
  bits?: syntax.Expression,
): Field {
  if (!isComplete(type) && type.kind !== "array") {
    throw new SourceError(position, `a member cannot have the incomplete type ${describe(type)}`);
  }
  if (hasVariableSize(type))
    throw new SourceError(position, "a variable-length array as a member is not supported");
  if (!bits) return { name, type };
  if (type.kind !== "integer")
    throw new SourceError(position, `a bit-field cannot have the type ${describe(type)}`);
  const width = Number(checkInteger(context, bits, "the width of a bit-field"));
  if (width < (name === undefined ? 0 : 1) || width > (isBool(type) ? 1 : type.size * 8)) {
    throw new SourceError(
      bits.position,
      `a bit-field of type ${describe(type)} cannot be ${width} bits wide`,
    );
  }
  return { name, type, width };
}

function firstThatHolds(candidates: readonly IntegerType[], values: readonly bigint[]): IntegerType {
  const holds = ({ signed, size }: IntegerType): boolean =>
    values.every((value) => (signed ? BigInt.asIntN : BigInt.asUintN)(size * 8, value) === value);
  return candidates.find(holds) ?? UNSIGNED_LONG_LONG;
}

/** As in gcc, an enumeration is unsigned unless a constant is negative, and may be named before its definition. */
export function resolveEnum(
  context: Context,
  { tag, enumerators, position, attributes }: syntax.EnumSpecifier,
): Type {
  const existing = findTag(context, tag, enumerators !== undefined);
  if (existing?.kind === "record") throw wrongKindOfTag(position, existing);
  const constants = new Map<string, bigint>();
  if (!enumerators) {
    const type = existing ?? { ...UNSIGNED, enumeration: { tag, constants } };
    if (tag !== undefined && !existing) context.scope.tags.set(tag, type);
    return type;
  }
  if (existing?.enumeration?.constants.size)
    throw new SourceError(position, `redefinition of ${describe(existing)}`);
  let value = -1n;
  for (const { name, value: written } of enumerators) {
    value = written ? checkInteger(context, written, `the value of '${name.text}'`) : value + 1n;
    context.bind(name.text, name, {
      kind: "constant",
      type: firstThatHolds([INT, UNSIGNED, LONG_LONG], [value]),
      value,
    });
    constants.set(name.text, value);
  }
  const narrow = hasAttribute(attributes, "packed")
    ? [UNSIGNED_CHAR, SIGNED_CHAR, UNSIGNED_SHORT, SHORT]
    : [];
  const underlying = firstThatHolds([...narrow, UNSIGNED, INT, LONG_LONG], [...constants.values()]);
  // What was declared with the tag before now learns its real type.
  const type = Object.assign(existing ?? {}, underlying, { enumeration: { tag, constants } });
  if (tag !== undefined) context.scope.tags.set(tag, type);
  context.scope.types.push({ type, position });
  return type;
}
