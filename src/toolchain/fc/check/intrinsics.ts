/** The intrinsic functions: what each name takes, and what it becomes. */
import { counted } from "../../../../support/text.ts";
import { fortran90 } from "../syntax/later-fortran.ts";
import type { Relation } from "../syntax/tree.ts";
import { convert } from "./conversions.ts";
import { fold } from "./fold.ts";
import { isInquiry } from "./inquiries.ts";
import { combine } from "./operators.ts";
import type { Expression, Intrinsic, Type } from "./tree.ts";
import {
  commonType,
  COMPLEX,
  describeType,
  DOUBLE,
  DOUBLE_COMPLEX,
  INTEGER,
  integerConstant,
  LOGICAL,
  LONG,
  partType,
  REAL,
} from "./types.ts";

type Kinds = readonly Type["kind"][];
type Values = readonly Expression[];

interface Rule {
  readonly kinds: Kinds;
  readonly count: readonly [least: number, most: number];
  /** Gives nothing if the arguments do not go together. */
  readonly build: (values: Values) => Expression | undefined;
}

const INTEGERS: Kinds = ["integer"];
const REALS: Kinds = ["real"];
const ORDERED: Kinds = ["integer", "real"];
const FLOATING: Kinds = ["real", "complex"];
const NUMBERS: Kinds = ["integer", "real", "complex"];
const TEXT: Kinds = ["character"];
const TAKES_KIND = /^(?:a?n?int|real|cmplx|i?char|len|index)$/;
const SHORT: Type = { kind: "integer", size: 2 };

function rule(kinds: Kinds, count: number | Rule["count"], build: Rule["build"]): Rule {
  return { kinds, count: typeof count === "number" ? [count, count] : count, build };
}

function node(name: Intrinsic, type: Type, values: Values): Expression {
  return fold({ kind: "intrinsic", type, name, arguments: values });
}

/** The arguments are brought to one type, from which the result's follows. */
function generic(
  name: Intrinsic,
  kinds: Kinds,
  count: number | Rule["count"],
  result = (type: Type) => type,
): Rule {
  return rule(kinds, count, (values) => {
    const type = values.map((value) => value.type).reduce(commonType);
    const converted = values.map((value) => convert(value, type));
    return node(name, result(type), converted);
  });
}

/** A generic one for one type. Arguments of another precision are converted, as old compilers did. */
function specific(base: Rule, type: Type, result?: Type): Rule {
  return rule([type.kind], base.count, (values) => {
    const value = base.build(values.map((each) => convert(each, commonType(each.type, type))));
    return value && result ? convert(value, result) : value;
  });
}

function conversion(kinds: Kinds, type: Type): Rule {
  return rule(kinds, 1, ([value]) => asValue(convert(value, type)));
}

/** Even a conversion that changes nothing gives a value, which a routine cannot store into. */
function asValue(operand: Expression): Expression {
  return operand.kind === "place" ? { kind: "copy", type: operand.type, operand } : operand;
}

function complexFrom(type: Type): Rule {
  return rule(NUMBERS, [1, 2], (values) => {
    if (values.length === 1) return asValue(convert(values[0], type));
    if (values.some((value) => value.type.kind === "complex")) return undefined;
    const parts = values.map((value) => convert(value, partType(type)));
    return node("cmplx", type, parts);
  });
}

/** After the first, the arguments count bits. */
function onBits(name: Intrinsic, count: number | Rule["count"], result?: Type): Rule {
  return rule(INTEGERS, count, ([value, ...rest]) => {
    const counts = rest.map((each) => convert(each, INTEGER));
    if (name === "ishftc" && counts.length === 1) counts.push(integerConstant(8 * (value.type.size ?? 4)));
    return node(name, result ?? value.type, [value, ...counts]);
  });
}

function lexical(relation: Relation): Rule {
  return rule(TEXT, 2, ([one, other]) => combine(relation, one, other));
}

