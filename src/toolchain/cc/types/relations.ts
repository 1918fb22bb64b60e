/** Promotions, compatibility and composite types. */
import { DOUBLE, INT, UNSIGNED, UNSIGNED_LONG, UNSIGNED_LONG_LONG, unqualified } from "./types.ts";
import type { ArithmeticType, FunctionType, Type } from "./types.ts";

export function promoted<T extends Type>(type: T): T | typeof INT {
  return type.kind === "integer" && type.rank < INT.rank ? INT : unqualified(type);
}

/** The type in which an argument travels when no prototype says. */
export function defaultPromoted(type: Type): Type {
  return type.kind === "floating" && type.rank < DOUBLE.rank ? DOUBLE : promoted(type);
}

/** The usual arithmetic conversions, on types that are promoted already. */
export function commonType(left: ArithmeticType, right: ArithmeticType): ArithmeticType {
  const [lower, higher] = left.rank <= right.rank ? [left, right] : [right, left];
  if (higher.kind === "floating" || lower.kind === "floating") return higher;
  if (!higher.signed || lower.signed || higher.size > lower.size) return higher;
  return [UNSIGNED, UNSIGNED_LONG].find(({ rank }) => rank === higher.rank) ?? UNSIGNED_LONG_LONG;
}

export function areCompatible(one: Type, other: Type): boolean {
  return (
    !one.const === !other.const &&
    !one.volatile === !other.volatile &&
    !one.atomic === !other.atomic &&
    areCompatibleUnqualified(one, other)
  );
}

export function areCompatibleUnqualified(one: Type, other: Type): boolean {
  switch (one.kind) {
    case "void":
      return other.kind === "void";
    case "integer":
    case "floating":
      return other.kind === one.kind && other.name === one.name && !areDifferentEnumerations(one, other);
    case "pointer":
      return other.kind === "pointer" && areCompatible(one.target, other.target);
    case "array":
      return (
        other.kind === "array" &&
        areCompatible(one.element, other.element) &&
        (one.length ?? other.length) === (other.length ?? one.length)
      );
    case "record":
      return other.kind === "record" && one.definition === other.definition;
    case "function":
      return other.kind === "function" && areCompatibleFunctions(one, other);
  }
}

function areDifferentEnumerations(one: Type, other: Type): boolean {
  if (one.kind !== "integer" || other.kind !== "integer" || !one.enumeration || !other.enumeration)
    return false;
  return one.enumeration.tag !== other.enumeration.tag;
}

function areCompatibleFunctions(one: FunctionType, other: FunctionType): boolean {
  if (!areCompatibleUnqualified(one.result, other.result)) return false;
  const theirs = other.parameters;
  if (!one.parameters || !theirs) return true;
  return (
    one.variadic === other.variadic &&
    one.parameters.length === theirs.length &&
    one.parameters.every(({ type }, index) => areCompatibleUnqualified(type, theirs[index].type))
  );
}

/** All that two compatible types say together. */
export function composite(earlier: Type, later: Type): Type {
  if (earlier.kind === "pointer" && later.kind === "pointer") {
    return { ...later, target: composite(earlier.target, later.target) };
  }
  if (earlier.kind === "array" && later.kind === "array") {
    return {
      ...later,
      element: composite(earlier.element, later.element),
      length: later.length ?? earlier.length,
    };
  }
  return earlier.kind === "function" && later.kind === "function" && !later.parameters ? earlier : later;
}
