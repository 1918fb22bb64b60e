import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { floatOperation } from "../../engine/float/arithmetic.ts";
import { encodeDecimal } from "../../engine/float/decimal.ts";
import { decodeFloat, encodeFloat, type FloatSize } from "../../engine/float/format.ts";
import { PSW } from "../../engine/isa/psw.ts";

/** Numerator and positive denominator. */
type Ratio = [bigint, bigint];

const abs = (n: bigint) => (n < 0n ? -n : n);
const compare = ([a, b]: Ratio, [c, d]: Ratio) => Math.sign(Number(a * d - c * b));
const add = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d];
const EXACT = {
  add,
  sub: (x: Ratio, [c, d]: Ratio) => add(x, [-c, d]),
  mul: ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d],
  div: ([a, b]: Ratio, [c, d]: Ratio): Ratio => [c < 0n ? -a * d : a * d, b * abs(c)],
};

/** A format in exact arithmetic. It rounds by searching the bit patterns, which are in the values' order. */
function oracle(size: FloatSize, ieee: boolean) {
  const width = size === 4 ? 23n : 52n;
  const one = 1n << width;
  const sign = 1n << BigInt(8 * size - 1);
  const bias = (size === 4 ? 127n : 1023n) + (ieee ? 0n : 2n);
  const tooLarge = ieee ? sign - one : sign;
  // The native exponent 0 is read as one more binade, to which results round before they underflow.
  const magnitude = (bits: bigint): Ratio => {
    const denormal = ieee && bits < one;
    const power = (denormal ? 1n : bits >> width) - bias - width;
    const significand = (bits % one) + (denormal ? 0n : one);
    return power < 0n ? [significand, 1n << -power] : [significand << power, 1n];
  };
  const value = (bits: bigint): Ratio => {
    const [n, d] = !ieee && bits < one ? [0n, 1n] : magnitude(bits % sign);
    return [bits >= sign ? -n : n, d];
  };
  const round = ([n, d]: Ratio) => {
    if (n === 0n) return { bits: 0n, errors: 0 };
    let low = 0n;
    for (let step = sign >> 1n; step > 0n; step >>= 1n) {
      if (compare(magnitude(low + step), [abs(n), d]) <= 0) low += step;
    }
    const side = compare([2n * abs(n), d], add(magnitude(low), magnitude(low + 1n)));
    const bits = side > 0 || (side === 0 && low % 2n === 1n) ? low + 1n : low;
    const signBit = n < 0n ? sign : 0n;
    if (bits >= tooLarge) return { bits: ieee ? tooLarge | signBit : sign, errors: PSW.OV };
    if (bits < one) return { bits: ieee ? bits | signBit : 0n, errors: PSW.UN };
    return { bits: bits | signBit, errors: 0 };
  };
  const top = Number(tooLarge / one) - 1;
  const near = (middle: number) => fc.integer({ min: middle - 30, max: middle + 30 });
  const exponent = fc.oneof(
    fc.constantFrom(ieee ? 0 : 1, 1, 2, 3, top - 1, top),
    near(Number(bias)),
    near(31),
    fc.integer({ min: 1, max: top }),
  );
  const fraction = fc.oneof(fc.bigInt(0n, one - 1n), fc.constantFrom(0n, 1n, one - 1n, one >> 1n));
  const nonZero = fc
    .tuple(fc.constantFrom(0n, sign), exponent, fraction)
    .map(([s, e, f]) => s | (BigInt(e) << width) | f)
    .filter((bits) => bits % sign !== 0n);
  return {
    value,
    round,
    nonZero,
    sign,
    finite: fc.oneof({ arbitrary: nonZero, weight: 20 }, { arbitrary: fc.constant(0n), weight: 1 }),
  };
}

const RUNS = { seed: 1, numRuns: 1000 };

