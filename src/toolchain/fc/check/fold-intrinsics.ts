/** Intrinsics of constants. The caller rounds or wraps the result to its type. */
import { magnitude, roundAway } from "../../../../support/numbers.ts";
import { hypotenuse } from "./rounding.ts";
import type { ConstantValue, Intrinsic, Type } from "./tree.ts";

type Table<Operand> = Partial<Record<Intrinsic, (...operands: Operand[]) => ConstantValue | undefined>>;

const OF_REALS: Table<number> = {
  abs: Math.abs,
  mod: (value, modulus) => value % modulus,
  sign: (value, sign) => (sign < 0 || Object.is(sign, -0) ? -Math.abs(value) : Math.abs(value)),
  dim: (one, other) => Math.max(one - other, 0),
  max: Math.max,
  min: Math.min,
  aint: Math.trunc,
  anint: roundAway,
  nint: (value) => BigInt(roundAway(value)),
  cmplx: (real, imaginary) => [real, imaginary],
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  hypot: hypotenuse,
};

/** The operands are the two parts of one number. */
const OF_COMPLEX: Table<number> = {
  abs: hypotenuse,
  aimag: (_, imaginary) => imaginary,
  conjg: (real, imaginary) => [real, -imaginary],
};

const OF_STRINGS: Table<string> = {
  ichar: (text) => BigInt(text.charCodeAt(0) || 0),
  len_trim: (text) => BigInt(text.replace(/ +$/, "").length),
  index: (text, part) => BigInt(text.indexOf(part) + 1),
};

function ofIntegers(width: number): Table<bigint> {
  const isBit = (place: bigint): boolean => place >= 0n && place <= width;
  return {
    abs: magnitude,
    mod: (value, modulus) => (modulus === 0n ? undefined : value % modulus),
    sign: (value, sign) => (sign < 0n ? -magnitude(value) : magnitude(value)),
    dim: (one, other) => (one > other ? one - other : 0n),
    max: (...values) => values.reduce((one, other) => (one > other ? one : other)),
    min: (...values) => values.reduce((one, other) => (one < other ? one : other)),
    char: (code) => String.fromCharCode(Number(code & 0xffn)),
    iand: (one, other) => one & other,
    ior: (one, other) => one | other,
    ieor: (one, other) => one ^ other,
    not: (value) => ~value,
    ishft: (value, count) => (isBit(magnitude(count)) ? BigInt.asUintN(width, value) << count : 0n),
    ibits: (value, place, length) =>
      isBit(place) && isBit(length) ? BigInt.asUintN(Number(length), value >> place) : undefined,
    ibset: (value, place) => (isBit(place) ? value | (1n << place) : undefined),
    ibclr: (value, place) => (isBit(place) ? value & ~(1n << place) : undefined),
    btest: (value, place) => (isBit(place) ? ((value >> place) & 1n) === 1n : undefined),
  };
}

export function foldIntrinsic(
  name: Intrinsic,
  values: readonly ConstantValue[],
  result: Type,
): ConstantValue | undefined {
  const [first] = values;
  switch (typeof first) {
    case "bigint":
      return ofIntegers(name === "btest" ? 64 : 8 * (result.size ?? 8))[name]?.(...(values as bigint[]));
    case "number":
      return OF_REALS[name]?.(...(values as number[]));
    case "string":
      return OF_STRINGS[name]?.(...(values as string[]));
    case "object":
      return OF_COMPLEX[name]?.(...first);
    default:
      return undefined;
  }
}
