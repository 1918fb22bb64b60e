// The intrinsic functions that an expression may call. A specific name, such as `dsqrt`, takes what its generic does.
import { UserError } from "../../../../support/errors.ts";
import { magnitude, roundAway } from "../../../../support/numbers.ts";
import { sizeOf, type Type } from "../../../program/types.ts";
import * as complex from "./complex.ts";
import { binary, nonzero, type Operation } from "./operators.ts";
import { converterTo, type Scalar } from "./scalars.ts";
import {
  characterType,
  commonType,
  DOUBLE,
  INTEGER,
  isNumeric,
  LOGICAL,
  precisionOf,
  REAL,
} from "./types.ts";
import { type Sort, sortOf, typeName, typeOf } from "./types.ts";

/** Undefined if it takes no such arguments. */
type Intrinsic = (types: readonly Type[]) => Operation | undefined;

interface Cases {
  integer?(...operands: bigint[]): Scalar;
  real?(...operands: number[]): Scalar;
  complex?(...operands: complex.Complex[]): Scalar;
}

/** Its arguments are converted to one type, which `resultOf` turns into the result's. */
function numeric(count: number | "many", cases: Cases, resultOf = (type: Type): Type => type): Intrinsic {
  return (types) => {
    if ((count === "many" ? types.length < 2 : types.length !== count) || !types.every(isNumeric))
      return undefined;
    let common = types.reduce(commonType);
    if (sortOf(common) === "integer" && !cases.integer) common = REAL;
    const compute = cases[sortOf(common) as keyof Cases] as Operation["apply"] | undefined;
    const type = resultOf(common);
    const [widen, fit] = [converterTo(common), isNumeric(type) ? converterTo(type) : Boolean];
    return compute && { type, apply: (...operands) => fit(compute(...operands.map(widen))) };
  };
}

function fixed(sorts: readonly Sort[], type: Type, apply: Operation["apply"]): Intrinsic {
  return (types) => (types.map(sortOf).join() === sorts.join() ? { type, apply } : undefined);
}

const same = (operand: Scalar): Scalar => operand;
const conversion = (resultOf: (type: Type) => Type): Intrinsic =>
  numeric(1, { integer: same, real: same, complex: same }, resultOf);
const partType = (type: Type): Type =>
  sortOf(type) === "complex" ? typeOf("real", precisionOf(type)) : type;
const bit = (position: bigint): bigint => (position >= 0n && position < 64n ? 1n << position : 0n);

function complexOf(size: number): Intrinsic {
  const type = typeOf("complex", size);
  const [whole, pair] = [conversion(() => type), numeric(2, { real: (a, b) => [a, b] }, () => type)];
  return (types) => whole(types) ?? pair(types);
}

const extreme = (isBetter: (a: Scalar, b: Scalar) => boolean): Intrinsic => {
  const pick = (...operands: Scalar[]): Scalar =>
    operands.reduce((best, each) => (isBetter(each, best) ? each : best));
  return numeric("many", { integer: pick, real: pick });
};

/** Zeros come in from either end. */
const shift: Intrinsic = (types) =>
  fixed(["integer", "integer"], types[0], (integer: bigint, count: bigint) => {
    const width = 8 * sizeOf(types[0])!;
    return magnitude(count) >= width ? 0n : BigInt.asIntN(width, BigInt.asUintN(width, integer) << count);
  })(types);

const lexical =
  (relation: "lt" | "le" | "gt" | "ge"): Intrinsic =>
  (types) =>
    types.map(sortOf).join() === "character,character" ? binary(relation, types[0], types[1]) : undefined;

const trimmed = (text: string): string => text.replace(/(?<! ) +$/, "");

