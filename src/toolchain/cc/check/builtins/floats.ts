/** Special floating values, and the tests for them. */
import { sizeOf } from "../../types/layout.ts";
import { DOUBLE, FLOAT, INT, LONG_DOUBLE, LONG_LONG, pointerTo } from "../../types/types.ts";
import { converted, floatConstant, negated, not, truthConstant } from "../fold.ts";
import { dereference } from "../places.ts";
import { pointerToPlace } from "../steps.ts";
import type { Expression } from "../tree.ts";
import type { Builtin, BuiltinCall, BuiltinTable } from "./call.ts";

/** The values may be used many times. */
type Test = (call: BuiltinCall, value: Expression) => Expression;
type Comparison = (call: BuiltinCall, left: Expression, right: Expression) => Expression;

const PRECISIONS = [
  ["", DOUBLE],
  ["f", FLOAT],
  ["l", LONG_DOUBLE],
] as const;

function reaches(call: BuiltinCall, value: Expression, bound: number): Expression {
  const limit = floatConstant(bound, value.type, call.position);
  return call.apply(
    call.apply(value, ">=", limit),
    "||",
    call.apply(value, "<=", negated(limit, call.position)),
  );
}

const isNan: Test = (call, value) => call.apply(value, "!=", value);
const isInfinite: Test = (call, value) => reaches(call, value, Infinity);
const isFinite: Test = (call, value) =>
  not(call.apply(isNan(call, value), "||", isInfinite(call, value)), call.position);
const isNormal: Test = (call, value) =>
  call.apply(
    isFinite(call, value),
    "&&",
    reaches(call, value, 2 ** (sizeOf(value.type) === 4 ? -126 : -1022)),
  );
const infiniteSign: Test = (call, value) =>
  call.choose(isInfinite(call, value), call.choose(call.apply(value, "<", 0), -1, 1), 0);

const signBit: Test = (call, value) => {
  if (value.kind === "float")
    return truthConstant(value.value < 0 || Object.is(value.value, -0), call.position);
  const bits = converted(pointerToPlace(value), pointerTo(sizeOf(value.type) === 4 ? INT : LONG_LONG));
  return call.apply(dereference(bits, call.position), "<", 0);
};

const TESTS: Readonly<Record<string, Test>> = {
  isnan: isNan,
  isinf: infiniteSign,
  isinf_sign: infiniteSign,
  isfinite: isFinite,
  finite: isFinite,
  isnormal: isNormal,
  signbit: signBit,
};

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  isgreater: (call, left, right) => call.apply(left, ">", right),
  isgreaterequal: (call, left, right) => call.apply(left, ">=", right),
  isless: (call, left, right) => call.apply(left, "<", right),
  islessequal: (call, left, right) => call.apply(left, "<=", right),
  islessgreater: (call, left, right) =>
    call.apply(call.apply(left, "<", right), "||", call.apply(left, ">", right)),
  isunordered: (call, left, right) => call.apply(isNan(call, left), "||", isNan(call, right)),
};

function classify(call: BuiltinCall): Expression {
  const value = call.hold(call.valueOfKind(5, "floating"));
  const tests = [
    isNan(call, value),
    isInfinite(call, value),
    isNormal(call, value),
    call.apply(value, "!=", 0),
  ];
  return tests.reduceRight(
    (rest, test, index) => call.choose(test, call.value(index, INT), rest),
    call.value(4, INT),
  );
}

export const FLOAT_BUILTINS: BuiltinTable = [
  ["__builtin_fpclassify", { arity: 6, expand: classify }],
  ...PRECISIONS.flatMap(([suffix, type]): BuiltinTable => [
    [
      `__builtin_inf${suffix}`,
      { arity: 0, expand: ({ position }) => floatConstant(Infinity, type, position) },
    ],
    [
      `__builtin_huge_val${suffix}`,
      { arity: 0, expand: ({ position }) => floatConstant(Infinity, type, position) },
    ],
    [`__builtin_nan${suffix}`, { arity: 1, expand: ({ position }) => floatConstant(NaN, type, position) }],
    ...Object.entries(TESTS).map(([name, test]): [string, Builtin] => [
      `__builtin_${name}${suffix}`,
      {
        arity: 1,
        expand: (call) =>
          test(call, call.hold(suffix ? call.value(0, type) : call.valueOfKind(0, "floating"))),
      },
    ]),
  ]),
  ...Object.entries(COMPARISONS).map(([name, compare]): [string, Builtin] => [
    `__builtin_${name}`,
    { arity: 2, expand: (call) => compare(call, call.hold(call.value(0)), call.hold(call.value(1))) },
  ]),
];
