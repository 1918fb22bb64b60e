import { decodeFloat, encodeFloat, type FloatSize } from "../../../engine/float/format.ts";
import { fromBigEndian, toBigEndian } from "../../../support/bytes.ts";
import { UserError } from "../../../support/errors.ts";
import { isRecord, type Member, plain, sizeOf, type Type } from "../../program/types.ts";
import type { View } from "./view.ts";

export type BitField = NonNullable<Member["bits"]>;

/** Memory is read only when the contents are wanted. Other values hold their bytes, as the machine would. */
export type Home =
  | { readonly kind: "memory"; readonly address: number }
  | { readonly kind: "held"; readonly bytes: Uint8Array; readonly register?: string };

export interface Value {
  /** Every array bound in it is a number. */
  readonly type: Type;
  readonly view: View;
  readonly home: Home;
  /** Of a bit-field, whose home is its whole unit. */
  readonly bits?: BitField;
}

export interface Place {
  readonly address: number;
  readonly size: number;
  readonly bits?: BitField;
}

export function inMemory(view: View, type: Type, address: number): Value {
  return { type: completed(view, type), view, home: { kind: "memory", address: address >>> 0 } };
}

export function held(view: View, type: Type, bytes: Uint8Array): Value {
  return { type, view, home: { kind: "held", bytes } };
}

/** A structure that this file leaves incomplete may be defined in another. */
export function completed(view: View, type: Type): Type {
  const inner = plain(type);
  const whole = isRecord(inner) ? view.program.scopes.completed(inner) : inner;
  return whole === inner ? type : whole;
}

export function sizeOfValue({ type, bits }: Value): number {
  return bits?.size ?? sizeOf(type) ?? 0;
}

/** Where an lvalue is in memory. */
export function placeOf(value: Value): Place | undefined {
  const { home, bits } = value;
  if (home.kind !== "memory") return undefined;
  return { address: home.address, size: sizeOfValue(value), ...(bits && { bits }) };
}

export function bytesOf(value: Value, offset: number = 0, length: number = sizeOfValue(value)): Uint8Array {
  const { home, view } = value;
  if (home.kind === "memory") return view.read(home.address + offset, length);
  if (offset < 0 || offset + length > home.bytes.length) throw new UserError("no such element");
  return home.bytes.subarray(offset, offset + length);
}

/** A member or an element. */
export function partOf(whole: Value, type: Type, offset: number, bits?: BitField): Value {
  const { home, view } = whole;
  const part =
    home.kind === "memory"
      ? inMemory(view, type, home.address + offset)
      : held(view, type, bytesOf(whole, offset, bits?.size ?? sizeOf(type) ?? 0));
  return bits ? { ...part, bits } : part;
}

/** Of an integer, enumeration or pointer; of a float, its bits. */
export function integerOf(value: Value): bigint {
  const type = plain(value.type);
  const bytes = bytesOf(value);
  const { shift = 0, width = 8 * bytes.length } = value.bits ?? {};
  const field = fromBigEndian(bytes) >> BigInt(shift);
  const isSigned = "signed" in type && type.signed && type.kind !== "float";
  return isSigned ? BigInt.asIntN(width, field) : BigInt.asUintN(width, field);
}

export function floatOf(value: Value): number {
  return decodeFloat(integerOf(value), sizeOfValue(value) as FloatSize, value.view.isIeee);
}

/** Wraps round to fit the type. */
export function fromInteger(view: View, type: Type, integer: bigint): Value {
  return held(view, type, toBigEndian(integer, sizeOf(type) ?? 0));
}

export function fromFloat(view: View, type: Type, number: number): Value {
  return fromInteger(view, type, encodeFloat(number, sizeOf(type) as FloatSize, view.isIeee));
}

export function isTrue(value: Value): boolean {
  const { kind } = plain(value.type);
  if (kind === "array" || kind === "function") return true;
  if (kind === "struct" || kind === "union" || kind === "void")
    throw new UserError(`a ${kind} is neither true nor false`);
  return kind === "float" ? floatOf(value) !== 0 : integerOf(value) !== 0n;
}
