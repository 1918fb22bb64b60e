// What gcc 12 on Linux tells a program about the compiler and the target.
import type { Standard } from "./options.ts";

type Definition = readonly [name: string, value: string | number];

const IDENTITY = {
  __STDC__: 1,
  __STDC_HOSTED__: 1,
  __STDC_NO_COMPLEX__: 1,
  __STDC_UTF_16__: 1,
  __STDC_UTF_32__: 1,
  __GNUC__: 12,
  __GNUC_MINOR__: 2,
  __GNUC_PATCHLEVEL__: 0,

  __VERSION__: '"12.2.0 (tadb)"',
  __NO_INLINE__: 1,
  __USER_LABEL_PREFIX__: "_",
  __convex__: 1,
  __tadb__: 1,
  __unix: 1,
  __unix__: 1,
  __linux: 1,
  __linux__: 1,
  __gnu_linux__: 1,
  _ILP32: 1,
  __ILP32__: 1,
  __BIG_ENDIAN__: 1,
  __ORDER_LITTLE_ENDIAN__: 1234,
  __ORDER_BIG_ENDIAN__: 4321,
  __ORDER_PDP_ENDIAN__: 3412,
  __BYTE_ORDER__: "__ORDER_BIG_ENDIAN__",
  __FLOAT_WORD_ORDER__: "__ORDER_BIG_ENDIAN__",
  __CHAR_BIT__: 8,
  __BIGGEST_ALIGNMENT__: 8,
  __FLT_RADIX__: 2,
  __FLT_EVAL_METHOD__: 0,
  __FINITE_MATH_ONLY__: 0,
  __DECIMAL_DIG__: 17,
  __WCHAR_MIN__: "(-__WCHAR_MAX__ - 1)",
  __WINT_MIN__: "0U",
  __SIG_ATOMIC_MIN__: "(-__SIG_ATOMIC_MAX__ - 1)",
};

const SIZES = {
  2: "SHORT",
  4: "INT LONG POINTER SIZE_T PTRDIFF_T WCHAR_T WINT_T FLOAT",
  8: "LONG_LONG DOUBLE LONG_DOUBLE",
};

/** Each integer type, with its width, the suffix of its constants, and the macro families that stand for it. */
const INTEGERS: readonly (readonly [type: string, bits: number, suffix: string, families: string])[] = [
  ["signed char", 8, "", "SCHAR INT8 INT_LEAST8 INT_FAST8"],
  ["unsigned char", 8, "", "UINT8 UINT_LEAST8 UINT_FAST8"],
  ["short", 16, "", "SHRT INT16 INT_LEAST16"],
  ["unsigned short", 16, "", "UINT16 UINT_LEAST16 CHAR16"],
  ["int", 32, "", "INT INT32 INT_LEAST32 INT_FAST16 INT_FAST32 INTPTR PTRDIFF WCHAR SIG_ATOMIC"],
  ["unsigned int", 32, "U", "UINT32 UINT_LEAST32 UINT_FAST16 UINT_FAST32 UINTPTR SIZE WINT CHAR32"],
  ["long", 32, "L", "LONG"],
  ["long long", 64, "LL", "LONG_LONG INT64 INT_LEAST64 INT_FAST64 INTMAX"],
  ["unsigned long long", 64, "ULL", "UINT64 UINT_LEAST64 UINT_FAST64 UINTMAX"],
];

const FLOAT_FACTS = [
  "MANT_DIG",
  "DIG",
  "MIN_EXP",
  "MAX_EXP",
  "MIN_10_EXP",
  "MAX_10_EXP",
  "EPSILON",
  "MIN",
  "MAX",
];
const FLOATS = {
  ieee: {
    single: "24 6 (-125) 128 (-37) 38 1.1920928955078125e-7F 1.1754943508222875e-38F 3.4028234663852886e+38F",
    double:
      "53 15 (-1021) 1024 (-307) 308 2.2204460492503131e-16 2.2250738585072014e-308 1.7976931348623157e+308",
  },
  native: {
    single: "24 6 (-127) 127 (-38) 38 1.1920928955078125e-7F 2.9387358770557188e-39F 1.7014117331926443e+38F",
    double:
      "53 15 (-1023) 1023 (-308) 307 2.2204460492503131e-16 5.5626846462680035e-309 8.9884656743115785e+307",
  },
};

const MEMORY_ORDERS = ["RELAXED", "CONSUME", "ACQUIRE", "RELEASE", "ACQ_REL", "SEQ_CST"];
const LOCK_FREE = "BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT INT LONG LLONG POINTER".split(" ");

function* integerMacros(): Generator<Definition> {
  for (const [bytes, names] of Object.entries(SIZES))
    for (const name of names.split(" ")) yield [`__SIZEOF_${name}__`, bytes];
  for (const [type, bits, suffix, families] of INTEGERS) {
    const maximum = (1n << BigInt(type.startsWith("unsigned") ? bits : bits - 1)) - 1n;
    for (const family of families.split(" ")) {
      yield [`__${family}_TYPE__`, type];
      yield [`__${family}_MAX__`, `${maximum}${suffix}`];
      if (!family.startsWith("U")) yield [`__${family}_WIDTH__`, bits];
      if (/^U?INT(\d+|MAX)$/.test(family)) yield [`__${family}_C(c)`, suffix ? `c ## ${suffix}` : "c"];
    }
  }
}

function* floatMacros(floatMode: keyof typeof FLOATS): Generator<Definition> {
  const { single, double } = FLOATS[floatMode];
  yield [floatMode === "native" ? "__NATIVE_FLOAT__" : "__IEEE_FLOAT__", 1];
  for (const [family, values] of Object.entries({ FLT: single, DBL: double, LDBL: double })) {
    for (const [index, value] of values.split(" ").entries()) {
      const suffix = family === "LDBL" && value.includes(".") ? "L" : "";
      yield [`__${family}_${FLOAT_FACTS[index]}__`, value + suffix];
    }
  }
}

function* atomicMacros(): Generator<Definition> {
  for (const [value, name] of MEMORY_ORDERS.entries()) yield [`__ATOMIC_${name}`, value];
  for (const name of LOCK_FREE) yield [`__GCC_ATOMIC_${name}_LOCK_FREE`, 2];
  for (const bytes of [1, 2, 4, 8]) yield [`__GCC_HAVE_SYNC_COMPARE_AND_SWAP_${bytes}`, 1];
  yield ["__GCC_ATOMIC_TEST_AND_SET_TRUEVAL", 1];
}

function standardMacros({ version, strict }: Standard): Definition[] {
  const dialect = strict ? { __STRICT_ANSI__: 1 } : { unix: 1, linux: 1 };
  return Object.entries({ ...dialect, ...(version !== undefined && { __STDC_VERSION__: `${version}L` }) });
}

export function targetMacros(floatMode: keyof typeof FLOATS, standard: Standard): Definition[] {
  return [
    ...Object.entries(IDENTITY),
    ...standardMacros(standard),
    [(standard.version ?? 0) < 199901 ? "__GNUC_GNU_INLINE__" : "__GNUC_STDC_INLINE__", 1],
    ...integerMacros(),
    ...floatMacros(floatMode),
    ...atomicMacros(),
  ];
}