/** Shifts the complement of a negative number, so that the sign is kept. */
function shiftRight([value, count]: Values): Expression {
  const { type } = value;
  const shifted = (operand: Expression, by: Expression): Expression =>
    node("ishft", type, [operand, fold({ kind: "negate", type: INTEGER, operand: convert(by, INTEGER) })]);
  const signBit = shifted(value, integerConstant(8 * (type.size ?? 4) - 1));
  const sign = fold({ kind: "negate", type, operand: signBit });
  return node("ieor", type, [shifted(node("ieor", type, [value, sign]), count), sign]);
}

const GENERIC = {
  abs: generic("abs", NUMBERS, 1, partType),
  mod: generic("mod", ORDERED, 2),
  sign: generic("sign", ORDERED, 2),
  dim: generic("dim", ORDERED, 2),
  max: generic("max", ORDERED, [2, Infinity]),
  min: generic("min", ORDERED, [2, Infinity]),
  aint: generic("aint", REALS, 1),
  anint: generic("anint", REALS, 1),
  nint: generic("nint", REALS, 1, () => INTEGER),
  aimag: generic("aimag", ["complex"], 1, partType),
  conjg: generic("conjg", ["complex"], 1),
  sqrt: generic("sqrt", FLOATING, 1),
  exp: generic("exp", FLOATING, 1),
  log: generic("log", FLOATING, 1),
  sin: generic("sin", FLOATING, 1),
  cos: generic("cos", FLOATING, 1),
  log10: generic("log10", REALS, 1),
  tan: generic("tan", REALS, 1),
  asin: generic("asin", REALS, 1),
  acos: generic("acos", REALS, 1),
  atan: generic("atan", REALS, 1),
  atan2: generic("atan2", REALS, 2),
  sinh: generic("sinh", REALS, 1),
  cosh: generic("cosh", REALS, 1),
  tanh: generic("tanh", REALS, 1),
};

/** The specific names that are a generic one with a prefix. */
function prefixed(prefix: string, type: Type, names: string): Record<string, Rule> {
  const bases = names.split(" ") as (keyof typeof GENERIC)[];
  return Object.fromEntries(bases.map((name) => [prefix + name, specific(GENERIC[name], type)]));
}

const COMPLEX_FUNCTIONS = "abs sqrt exp log sin cos";

/** Those of the standard that may be passed as arguments, and the generic LOG, LOG10, MAX and MIN. */
const MATHEMATICAL: Record<string, Rule> = {
  ...GENERIC,
  ...prefixed("i", INTEGER, "abs sign dim"),
  ...prefixed("a", REAL, "mod log log10"),
  ...prefixed(
    "d",
    DOUBLE,
    "abs mod sign dim sqrt exp log log10 sin cos tan asin acos atan atan2 sinh cosh tanh",
  ),
  ...prefixed("c", COMPLEX, COMPLEX_FUNCTIONS),
  dint: specific(GENERIC.aint, DOUBLE),
  dnint: specific(GENERIC.anint, DOUBLE),
  idnint: specific(GENERIC.nint, DOUBLE),
  dprod: rule(REALS, 2, ([one, other]) => combine("*", convert(one, DOUBLE), convert(other, DOUBLE))),
  len: rule(TEXT, 1, ([text]) =>
    text.type.size === undefined ? node("len", INTEGER, [text]) : integerConstant(text.type.size),
  ),
  index: rule(TEXT, 2, (values) => node("index", INTEGER, values)),
};

