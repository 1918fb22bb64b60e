/** `**` of an INTEGER or REAL base. */
import * as ir from "../../ir/expressions.ts";
import { isFloat, type Expression as Value } from "../../ir/ir.ts";
import type { Context } from "./context.ts";
import { numberOf, widened } from "./scalars.ts";

export const LARGEST_UNROLLED = 64n;

export function lowerPower(context: Context, base: Value, exponent: Value): Value {
  const { type } = base;
  if (exponent.kind === "float" && exponent.value === 2) return bySquaring(context, base, 2n);
  if (isFloat(exponent.type)) return callLibrary(context, "pow", [base, exponent]);
  if (exponent.kind === "integer" && exponent.value <= LARGEST_UNROLLED) {
    const { value } = exponent;
    if (value >= 0n) return bySquaring(context, base, value);
    if (isFloat(type) && exponent.type !== "i64" && -value <= LARGEST_UNROLLED)
      return ir.binary("div", numberOf(type, 1), bySquaring(context, base, -value));
  }
  if (isFloat(type)) {
    const name = `${type === "f32" ? "r" : "d"}_pow${exponent.type === "i64" ? "l" : "i"}`;
    return context.callRuntime(name, [base, widened(exponent)], type);
  }
  const operands = [base, exponent].map((operand) => ir.convert("i64", operand, true));
  return ir.convert(type, context.callRuntime("l_powl", operands, "i64"), true);
}

/** The factors are taken from the exponent's low bit up, as gfortran takes them, so that the roundings agree. */
function bySquaring(context: Context, base: Value, exponent: bigint): Value {
  let result: Value | undefined;
  let square = base;
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest > 1n) square = context.pin(square);
    if (rest & 1n) result = result ? ir.binary("mul", result, square) : square;
    square = ir.binary("mul", square, square);
  }
  return result ?? numberOf(base.type, 1);
}

/** A function of <math.h>, in the precision of its arguments. */
export function callLibrary(context: Context, name: string, values: readonly Value[]): Value {
  const { type } = values[0];
  return context.callFor(type, ir.symbol(`_${name}${type === "f32" ? "f" : ""}`), values);
}
