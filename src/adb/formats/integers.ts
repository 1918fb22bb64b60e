/** The bytes in an item, by its size letter. */
export const SIZES: Readonly<Record<string, number>> = { b: 1, h: 2, w: 4, l: 8 };

export interface Radix {
  readonly base: number;
  readonly signed: boolean;
}

export const RADIXES: Readonly<Record<string, Radix>> = {
  x: { base: 16, signed: false },
  t: { base: 10, signed: true },
  u: { base: 10, signed: false },
  q: { base: 8, signed: true },
  o: { base: 8, signed: false },
};

/** The radix that a letter names or, with none, that `$X` chose. */
export function radixOf(letter: string | undefined, outputRadix: number): Radix {
  return RADIXES[letter ?? (outputRadix === 10 ? "t" : outputRadix === 8 ? "o" : "x")];
}

/** The low `size` bytes of `value`. */
export function integerText(value: bigint, size: number, { base, signed }: Radix): string {
  return (signed ? BigInt.asIntN(8 * size, value) : BigInt.asUintN(8 * size, value)).toString(base);
}

/** As wide as the largest value of its size: with zeros in front, or blanks if it may have a sign. */
export function paddedIntegerText(value: bigint, size: number, radix: Radix): string {
  const width = BigInt.asUintN(8 * size, -1n).toString(radix.base).length;
  return integerText(value, size, radix).padStart(width, radix.signed ? " " : "0");
}
