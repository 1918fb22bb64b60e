function bitLength(value: bigint): number {
  return value.toString(2).length;
}

function shifted(numerator: bigint, denominator: bigint, exponent: number): [bigint, bigint] {
  return exponent < 0
    ? [numerator << BigInt(-exponent), denominator]
    : [numerator, denominator << BigInt(exponent)];
}

function roundToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/**
 * A positive ratio as `significand * 2 ** (exponent - fraction)`, rounded once with ties to even. The significand
 * has `fraction` bits after its leading 1, or fewer if the ratio is below `2 ** leastExponent`.
 */
export function roundRatio(
  numerator: bigint,
  denominator: bigint,
  fraction: number,
  leastExponent: number,
): { significand: bigint; exponent: number } {
  const guess = bitLength(numerator) - bitLength(denominator);
  const [left, right] = shifted(numerator, denominator, guess);
  const exponent = Math.max(left < right ? guess - 1 : guess, leastExponent);
  return { significand: roundToEven(...shifted(numerator, denominator, exponent - fraction)), exponent };
}