const STANDARD: Record<string, Rule> = {
  ...MATHEMATICAL,
  int: conversion(NUMBERS, INTEGER),
  ifix: conversion(REALS, INTEGER),
  idint: conversion(REALS, INTEGER),
  real: rule(NUMBERS, 1, ([value]) =>
    asValue(convert(value, value.type.kind === "complex" ? partType(value.type) : REAL)),
  ),
  float: conversion(ORDERED, REAL),
  sngl: conversion(REALS, REAL),
  dble: conversion(NUMBERS, DOUBLE),
  cmplx: complexFrom(COMPLEX),
  max0: specific(GENERIC.max, INTEGER),
  amax1: specific(GENERIC.max, REAL, REAL),
  dmax1: specific(GENERIC.max, DOUBLE),
  amax0: specific(GENERIC.max, INTEGER, REAL),
  max1: specific(GENERIC.max, REAL, INTEGER),
  min0: specific(GENERIC.min, INTEGER),
  amin1: specific(GENERIC.min, REAL, REAL),
  dmin1: specific(GENERIC.min, DOUBLE),
  amin0: specific(GENERIC.min, INTEGER, REAL),
  min1: specific(GENERIC.min, REAL, INTEGER),
  char: rule(INTEGERS, 1, ([code]) => node("char", { kind: "character", size: 1 }, [convert(code, INTEGER)])),
  ichar: rule(TEXT, 1, (values) => node("ichar", INTEGER, values)),
  lge: lexical("ge"),
  lgt: lexical("gt"),
  lle: lexical("le"),
  llt: lexical("lt"),
};

const PASSABLE_EXTRA: Record<string, Rule> = {
  ...prefixed("cd", DOUBLE_COMPLEX, COMPLEX_FUNCTIONS),
  ...prefixed("z", DOUBLE_COMPLEX, COMPLEX_FUNCTIONS),
  dconjg: specific(GENERIC.conjg, DOUBLE_COMPLEX),
  dimag: specific(GENERIC.aimag, DOUBLE_COMPLEX),
  erf: generic("erf", REALS, 1),
  erfc: generic("erfc", REALS, 1),
  derf: specific(generic("erf", REALS, 1), DOUBLE),
  derfc: specific(generic("erfc", REALS, 1), DOUBLE),
};

const LEN_TRIM = rule(TEXT, 1, (values) => node("len_trim", INTEGER, values));
const GAMMA = generic("tgamma", REALS, 1);
const LOG_GAMMA = generic("lgamma", REALS, 1);
const BOOLEAN: Kinds = ["integer", "logical"];

const EXTRA: Record<string, Rule> = {
  ...PASSABLE_EXTRA,
  dcmplx: complexFrom(DOUBLE_COMPLEX),
  dreal: conversion(NUMBERS, DOUBLE),
  dfloat: conversion(ORDERED, DOUBLE),
  imag: GENERIC.aimag,
  imagpart: GENERIC.aimag,
  realpart: specific(STANDARD.real, COMPLEX),
  int2: conversion(NUMBERS, SHORT),
  int8: conversion(NUMBERS, LONG),
  gamma: GAMMA,
  dgamma: specific(GAMMA, DOUBLE),
  log_gamma: LOG_GAMMA,
  lgamma: LOG_GAMMA,
  algama: LOG_GAMMA,
  dlgama: specific(LOG_GAMMA, DOUBLE),
  asinh: generic("asinh", REALS, 1),
  acosh: generic("acosh", REALS, 1),
  atanh: generic("atanh", REALS, 1),
  dasinh: specific(generic("asinh", REALS, 1), DOUBLE),
  dacosh: specific(generic("acosh", REALS, 1), DOUBLE),
  datanh: specific(generic("atanh", REALS, 1), DOUBLE),
  hypot: generic("hypot", REALS, 2),
  isnan: rule(REALS, 1, ([value]) => combine("ne", value, value)),
  achar: STANDARD.char,
  iachar: STANDARD.ichar,
  len_trim: LEN_TRIM,
  lnblnk: LEN_TRIM,
  iand: generic("iand", INTEGERS, 2),
  ior: generic("ior", INTEGERS, 2),
  ieor: generic("ieor", INTEGERS, 2),
  not: generic("not", INTEGERS, 1),
  and: rule(BOOLEAN, 2, ([one, other]) => combine("and", one, other)),
  or: rule(BOOLEAN, 2, ([one, other]) => combine("or", one, other)),
  xor: rule(BOOLEAN, 2, ([one, other]) => combine("neqv", one, other)),
  ishft: onBits("ishft", 2),
  lshift: onBits("ishft", 2),
  rshift: rule(INTEGERS, 2, shiftRight),
  ishftc: onBits("ishftc", [2, 3]),
  ibits: onBits("ibits", 3),
  ibset: onBits("ibset", 2),
  ibclr: onBits("ibclr", 2),
  btest: onBits("btest", 2, LOGICAL),
  loc: rule([...NUMBERS, "logical", "character"], 1, (values) =>
    values[0].kind === "place" ? node("loc", INTEGER, values) : undefined,
  ),
};

