/** Counting and swapping bits, and arithmetic that reports overflow. Constant operands give constants. */
import { sizeOf } from "../../types/layout.ts";
import * as types from "../../types/types.ts";
import { BOOL, INT, isSigned, UNSIGNED_LONG_LONG, type Type } from "../../types/types.ts";
import { complemented, converted, integerConstant, negated } from "../fold.ts";
import { assign } from "../places.ts";
import type { Expression } from "../tree.ts";
import type { Builtin, BuiltinCall, BuiltinTable } from "./call.ts";

/** `value` is unsigned, and may be used many times. */
type Count = (call: BuiltinCall, value: Expression) => Expression;

const WIDTHS = [
  ["", types.INT, types.UNSIGNED],
  ["l", types.LONG, types.UNSIGNED_LONG],
  ["ll", types.LONG_LONG, UNSIGNED_LONG_LONG],
] as const;

/** Adds neighbouring bits, then pairs, then nibbles; a multiplication adds up the bytes. */
const ones: Count = (call, value) => {
  const everyByte = (byte: bigint): Expression =>
    integerConstant(byte * 0x0101010101010101n, value.type, call.position);
  let sums = value;
  for (const [shift, mask] of [
    [1, 0x55n],
    [2, 0x33n],
    [4, 0x0fn],
  ] as const) {
    const upper = call.apply(call.apply(sums, ">>", shift), "&", everyByte(mask));
    sums = call.hold(call.apply(call.apply(sums, "&", everyByte(mask)), "+", upper));
  }
  return call.apply(call.apply(sums, "*", everyByte(1n)), ">>", sizeOf(value.type) * 8 - 8);
};

const leadingZeros: Count = (call, value) => {
  let smeared = value;
  for (let shift = 1; shift < sizeOf(value.type) * 8; shift *= 2) {
    smeared = call.hold(call.apply(smeared, "|", call.apply(smeared, ">>", shift)));
  }
  return call.apply(sizeOf(value.type) * 8, "-", ones(call, smeared));
};

const trailingZeros: Count = (call, value) =>
  ones(call, call.hold(call.apply(complemented(value, call.position), "&", call.apply(value, "-", 1))));

const COUNTS: Readonly<Record<string, Count>> = {
  popcount: ones,
  clz: leadingZeros,
  ctz: trailingZeros,
  parity: (call, value) => call.apply(ones(call, value), "&", 1),
  ffs: (call, value) => call.choose(value, call.apply(trailingZeros(call, value), "+", 1), 0),
  clrsb: (call, value) => {
    const sign = negated(call.apply(value, ">>", sizeOf(value.type) * 8 - 1), call.position);
    return call.apply(leadingZeros(call, call.hold(call.apply(value, "^", sign))), "-", 1);
  },
};

function byteSwap(type: types.IntegerType): Builtin {
  return {
    arity: 1,
    expand: (call) => {
      const value = call.hold(call.value(0, type));
      const bytes = Array.from({ length: type.size }, (_, index) =>
        call.apply(
          call.apply(call.apply(value, ">>", index * 8), "&", 0xff),
          "<<",
          (type.size - 1 - index) * 8,
        ),
      );
      return converted(
        bytes.reduce((all, byte) => call.apply(all, "|", byte)),
        type,
      );
    },
  };
}

/** The number `high * 2 ** 64 + low`. For a product, any `high` above 0 just means "too large". */
interface Wide {
  readonly high: Expression;
  readonly low: Expression;
}

function widened(call: BuiltinCall, value: Expression): Wide {
  const high = isSigned(value.type)
    ? negated(call.apply(value, "<", 0), call.position)
    : integerConstant(0, INT, call.position);
  return { high, low: converted(value, UNSIGNED_LONG_LONG) };
}

function exactly(call: BuiltinCall, left: Expression, operator: "+" | "-" | "*", right: Expression): Wide {
  const [one, other] = [widened(call, left), widened(call, right)];
  const low = call.hold(call.apply(one.low, operator, other.low));
  if (operator !== "*") {
    const carry = operator === "+" ? call.apply(low, "<", one.low) : call.apply(one.low, "<", other.low);
    return { low, high: call.apply(call.apply(one.high, operator, other.high), operator, carry) };
  }
  const sign = call.choose(low, call.apply(one.high, "^", other.high), 0);
  if (sizeOf(left.type) <= 4 && sizeOf(right.type) <= 4) return { low, high: sign };
  const [first, second] = [one, other].map((each) =>
    call.hold(call.choose(each.high, negated(each.low, call.position), each.low)),
  );
  const undone = call.apply(call.apply(first, "*", second), "/", first);
  return { low, high: call.choose(call.apply(first, "&&", call.apply(undone, "!=", second)), 1, sign) };
}

/** Without `stores`, the third argument only gives the result's type. */
function overflow(operator: "+" | "-" | "*", stores: boolean, type?: Type): Builtin {
  return {
    arity: 3,
    expand: (call) => {
      const [left, right] = [0, 1].map((index) =>
        call.hold(type ? call.value(index, type) : call.valueOfKind(index, "integer")),
      );
      const target = stores ? call.target(2) : call.value(2);
      if (target.type.kind !== "integer") throw call.unsuitable(2);
      const exact = exactly(call, left, operator, right);
      const result = converted(exact.low, types.unqualified(target.type));
      if (stores) call.run(assign(call.context, target, result, call.position));
      const kept = widened(call, result);
      return converted(
        call.apply(call.apply(kept.low, "!=", exact.low), "||", call.apply(kept.high, "!=", exact.high)),
        BOOL,
      );
    },
  };
}

export const INTEGER_BUILTINS: BuiltinTable = [
  ...Object.entries(COUNTS).flatMap(([name, count]) =>
    WIDTHS.map(([suffix, , type]): [string, Builtin] => [
      `__builtin_${name}${suffix}`,
      { arity: 1, expand: (call) => converted(count(call, call.hold(call.value(0, type))), INT) },
    ]),
  ),
  ...[types.UNSIGNED_SHORT, types.UNSIGNED, UNSIGNED_LONG_LONG].map((type): [string, Builtin] => [
    `__builtin_bswap${type.size * 8}`,
    byteSwap(type),
  ]),
  ...(
    [
      ["add", "+"],
      ["sub", "-"],
      ["mul", "*"],
    ] as const
  ).flatMap(([name, operator]): BuiltinTable => [
    [`__builtin_${name}_overflow`, overflow(operator, true)],
    [`__builtin_${name}_overflow_p`, overflow(operator, false)],
    ...WIDTHS.flatMap(([suffix, signed, unsigned]): BuiltinTable => [
      [`__builtin_s${name}${suffix}_overflow`, overflow(operator, true, signed)],
      [`__builtin_u${name}${suffix}_overflow`, overflow(operator, true, unsigned)],
    ]),
  ]),
];