/** Each under its generic name, and then its specific ones. */
const TABLE: Readonly<Record<string, Intrinsic>> = {
  "int ifix idint": conversion(() => INTEGER),
  "real float sngl": conversion((type) => (sortOf(type) === "complex" ? partType(type) : REAL)),
  "dble dfloat dreal": conversion(() => DOUBLE),
  cmplx: complexOf(8),
  dcmplx: complexOf(16),
  "aint dint": numeric(1, { real: Math.trunc }),
  "anint dnint": numeric(1, { real: roundAway }),
  "nint idnint": numeric(1, { real: roundAway }, () => INTEGER),
  floor: numeric(1, { real: Math.floor }, () => INTEGER),
  ceiling: numeric(1, { real: Math.ceil }, () => INTEGER),
  "abs iabs dabs cabs cdabs zabs": numeric(
    1,
    { integer: magnitude, real: Math.abs, complex: (z) => Math.hypot(...z) },
    partType,
  ),
  "mod amod dmod": numeric(2, { integer: (a, b) => a % nonzero(b), real: (a, b) => a % b }),
  "sign isign dsign": numeric(2, {
    integer: (a, b) => (b < 0n ? -magnitude(a) : magnitude(a)),
    real: (a, b) => (b < 0 || Object.is(b, -0) ? -Math.abs(a) : Math.abs(a)),
  }),
  "dim idim ddim": numeric(2, {
    integer: (a, b) => (a > b ? a - b : 0n),
    real: (a, b) => Math.max(a - b, 0),
  }),
  dprod: numeric(2, { real: (a, b) => a * b }, () => DOUBLE),
  "max max0 amax1 dmax1": extreme((a, b) => a > b),
  "min min0 amin1 dmin1": extreme((a, b) => a < b),
  "aimag imag dimag": numeric(1, { complex: (z) => z[1] }, partType),
  "conjg dconjg": numeric(1, { complex: (z) => [z[0], -z[1]] }),
  "sqrt dsqrt csqrt": numeric(1, { real: Math.sqrt, complex: complex.sqrt }),
  "exp dexp cexp": numeric(1, { real: Math.exp, complex: complex.exp }),
  "log alog dlog clog": numeric(1, { real: Math.log, complex: complex.log }),
  "log10 alog10 dlog10": numeric(1, { real: Math.log10 }),
  "sin dsin csin": numeric(1, { real: Math.sin, complex: complex.sin }),
  "cos dcos ccos": numeric(1, { real: Math.cos, complex: complex.cos }),
  ...Object.fromEntries(
    (["tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"] as const).map((name) => [
      `${name} d${name}`,
      numeric(1, { real: Math[name] }),
    ]),
  ),
  "atan2 datan2": numeric(2, { real: Math.atan2 }),
  isnan: numeric(1, { real: Number.isNaN }, () => LOGICAL),
  "iand and": numeric(2, { integer: (a, b) => a & b }),
  "ior or": numeric(2, { integer: (a, b) => a | b }),
  "ieor xor": numeric(2, { integer: (a, b) => a ^ b }),
  not: numeric(1, { integer: (a) => ~a }),
  ibset: numeric(2, { integer: (a, b) => a | bit(b) }),
  ibclr: numeric(2, { integer: (a, b) => a & ~bit(b) }),
  btest: numeric(2, { integer: (a, b) => (a & bit(b)) !== 0n }, () => LOGICAL),
  ishft: shift,
  "char achar": fixed(["integer"], characterType(1), (code: bigint) =>
    String.fromCharCode(Number(code & 0xffn)),
  ),
  "ichar iachar": fixed(["character"], INTEGER, (text: string) => BigInt(text.charCodeAt(0) || 0)),
  len: fixed(["character"], INTEGER, (text: string) => BigInt(text.length)),
  "len_trim lnblnk": fixed(["character"], INTEGER, (text: string) => BigInt(trimmed(text).length)),
  trim: fixed(["character"], characterType(0), trimmed),
  index: fixed(["character", "character"], INTEGER, (text: string, part: string) =>
    BigInt(text.indexOf(part) + 1),
  ),
  llt: lexical("lt"),
  lle: lexical("le"),
  lgt: lexical("gt"),
  lge: lexical("ge"),
};

const INTRINSICS: ReadonlyMap<string, Intrinsic> = new Map(
  Object.entries(TABLE).flatMap(([names, each]) => names.split(" ").map((name) => [name, each] as const)),
);

export function isIntrinsic(name: string): boolean {
  return INTRINSICS.has(name);
}

export function wrongArguments(name: string, types: readonly Type[]): UserError {
  return new UserError(`cannot apply ${name} to ${types.map(typeName).join(" and ") || "nothing"}`);
}

export function intrinsic(name: string, types: readonly Type[]): Operation {
  const operation = INTRINSICS.get(name)?.(types);
  if (!operation) throw wrongArguments(name, types);
  return operation;
}