const RULES = new Map(Object.entries({ ...STANDARD, ...EXTRA }));

const OF_FORTRAN_90 = new Set(
  `adjustl adjustr all allocated any associated bit_size ceiling count cshift dot_product eoshift exponent floor
  fraction kind lbound matmul maxloc maxval merge minloc minval modulo nearest pack precision present product range
  repeat reshape rrspacing scale scan selected_int_kind selected_real_kind set_exponent shape size spacing spread sum
  transfer transpose trim ubound unpack verify command_argument_count new_line`.split(/\s+/),
);

const SUBROUTINES_OF_FORTRAN_90 = new Set(
  "date_and_time get_command get_command_argument get_environment_variable random_number random_seed".split(
    " ",
  ),
);

export function isIntrinsic(name: string): boolean {
  return RULES.has(name) || isInquiry(name);
}

export function isStandardIntrinsic(name: string): boolean {
  return Object.hasOwn(STANDARD, name);
}

export function isLaterFunction(name: string): boolean {
  return OF_FORTRAN_90.has(name);
}

export function isLaterSubroutine(name: string): boolean {
  return SUBROUTINES_OF_FORTRAN_90.has(name);
}

/** The runtime has a routine for each of these. */
export function isPassable(name: string): boolean {
  if (["log", "log10", "max", "min"].includes(name)) return false;
  return Object.hasOwn(MATHEMATICAL, name) || Object.hasOwn(PASSABLE_EXTRA, name);
}

/** The value that `CALL MVBITS` gives its fourth argument. */
export function movedBits([from, fromPlace, length, to, toPlace]: Values): Expression {
  const { type } = to;
  const [start, count, place] = [fromPlace, length, toPlace].map((each) => convert(each, INTEGER));
  const field = (source: Expression, first: Expression): Expression =>
    node("ishft", type, [node("ibits", type, [convert(source, type), first, count]), place]);
  const kept = node("iand", type, [to, node("not", type, [field(integerConstant(-1), integerConstant(0))])]);
  return node("ior", type, [kept, field(from, start)]);
}

/** Gives the call, or what is wrong with it, as the rest of a sentence that starts with the name. */
export function applyIntrinsic(name: string, values: Values): Expression | string {
  const found = RULES.get(name);
  if (!found) return "is no intrinsic";
  const { kinds, count, build } = found;
  const [least, most] = count;
  if (values.length === most + 1 && TAKES_KIND.test(name)) return `with ${fortran90("a kind is")}`;
  if (values.length < least || values.length > most) {
    const range = most === Infinity ? `at least ${least} arguments` : `${least} or ${most} arguments`;
    return `takes ${least === most ? counted(least, "argument") : range}, not ${values.length}`;
  }
  const misfit = values.find(({ type }) => !kinds.includes(type.kind));
  if (misfit)
    return `takes ${kinds.join(" or ").toUpperCase().replaceAll(" OR ", " or ")}, not ${describeType(misfit.type)}`;
  return build(values) ?? "cannot take these arguments";
}
