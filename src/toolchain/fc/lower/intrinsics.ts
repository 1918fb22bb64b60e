/** The intrinsics whose result is one number. complex.ts and strings.ts have the others. */
import * as ir from "../../ir/expressions.ts";
import { isFloat, SIZE_OF, type Elementary, type Expression as Value } from "../../ir/ir.ts";
import type { Expression, Intrinsic } from "../check/tree.ts";
import { lowerBitIntrinsic } from "./bits.ts";
import { complexRoutine, lowerComplex } from "./complex.ts";
import type { Context } from "./context.ts";
import type { ExpressionOf } from "./expressions.ts";
import { callLibrary } from "./powers.ts";
import { absolute, bitsOf, negative, notBelowZero, numberOf, ordered, unless, widened } from "./scalars.ts";
import { firstCharacter } from "./strings.ts";

/** Adding a whole half would carry the number just below it up to 1. */
const NEARLY_HALF = { f32: 0.5 - 2 ** -25, f64: 0.5 - 2 ** -54 };

/** The result may still need converting to the call's type. */
export function lowerIntrinsic(
  context: Context,
  { name, arguments: operands }: ExpressionOf<"intrinsic">,
): Value {
  const [first] = operands;
  if (name === "loc") return context.address(first);
  if (first.type.kind === "character") return ofStrings(context, name, operands);
  if (first.type.kind === "complex") {
    const { real, imaginary } = lowerComplex(context, first);
    if (name === "aimag") return imaginary;
    return context.callRuntime(complexRoutine(name, real.type), [real, imaginary], real.type);
  }
  const values = operands.map((operand) => context.value(operand));
  return lowerBitIntrinsic(context, name, values) ?? ofNumbers(context, name, values);
}

function ofStrings(context: Context, name: Intrinsic, operands: readonly Expression[]): Value {
  if (name === "ichar") return ir.convert("i32", firstCharacter(context, operands[0]), false);
  const texts = operands.map((operand) => context.string(operand));
  if (name === "len") return texts[0].length;
  const values = texts.flatMap(({ address, length }) => [address, length]);
  return context.callRuntime(name === "index" ? "find_string" : "trimmed_length", values, "i32");
}

function ofNumbers(context: Context, name: Intrinsic, values: readonly Value[]): Value {
  const [x, y] = values;
  switch (name) {
    case "abs":
      return absolute(context, x);
    case "mod":
      return isFloat(x.type)
        ? callLibrary(context, "fmod", values)
        : ir.binary("rem", widened(x), widened(y));
    case "sign":
      return withSignOf(context, absolute(context, x), y);
    case "dim":
      return notBelowZero(context, ir.binary("sub", x, y));
    case "max":
    case "min":
      return values.reduce((best, value) => {
        const next = context.pin(value);
        return unless(
          context,
          best,
          (it) => ordered(name === "max" ? "ge" : "le", it, next),
          () => next,
        );
      });
    case "aint":
      return elementary("frint", x);
    case "anint":
      return elementary("frint", pushedFromZero(context, x));
    case "nint":
      return pushedFromZero(context, x);
    case "log":
      return elementary("ln", x);
    case "sqrt":
    case "exp":
    case "sin":
    case "cos":
    case "atan":
      return elementary(name, x);
    default:
      return callLibrary(context, name, values);
  }
}

function elementary(name: Elementary, operand: Value): Value {
  return { kind: "elementary", type: operand.type, name, operand };
}

/** Negates by an instruction, since a native zero with its sign bit set is the reserved operand. */
function withSignOf(context: Context, magnitude: Value, source: Value): Value {
  const signed = isFloat(source.type) ? bitsOf(source) : source;
  return unless(context, magnitude, () => ordered("ge", signed, ir.zero(signed.type)), negative);
}

/** What truncates to the nearest whole number. */
function pushedFromZero(context: Context, value: Value): Value {
  const x = context.pin(value);
  const half = numberOf(x.type, SIZE_OF[x.type] === 4 ? NEARLY_HALF.f32 : NEARLY_HALF.f64);
  return ir.binary("add", x, withSignOf(context, half, x));
}
