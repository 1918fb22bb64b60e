// Singles are computed as doubles and rounded again, which for + - x / and sqrt equals rounding once.
import { PSW } from "../isa/psw.ts";
import { decodeFloat, encodeFloat, QUIET_NAN, type FloatSize } from "./format.ts";
import {
  compareNumbers,
  INTRINSIC_ERRORS,
  otherSize,
  type BinaryOperation,
  type Comparison,
  type FloatResult,
  type UnaryOperation,
} from "./operations.ts";

const SMALLEST_NORMAL: Readonly<Record<FloatSize, number>> = {
  4: 1.1754943508222875e-38,
  8: 2.2250738585072014e-308,
};

function result(value: number, size: FloatSize, errors: number): FloatResult {
  return { bits: encodeFloat(value, size, true), errors };
}

/** For finite operands; `exactlyZero` tells a true zero from an underflow. */
function checkRange(
  value: number,
  size: FloatSize,
  exactlyZero: boolean,
  overflow: number = PSW.OV,
): FloatResult {
  const magnitude = Math.abs(size === 4 ? Math.fround(value) : value);
  if (magnitude === Infinity) return result(value, size, overflow);
  return result(value, size, magnitude < SMALLEST_NORMAL[size] && !exactlyZero ? PSW.UN : 0);
}

export function ieeeCompare(operation: Comparison, size: FloatSize, a: bigint, b: bigint): FloatResult {
  return compareNumbers(operation, decodeFloat(a, size, true), decodeFloat(b, size, true));
}

export function ieeeBinary(operation: BinaryOperation, size: FloatSize, a: bigint, b: bigint): FloatResult {
  const x = decodeFloat(a, size, true);
  const y = decodeFloat(b, size, true);
  const value =
    operation === "add" ? x + y : operation === "sub" ? x - y : operation === "mul" ? x * y : x / y;
  if (operation === "div" && y === 0 && !Number.isNaN(x)) return result(value, size, PSW.FDZ);
  if (!Number.isFinite(x) || !Number.isFinite(y))
    return result(value, size, Number.isNaN(value) ? PSW.RO : 0);
  return checkRange(
    value,
    size,
    operation === "add" || operation === "sub" ? value === 0 : x === 0 || y === 0,
  );
}

export function ieeeUnary(operation: UnaryOperation, size: FloatSize, a: bigint): FloatResult {
  const x = decodeFloat(a, size, true);
  const resultSize = operation === "resize" ? otherSize(size) : size;
  if (Number.isNaN(x)) return { bits: QUIET_NAN[resultSize], errors: PSW.RO };
  const finite = Number.isFinite(x);
  switch (operation) {
    case "neg":
      return result(-x, size, 0);
    case "frint":
      return result(Math.trunc(x), size, 0);
    case "atan":
      return result(Math.atan(x), size, 0);
    case "sqrt":
      return result(Math.sqrt(x), size, x < 0 ? INTRINSIC_ERRORS.sqrt : 0);
    case "ln":
      return result(Math.log(x), size, x <= 0 ? INTRINSIC_ERRORS.ln : 0);
    case "sin":
    case "cos":
      return result(Math[operation](x), size, finite ? 0 : INTRINSIC_ERRORS[operation]);
    case "exp":
      return finite
        ? checkRange(Math.exp(x), size, false, INTRINSIC_ERRORS.exp)
        : result(Math.exp(x), size, 0);
    case "resize":
      return finite ? checkRange(x, resultSize, x === 0) : result(x, resultSize, 0);
  }
}
