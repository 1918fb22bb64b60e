export type Complex = readonly [real: number, imaginary: number];

export const add = ([a, b]: Complex, [c, d]: Complex): Complex => [a + c, b + d];
export const subtract = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
export const multiply = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/** Smith's method, which does not overflow on the way. */
export function divide([a, b]: Complex, [c, d]: Complex): Complex {
  if (Math.abs(c) < Math.abs(d)) return divide([b, -a], [d, -c]);
  const ratio = d / c;
  return [(a + b * ratio) / (c + d * ratio), (b - a * ratio) / (c + d * ratio)];
}

export const exp = ([a, b]: Complex): Complex => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
export const log = ([a, b]: Complex): Complex => [Math.log(Math.hypot(a, b)), Math.atan2(b, a)];
export const sin = ([a, b]: Complex): Complex => [Math.sin(a) * Math.cosh(b), Math.cos(a) * Math.sinh(b)];
export const cos = ([a, b]: Complex): Complex => [Math.cos(a) * Math.cosh(b), -Math.sin(a) * Math.sinh(b)];

export function sqrt([a, b]: Complex): Complex {
  const larger = Math.sqrt((Math.hypot(a, b) + Math.abs(a)) / 2);
  if (larger === 0) return [0, 0];
  return a >= 0 ? [larger, b / (2 * larger)] : [Math.abs(b) / (2 * larger), b < 0 ? -larger : larger];
}

/** Whole powers are exact where multiplication is. */
export function power(base: Complex, exponent: Complex): Complex {
  const [count, imaginary] = exponent;
  if (imaginary !== 0 || !Number.isInteger(count))
    return base[0] === 0 && base[1] === 0 ? base : exp(multiply(exponent, log(base)));
  let result: Complex = [1, 0];
  for (let rest = Math.abs(count); rest > 0; rest = Math.floor(rest / 2), base = multiply(base, base))
    if (rest % 2 === 1) result = multiply(result, base);
  return count < 0 ? divide([1, 0], result) : result;
}
