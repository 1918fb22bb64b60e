import { PSW } from "../isa/psw.ts";
import { decodeFloat, encodeFloat, type FloatSize } from "./format.ts";
import { ieeeBinary, ieeeCompare, ieeeUnary } from "./ieee.ts";
import { nativeBinary, nativeCompare, nativeUnary } from "./native.ts";
import type { FloatOperation, FloatResult } from "./operations.ts";

export type { FloatOperation, FloatResult, FloatSize };

function fromLong(bits: bigint, size: FloatSize, ieee: boolean): FloatResult {
  let integer = BigInt.asIntN(64, bits);
  // On the way to a single, bits that a double would round away become one sticky bit.
  const inexact = size === 4 && !Number.isSafeInteger(Number(integer)) && (integer & 0xfffn) !== 0n;
  if (inexact) integer = (integer & ~0xfffn) | 0x800n;
  return { bits: encodeFloat(Number(integer), size, ieee), errors: 0 };
}

function toInteger(value: number, width: 32 | 64): FloatResult {
  if (!Number.isFinite(value)) return { bits: 0n, errors: Number.isNaN(value) ? PSW.RO : PSW.SIV };
  const integer = BigInt(Math.trunc(value));
  return {
    bits: BigInt.asUintN(width, integer),
    errors: BigInt.asIntN(width, integer) === integer ? 0 : PSW.SIV,
  };
}

/** One floating-point instruction on raw bits: `a` op `b`. Operations of one operand ignore `b`. */
export function floatOperation(
  operation: FloatOperation,
  size: FloatSize,
  ieee: boolean,
  a: bigint,
  b: bigint,
): FloatResult {
  switch (operation) {
    case "add":
    case "sub":
    case "mul":
    case "div":
      return ieee ? ieeeBinary(operation, size, a, b) : nativeBinary(operation, size, a, b);
    case "eq":
    case "lt":
    case "le":
      return ieee ? ieeeCompare(operation, size, a, b) : nativeCompare(operation, size, a, b);
    case "fromLong":
      return fromLong(a, size, ieee);
    case "toWord":
      return toInteger(decodeFloat(a, size, ieee), 32);
    case "toLong":
      return toInteger(decodeFloat(a, size, ieee), 64);
    default:
      return ieee ? ieeeUnary(operation, size, a) : nativeUnary(operation, size, a);
  }
}
