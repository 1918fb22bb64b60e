// Types as debug data describes them, with their references followed.
import type * as stored from "../../engine/formats/debug-types.ts";

export type { Bound, EnumType, Location, NumberType } from "../../engine/formats/debug-types.ts";

export type Member = stored.Member<Type>;
export type PointerType = stored.PointerType<Type>;
export type ArrayType = stored.ArrayType<Type>;
export type RecordType = stored.RecordType<Type>;
export type FunctionType = stored.FunctionType<Type>;

export type Type =
  | stored.VoidType
  | stored.NumberType
  | stored.EnumType
  | stored.PointerType<Type>
  | stored.ArrayType<Type>
  | stored.RecordType<Type>
  | stored.FunctionType<Type>
  | stored.TypedefType<Type>
  | stored.QualifiedType<Type>;

/** A type that is neither a typedef nor qualified. */
export type PlainType = Exclude<Type, { kind: "typedef" | "qualified" }>;

/** The number that a bound stands for, or undefined if that cannot be told. */
export type BoundReader = (bound: stored.Bound) => number | undefined;

const constantBound: BoundReader = (bound) => (typeof bound === "number" ? bound : undefined);

export function plain(type: Type): PlainType {
  while (type.kind === "typedef" || type.kind === "qualified") type = type.target;
  return type;
}

export function isRecord(type: Type): type is RecordType {
  return type.kind === "struct" || type.kind === "union";
}

/** Undefined for void, functions and incomplete types, and for a variable length that cannot be read. */
export function sizeOf(type: Type, boundOf: BoundReader = constantBound): number | undefined {
  let elements = 1;
  let inner = plain(type);
  for (; inner.kind === "array"; inner = plain(inner.element)) {
    const count = inner.count === undefined ? undefined : boundOf(inner.count);
    if (count === undefined) return undefined;
    elements *= count;
  }
  if (inner.kind === "void" || inner.kind === "function" || (isRecord(inner) && !inner.members))
    return undefined;
  return elements * (inner.kind === "pointer" ? 4 : inner.size);
}

/** The same type, with the bounds that its variable-length arrays have now. */
export function withBounds(type: Type, boundOf: BoundReader): Type {
  if (type.kind === "array") {
    const element = withBounds(type.element, boundOf);
    const [count, lower] = [type.count, type.lower].map((bound) =>
      typeof bound === "object" ? boundOf(bound) : bound,
    );
    if (element === type.element && count === type.count && lower === type.lower) return type;
    return { ...type, element, lower, count: count === undefined ? undefined : Math.max(count, 0) };
  }
  if (!("target" in type)) return type;
  const target = withBounds(type.target, boundOf);
  return target === type.target ? type : { ...type, target };
}

/** The types of a unit, by their numbers. */
export function linkTypes(table: readonly stored.StoredType[]): Type[] {
  const types: Type[] = [];
  const link = (type: stored.StoredType): Type => {
    switch (type.kind) {
      case "pointer":
      case "typedef":
      case "qualified":
        return { ...type, target: types[type.target] };
      case "array":
        return { ...type, element: types[type.element] };
      case "function":
        return {
          ...type,
          result: types[type.result],
          parameters: type.parameters?.map((each) => types[each]),
        };
      case "struct":
      case "union":
        return { ...type, members: undefined };
      default:
        return type;
    }
  };
  for (const type of table) types.push(link(type));
  table.forEach((type, number) => {
    const linked = types[number];
    if ((type.kind === "struct" || type.kind === "union") && isRecord(linked))
      linked.members = type.members?.map((member) => ({ ...member, type: types[member.type] }));
  });
  return types;
}
