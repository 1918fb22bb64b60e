// The host computes on fractions alone, where nothing overflows or underflows; exponents are kept apart.
import { PSW } from "../isa/psw.ts";
import {
  packNative,
  RESERVED_OPERAND,
  unpackNative,
  unscale,
  type FloatSize,
  type Scaled,
} from "./format.ts";
import {
  compareNumbers,
  INTRINSIC_ERRORS,
  otherSize,
  type BinaryOperation,
  type Comparison,
  type FloatResult,
  type UnaryOperation,
} from "./operations.ts";

/** A term this many binary places below another cannot change their rounded sum. */
const NEGLIGIBLE = 64;

function failure(size: FloatSize, errors: number): FloatResult {
  return { bits: RESERVED_OPERAND[size], errors };
}

function result(value: number, exponent: number, size: FloatSize): FloatResult {
  const bits = packNative(value, exponent, size);
  if (bits === "overflow") return failure(size, PSW.OV);
  return bits === "underflow" ? { bits: 0n, errors: PSW.UN } : { bits, errors: 0 };
}

/** The fraction of `y` on the scale of `x`. */
function aligned(y: Scaled, x: Scaled): number {
  return unscale(y.fraction, Math.max(-NEGLIGIBLE, Math.min(y.exponent - x.exponent, NEGLIGIBLE)));
}

function sum(x: Scaled, y: Scaled, size: FloatSize): FloatResult {
  const swap = x.fraction === 0 || (y.fraction !== 0 && y.exponent > x.exponent);
  const large = swap ? y : x;
  return result(large.fraction + aligned(swap ? x : y, large), large.exponent, size);
}

function exponential(x: number, size: FloatSize): FloatResult {
  if (x < -720) return { bits: 0n, errors: PSW.UN };
  if (x > 709.5) return failure(size, INTRINSIC_ERRORS.exp);
  // Below this the host's result is a denormal, short of bits; its square root is not.
  const root = x < -708 ? Math.exp(x / 2) * unscale(1, 512) : undefined;
  const outcome = root === undefined ? result(Math.exp(x), 0, size) : result(root * root, -1024, size);
  return outcome.errors === PSW.OV ? failure(size, INTRINSIC_ERRORS.exp) : outcome;
}

export function nativeCompare(operation: Comparison, size: FloatSize, a: bigint, b: bigint): FloatResult {
  const x = unpackNative(a, size);
  return compareNumbers(operation, x.fraction, aligned(unpackNative(b, size), x));
}

export function nativeBinary(operation: BinaryOperation, size: FloatSize, a: bigint, b: bigint): FloatResult {
  const x = unpackNative(a, size);
  const y = unpackNative(b, size);
  if (Number.isNaN(x.fraction) || Number.isNaN(y.fraction)) return failure(size, PSW.RO);
  switch (operation) {
    case "add":
      return sum(x, y, size);
    case "sub":
      return sum(x, { fraction: -y.fraction, exponent: y.exponent }, size);
    case "mul":
      return result(x.fraction * y.fraction, x.exponent + y.exponent, size);
    case "div":
      if (y.fraction === 0) return failure(size, PSW.FDZ);
      return result(x.fraction / y.fraction, x.exponent - y.exponent, size);
  }
}

export function nativeUnary(operation: UnaryOperation, size: FloatSize, a: bigint): FloatResult {
  const { fraction, exponent } = unpackNative(a, size);
  if (Number.isNaN(fraction)) return failure(operation === "resize" ? otherSize(size) : size, PSW.RO);
  const x = unscale(fraction, exponent);
  const tiny = exponent < -1022;
  switch (operation) {
    case "neg":
      return result(-fraction, exponent, size);
    case "resize":
      return result(fraction, exponent, otherSize(size));
    case "frint":
      return result(Math.trunc(x), 0, size);
    case "sqrt":
      if (fraction < 0) return failure(size, INTRINSIC_ERRORS.sqrt);
      return result(Math.sqrt(exponent & 1 ? 2 * fraction : fraction), exponent >> 1, size);
    case "ln":
      if (fraction <= 0) return failure(size, INTRINSIC_ERRORS.ln);
      return result(tiny ? Math.log(fraction) + exponent * Math.LN2 : Math.log(x), 0, size);
    case "exp":
      return exponential(x, size);
    case "cos":
      return result(Math.cos(x), 0, size);
    case "sin":
    case "atan":
      return tiny ? result(fraction, exponent, size) : result(Math[operation](x), 0, size);
  }
}
