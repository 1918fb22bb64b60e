import { fromBigEndian, toBigEndian } from "../../../../support/bytes.ts";
import { UserError } from "../../../../support/errors.ts";
import { isRecord, plain, sizeOf } from "../../../program/types.ts";
import type { Writer } from "../language.ts";
import { store } from "../store.ts";
import { bytesOf, integerOf, sizeOfValue, type Value } from "../value.ts";
import { convert } from "./conversions.ts";
import { typeName } from "./types.ts";

/** What the target's place is to hold. A string fills an array of characters, as an initial value does. */
function newBytes(target: Value, source: Value): Uint8Array {
  const [to, from] = [plain(target.type), plain(source.type)];
  const size = sizeOfValue(target);
  if (to.kind === "array" && from.kind === "array" && sizeOf(to.element) === sizeOf(from.element)) {
    if (sizeOfValue(source) > size)
      throw new UserError(`${typeName(source.type)} does not fit in ${typeName(target.type)}`);
    const bytes = new Uint8Array(size);
    bytes.set(bytesOf(source));
    return bytes;
  }
  if (isRecord(to) && isRecord(from) && to.tag === from.tag && to.size === from.size) return bytesOf(source);
  if (isRecord(to) || to.kind === "array" || to.kind === "function" || to.kind === "void")
    throw new UserError(`cannot assign ${typeName(source.type)} to ${typeName(target.type)}`);
  const value = convert(source, target.type);
  if (!target.bits) return bytesOf(value);
  const shift = BigInt(target.bits.shift);
  const mask = ((1n << BigInt(target.bits.width)) - 1n) << shift;
  return toBigEndian((fromBigEndian(bytesOf(target)) & ~mask) | ((integerOf(value) << shift) & mask), size);
}

/** Gives the value that the target then has. */
export function assign(writer: Writer, target: Value, source: Value): Value {
  return store(writer, target, () => newBytes(target, source));
}
