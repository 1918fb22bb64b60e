/** COMPLEX expressions, as pairs of reals. Each step rounds where gfortran's does. */
import * as ir from "../../ir/expressions.ts";
import { SIZE_OF, type Expression as Value, type ScalarType } from "../../ir/ir.ts";
import type { Expression } from "../check/tree.ts";
import { callComplexFunction } from "./calls.ts";
import type { Context } from "./context.ts";
import { bind, type ExpressionOf } from "./expressions.ts";
import { elementAddress } from "./places.ts";
import { negative, numberOf, scalarTypeOf } from "./scalars.ts";

export interface Complex {
  readonly real: Value;
  readonly imaginary: Value;
}

export function lowerComplex(context: Context, expression: Expression): Complex {
  const type = scalarTypeOf(expression.type);
  if (expression.type.kind !== "complex")
    return { real: context.value(expression), imaginary: ir.zero(type) };
  switch (expression.kind) {
    case "place":
      return loadComplex(type, context.pinAddress(elementAddress(context, expression)));
    case "constant": {
      if (typeof expression.value !== "object") break;
      const [real, imaginary] = expression.value;
      return { real: numberOf(type, real), imaginary: numberOf(type, imaginary) };
    }
    case "convert":
      return eachPart(lowerComplex(context, expression.operand), (part) => converted(type, part));
    case "copy":
      return lowerComplex(context, expression.operand);
    case "negate":
      return eachPart(lowerComplex(context, expression.operand), negative);
    case "arithmetic":
      return lowerArithmetic(context, expression);
    case "intrinsic":
      return lowerComplexIntrinsic(context, expression);
    case "call":
      return loadComplex(type, callComplexFunction(context, expression));
    case "let":
      return lowerComplex(context, bind(context, expression));
  }
  throw new Error(`a ${expression.kind} has no COMPLEX value`);
}

export function storeComplex(context: Context, address: Value, { real, imaginary }: Complex): void {
  // It may be computed from the real part that is about to change.
  const second = context.pin(imaginary);
  const start = context.pinAddress(address);
  context.store(start, real);
  context.store(ir.offsetBy(start, SIZE_OF[real.type]), second);
}

function loadComplex(type: ScalarType, address: Value): Complex {
  return { real: ir.load(type, address), imaginary: ir.load(type, ir.offsetBy(address, SIZE_OF[type])) };
}

function eachPart({ real, imaginary }: Complex, change: (part: Value) => Value): Complex {
  return { real: change(real), imaginary: change(imaginary) };
}

function converted(type: ScalarType, part: Value): Value {
  return part.kind === "integer" && part.value === 0n ? ir.zero(type) : ir.convert(type, part, true);
}

function lowerArithmetic(context: Context, { operator, left, right }: ExpressionOf<"arithmetic">): Complex {
  const one = lowerComplex(context, left);
  if (operator === "**" && right.kind === "constant" && right.value === 2n) {
    const base = eachPart(one, (part) => context.pin(part));
    return product(base, base);
  }
  if (operator === "**" && right.type.kind === "integer") {
    const exponent = ir.convert("i64", context.value(right), true);
    return callForComplex(context, "powi", [one.real, one.imaginary, exponent]);
  }
  const other = lowerComplex(context, right);
  const parts = [one.real, one.imaginary, other.real, other.imaginary];
  if (operator === "**" || operator === "/")
    return callForComplex(context, operator === "/" ? "div" : "pow", parts);
  if (operator === "*") {
    const [a, b, c, d] = parts.map((part) => context.pin(part));
    return product({ real: a, imaginary: b }, { real: c, imaginary: d });
  }
  const sum = operator === "+" ? "add" : "sub";
  return {
    real: ir.binary(sum, one.real, other.real),
    imaginary: ir.binary(sum, one.imaginary, other.imaginary),
  };
}

/** Each part is used twice, so it must be pinned. */
function product({ real: a, imaginary: b }: Complex, { real: c, imaginary: d }: Complex): Complex {
  return {
    real: ir.binary("sub", ir.binary("mul", a, c), ir.binary("mul", b, d)),
    imaginary: ir.binary("add", ir.binary("mul", a, d), ir.binary("mul", b, c)),
  };
}

function lowerComplexIntrinsic(context: Context, call: ExpressionOf<"intrinsic">): Complex {
  const [first, second] = call.arguments.map((argument) => lowerComplex(context, argument));
  if (call.name === "conjg") return { real: first.real, imaginary: negative(first.imaginary) };
  if (call.name !== "cmplx") return callForComplex(context, call.name, [first.real, first.imaginary]);
  const parts = call.arguments.length > 1 ? { real: first.real, imaginary: second.real } : first;
  return eachPart(parts, (part) => converted(scalarTypeOf(call.type), part));
}

/** The runtime has each function as `c_NAME` for singles and `z_NAME` for doubles. */
export function complexRoutine(name: string, part: ScalarType): string {
  return `${part === "f32" ? "c" : "z"}_${name}`;
}

function callForComplex(context: Context, name: string, values: readonly Value[]): Complex {
  const { type } = values[0];
  const result = ir.slotAddress(context.newSlot(2 * SIZE_OF[type], 4));
  context.callRuntime(complexRoutine(name, type), [result, ...values]);
  return loadComplex(type, result);
}
