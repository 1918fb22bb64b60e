import { UserError } from "../../../../support/errors.ts";
import { type NumberType, plain, sizeOf, type Type } from "../../../program/types.ts";
import { roundToOdd } from "../../../toolchain/cc/check/fold.ts";
import { floatOf, fromFloat, fromInteger, held, inMemory, integerOf, isTrue, type Value } from "../value.ts";
import { INT, isArithmetic, isInteger, LONG_LONG, pointerTo, typeName } from "./types.ts";
import { UNSIGNED, UNSIGNED_LONG, UNSIGNED_LONG_LONG } from "./types.ts";

export function addressOf(value: Value): Value {
  const { home, bits, view, type } = value;
  if (bits) throw new UserError("a bit-field has no address");
  if (home.kind !== "memory") throw new UserError("a value that is not in memory has no address");
  return fromInteger(view, pointerTo(type), BigInt(home.address));
}

/** An array becomes a pointer to its first element, and a function a pointer to itself. */
export function decayed(value: Value): Value {
  const type = plain(value.type);
  if (type.kind === "function") return addressOf(value);
  if (type.kind !== "array") return value;
  if (value.home.kind !== "memory")
    throw new UserError("a string literal has no address in the program; compare strings with $_streq(a, b)");
  return addressOf({ ...value, type: type.element });
}

export function pointee(value: Value): Value {
  const pointer = decayed(value);
  const type = plain(pointer.type);
  if (type.kind !== "pointer")
    throw new UserError(`cannot dereference ${typeName(value.type)}: not a pointer`);
  return inMemory(value.view, type.target, Number(integerOf(pointer)));
}

/** The type of an arithmetic value after the integer promotions. */
export function promotedType({ type: written, bits }: Value): NumberType {
  const type = plain(written);
  if (type.kind === "float") return type;
  if (!("signed" in type) || (bits?.width ?? 8 * type.size) < 32) return INT;
  if (bits?.width === 32) return type.signed ? INT : UNSIGNED;
  if (type.kind === "integer") return type;
  if (type.size === 8) return type.signed ? LONG_LONG : UNSIGNED_LONG_LONG;
  return type.signed ? INT : UNSIGNED;
}

/** The usual arithmetic conversions. */
export function commonType(left: Value, right: Value): NumberType {
  const rank = ({ kind, size, name }: NumberType): number =>
    (kind === "float" ? 100 : 0) + 2 * size + Number(name.includes("long"));
  const [low, high] = [left, right].map(promotedType).sort((one, other) => rank(one) - rank(other));
  if (high.kind === "float" || !high.signed || low.signed || high.size > low.size) return high;
  return rank(low) === rank(high) ? low : UNSIGNED_LONG;
}

/** Rounds once, though the way to a float leads through a double. */
function floatOfInteger(integer: bigint, size: number): number {
  return Number(size === 4 ? roundToOdd(integer) : integer);
}

/** As by a cast. */
export function convert(given: Value, target: Type): Value {
  const { view, home } = given;
  const type = plain(target);
  if (type.kind === "void") return held(view, target, new Uint8Array());
  const refusal = (): UserError =>
    new UserError(`cannot convert ${typeName(given.type)} to ${typeName(target)}`);
  if (!isArithmetic(type) && type.kind !== "pointer") {
    // As in gdb, an object in memory can be looked at as any aggregate.
    if (home.kind === "memory" && sizeOf(type) !== undefined) return inMemory(view, target, home.address);
    throw refusal();
  }
  const value = decayed(given);
  const { kind } = plain(value.type);
  if (kind === "pointer" ? type.kind === "float" : !isArithmetic(value.type)) throw refusal();
  if (type.kind === "boolean") return fromInteger(view, target, BigInt(isTrue(value)));
  if (type.kind === "float")
    return fromFloat(
      view,
      target,
      kind === "float" ? floatOf(value) : floatOfInteger(integerOf(value), type.size),
    );
  if (kind !== "float") return fromInteger(view, target, integerOf(value));
  if (!isInteger(type)) throw refusal();
  const number = view.isDry ? 0 : floatOf(value);
  if (!Number.isFinite(number)) throw new UserError(`cannot convert ${number} to ${typeName(target)}`);
  return fromInteger(view, target, BigInt(Math.trunc(number)));
}