describe.each([
  [4, false],
  [8, false],
  [4, true],
  [8, true],
] as const)("size %i, IEEE %s", (size, ieee) => {
  const { value, round, finite, nonZero, sign } = oracle(size, ieee);
  const run = (operation, a: bigint, b = 0n) => floatOperation(operation, size, ieee, a, b);

  test.each(["add", "sub", "mul", "div"] as const)("%s rounds once", (operation) => {
    fc.assert(
      fc.property(ieee ? nonZero : finite, operation === "div" || ieee ? nonZero : finite, (a, b) => {
        expect(run(operation, a, b)).toEqual(round(EXACT[operation](value(a), value(b))));
      }),
      RUNS,
    );
  });

  test("comparisons are exact", () => {
    fc.assert(
      fc.property(finite, finite, (a, other) => {
        for (const b of [other, a, a === 0n ? a : a ^ 1n]) {
          const order = compare(value(a), value(b));
          expect(["eq", "lt", "le"].map((operation) => run(operation, a, b).bits === 1n)).toEqual([
            order === 0,
            order < 0,
            order <= 0,
          ]);
        }
      }),
      RUNS,
    );
  });

  test("sqrt rounds once", () => {
    fc.assert(
      fc.property(nonZero, (a) => {
        const root = run("sqrt", a % sign).bits;
        const [below, above] = [root - 1n, root + 1n]
          .map((bits) => add(value(bits), value(root)))
          .map(([n, d]): Ratio => [n * n, 4n * d * d]);
        expect([compare(below, value(a % sign)), compare(above, value(a % sign))]).toEqual([-1, 1]);
      }),
      RUNS,
    );
  });

  test("conversions round once, or truncate", () => {
    const other = oracle(size === 4 ? 8 : 4, ieee);
    const nearTie = fc
      .tuple(fc.bigInt(-(1n << 25n), (1n << 25n) - 1n), fc.bigInt(0n, 1n))
      .map(([high, low]) => (high << 38n) + low);
    fc.assert(
      fc.property(finite, fc.oneof(fc.bigInt(-(1n << 63n), (1n << 63n) - 1n), nearTie), (a, long) => {
        expect(run("resize", a)).toEqual(other.round(value(a)));
        expect(run("fromLong", BigInt.asUintN(64, long))).toEqual(round([long, 1n]));
        const whole = value(a)[0] / value(a)[1];
        expect(compare(value(run("frint", a).bits), [whole, 1n])).toBe(0);
        for (const [operation, limit] of [
          ["toWord", 1n << 31n],
          ["toLong", 1n << 63n],
        ] as const) {
          expect(run(operation, a)).toEqual({
            bits: whole & (2n * limit - 1n),
            errors: whole < -limit || whole >= limit ? PSW.SIV : 0,
          });
        }
      }),
      RUNS,
    );
  });

  test("decimals round once", () => {
    const reach = size === 4 ? 60 : 340;
    fc.assert(
      fc.property(
        fc.bigInt(-(10n ** 20n), 10n ** 20n),
        fc.integer({ min: -reach, max: reach }),
        (digits, power) => {
          const scale = 10n ** BigInt(Math.abs(power));
          const { bits, errors } = round(power < 0 ? [digits, scale] : [digits * scale, 1n]);
          expect(encodeDecimal(`${digits}.0e${power}`, size, ieee)).toBe(
            errors === PSW.OV ? undefined : bits,
          );
        },
      ),
      RUNS,
    );
  });

  test("errors raise their bits", () => {
    const number = (x: number) => encodeFloat(x, size, ieee);
    const invalid = number(NaN);
    expect(invalid).toBe(ieee ? (size === 4 ? 0x7fc00000n : 0x7ff8n << 48n) : sign);
    expect(run("div", number(1), 0n)).toEqual({ bits: number(Infinity), errors: PSW.FDZ });
    expect(run("add", invalid | 1n, number(1))).toEqual({ bits: invalid, errors: PSW.RO });
    expect(run("eq", invalid, invalid)).toEqual({ bits: 0n, errors: PSW.RO });
    expect(run("toWord", invalid)).toEqual({ bits: 0n, errors: PSW.RO });
    expect(run("sqrt", number(-1))).toEqual({ bits: invalid, errors: PSW.FIN });
    expect(run("exp", number(1000))).toEqual({ bits: number(Infinity), errors: PSW.FIN | 1 });
    expect(run("exp", number(-1000))).toEqual({ bits: 0n, errors: PSW.UN });
    expect(run("ln", number(-1))).toEqual({ bits: invalid, errors: PSW.FIN | 2 });
    expect(run("neg", 0n)).toEqual({ bits: ieee ? sign : 0n, errors: 0 });
    expect(run("mul", 0n, number(3))).toEqual({ bits: 0n, errors: 0 });
  });

  test.each([
    ["sin", 0.841470985],
    ["cos", 0.540302306],
    ["exp", 2.718281828],
    ["ln", 0],
    ["atan", 0.785398163],
  ])("%s of 1", (operation, expected) => {
    const { bits, errors } = run(operation, encodeFloat(1, size, ieee));
    expect(decodeFloat(bits, size, ieee)).toBeCloseTo(expected, 6);
    expect(errors).toBe(0);
  });
});

test("native values are a quarter of their IEEE reading, at both ends too", () => {
  expect([encodeFloat(1, 4, false), encodeFloat(1, 8, false)]).toEqual([0x40800000n, 0x4010n << 48n]);
  expect(
    [0x00800000n, 0x7f800000n, 0x007fffffn, 0x80000000n].map((bits) => decodeFloat(bits, 4, false)),
  ).toEqual([2 ** -128, 2 ** 126, 0, NaN]);
  expect(decodeFloat(1n << 52n, 8, false)).toBe(5.562684646268003e-309);
  expect(encodeFloat(5.562684646268003e-309, 8, false)).toBe(1n << 52n);
});

test("the smallest native doubles keep all their bits", () => {
  const tiny = (1n << 52n) | 1n;
  expect(floatOperation("sin", 8, false, tiny, 0n).bits).toBe(tiny);
  expect(decodeFloat(floatOperation("ln", 8, false, tiny, 0n).bits, 8, false)).toBeCloseTo(
    -709.782712893384,
    10,
  );
  const { bits } = floatOperation("exp", 8, false, encodeFloat(-709, 8, false), 0n);
  expect(decodeFloat(bits, 8, false) * 1e308).toBeCloseTo(1.216780750623423, 12);
});
