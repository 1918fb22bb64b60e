import type { FloatSize } from "./format.ts";
import { roundRatio } from "./ratio.ts";

const FIELDS = {
  4: { fraction: 23, top: 0xff, bias: 127 },
  8: { fraction: 52, top: 0x7ff, bias: 1023 },
} as const;
const NATIVE_EXTRA_BIAS = 2;
/** No float is this many decimal places from 1. */
const DECIMAL_RANGE = 400;

/** The bits, without a sign, of a positive ratio. */
function encodeRatio(
  numerator: bigint,
  denominator: bigint,
  size: FloatSize,
  ieee: boolean,
): bigint | undefined {
  const { fraction, top } = FIELDS[size];
  const bias = FIELDS[size].bias + (ieee ? 0 : NATIVE_EXTRA_BIAS);
  const { significand, exponent } = roundRatio(numerator, denominator, fraction, ieee ? 1 - bias : -Infinity);
  // The significand's leading 1, and any carry out of rounding, add to the exponent field.
  const bits = (BigInt(exponent + bias - 1) << BigInt(fraction)) + significand;
  const field = Number(bits >> BigInt(fraction));
  if (field > (ieee ? top - 1 : top)) return undefined;
  return ieee || field >= 1 ? bits : 0n;
}

/** The float nearest to a decimal such as `-1.5e3`, rounded once. Undefined if it is too large, or no decimal. */
export function encodeDecimal(text: string, size: FloatSize, ieee: boolean): bigint | undefined {
  const parts = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, decimals = "", power = "0"] = parts;
  const digits = (whole + decimals).replace(/^0+/, "");
  const exponent = Number(power) - decimals.length;
  let bits: bigint | undefined = 0n;
  if (digits !== "" && digits.length + exponent > -DECIMAL_RANGE) {
    if (digits.length + exponent > DECIMAL_RANGE) return undefined;
    const scale = 10n ** BigInt(Math.abs(exponent));
    bits =
      exponent < 0
        ? encodeRatio(BigInt(digits), scale, size, ieee)
        : encodeRatio(BigInt(digits) * scale, 1n, size, ieee);
  }
  if (bits === undefined || sign !== "-" || (bits === 0n && !ieee)) return bits;
  return bits | (1n << BigInt(8 * size - 1));
}
