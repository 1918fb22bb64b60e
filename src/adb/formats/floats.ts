import { decodeFloat, type FloatSize, RESERVED_OPERAND } from "../../../engine/float/format.ts";
import { PSW } from "../../../engine/isa/psw.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { Context } from "../context.ts";

/** adb gives a native double zero more digits than any other number. */
const NATIVE_DOUBLE_ZERO = `0.${"0".repeat(18)}e+00`;

function readsIeee({ settings, program, session }: Context): boolean {
  const mode = settings.floatMode ?? program.floatMode;
  if (mode !== "either") return mode === "ieee";
  const { state, currentThread } = session;
  if (!state || !currentThread) return program.floatMode === "ieee";
  return (state.contexts[currentThread.id].cells[CELL.psw] & PSW.IEEE) !== 0;
}

/** The low `size` bytes of `value` as a float with `digits` significant digits. */
export function floatText(context: Context, value: bigint, size: FloatSize, digits: number): string {
  const bits = BigInt.asUintN(8 * size, value);
  const ieee = readsIeee(context);
  const number = decodeFloat(bits, size, ieee);
  if (Number.isNaN(number)) return ieee ? "NaN" : `Rop0x${(bits ^ RESERVED_OPERAND[size]).toString(16)}`;
  if (number === 0 && size === 8 && !ieee) return NATIVE_DOUBLE_ZERO;
  return (
    (Object.is(number, -0) ? "-" : "") + number.toExponential(digits - 1).replace(/(?<=e[+-])\d$/, "0$&")
  );
}
