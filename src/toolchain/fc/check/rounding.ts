/** Real constants are worked out exactly, and rounded once to their size. */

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
  let [mantissa, scale] = [Math.abs(base), 1n];
  for (; !Number.isInteger(mantissa); scale *= 2n) mantissa *= 2;
  const [above, below] = [BigInt(mantissa), scale].map((part) => part ** BigInt(Math.abs(exponent)));
  const magnitude = exponent < 0 ? nearest(below, above, size) : nearest(above, below, size);
  return base < 0 && exponent % 2 !== 0 ? -magnitude : magnitude;
}

/** The real nearest to a positive fraction, with ties to even. */
function nearest(numerator: bigint, denominator: bigint, size: number): number {
  const [precision, leastExponent] = size === 4 ? [24, -149] : [53, -1074];
  const scaled = (exponent: number): [bigint, bigint] =>
    exponent < 0
      ? [numerator << BigInt(-exponent), denominator]
      : [numerator, denominator << BigInt(exponent)];
  const magnitude = numerator.toString(2).length - denominator.toString(2).length;
  const [top, bottom] = scaled(magnitude);
  const exponent = Math.max(magnitude - precision + (top >= bottom ? 1 : 0), leastExponent);
  const [above, below] = scaled(exponent);
  const [quotient, twiceRest] = [above / below, (above % below) * 2n];
  const roundsUp = twiceRest > below || (twiceRest === below && quotient % 2n === 1n);
  return roundTo(size, Number(roundsUp ? quotient + 1n : quotient) * 2 ** exponent);
}
