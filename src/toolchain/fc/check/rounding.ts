/** Real constants are worked out exactly, and rounded once to their size. */
import { roundRatio } from "../../../../engine/float/ratio.ts";

export type Pair = readonly [real: number, imaginary: number];

export function roundTo(size: number | undefined, value: number): number {
  return size === 4 ? Math.fround(value) : value;
}

/** `digits` is a decimal number without a sign. */
export function parseReal(digits: string, size: number): number {
  const double = Number(digits);
  const parts = /^(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(digits);
  if (size === 8 || double === 0 || !Number.isFinite(double) || !parts) return roundTo(size, double);
  const [, whole, fraction, written = "0"] = parts;
  const exponent = Number(written) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(exponent));
  const mantissa = BigInt(whole + fraction);
  return exponent < 0 ? nearest(mantissa, scale, size) : nearest(mantissa * scale, 1n, size);
}

/** Beyond this the exact power takes too long, and is seldom in range. */
const LARGEST_EXACT_EXPONENT = 2048;

export function integerPower(base: number, exponent: number, size: number): number {
  if (base === 0 || Math.abs(exponent) > LARGEST_EXACT_EXPONENT) return roundTo(size, base ** exponent);
  const [above, below] = toIntegers(Math.abs(base), 1).map((part) => part ** BigInt(Math.abs(exponent)));
  const magnitude = exponent < 0 ? nearest(below, above, size) : nearest(above, below, size);
  return base < 0 && exponent % 2 !== 0 ? -magnitude : magnitude;
}

export function complexQuotient(dividend: Pair, divisor: Pair): Pair | undefined {
  const [a, b, c, d] = toIntegers(...dividend, ...divisor);
  const norm = c * c + d * d;
  const part = (sum: bigint): number => (sum < 0n ? -nearest(-sum, norm, 8) : nearest(sum, norm, 8));
  return norm === 0n ? undefined : [part(a * c + b * d), part(b * c - a * d)];
}

/** `Math.hypot` is often wrong in its last bit. */
export function hypotenuse(one: number, other: number): number {
  const [a, b, unit] = toIntegers(one, other, 1).map((each) => each << 128n);
  const square = a * a + b * b;
  if (square === 0n) return 0;
  let root = 1n << BigInt(2 * square.toString(16).length);
  while (root * root > square) root = (root + square / root) / 2n;
  return nearest(root, unit, 8);
}

/** Multiplies finite numbers by one power of two that makes them all whole. */
function toIntegers(...values: number[]): bigint[] {
  const fractions = values.map((value) => {
    let bits = 0;
    for (; !Number.isInteger(value); bits++) value *= 2;
    return { whole: BigInt(value), bits };
  });
  const most = Math.max(...fractions.map(({ bits }) => bits));
  return fractions.map(({ whole, bits }) => whole << BigInt(most - bits));
}

/** The real nearest to a positive fraction, with ties to even. */
function nearest(numerator: bigint, denominator: bigint, size: number): number {
  const [fraction, leastExponent] = size === 4 ? [23, -126] : [52, -1022];
  const { significand, exponent } = roundRatio(numerator, denominator, fraction, leastExponent);
  return roundTo(size, Number(significand) * 2 ** (exponent - fraction));
}
