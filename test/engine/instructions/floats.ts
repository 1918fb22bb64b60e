import { C, type Case, FDZ, FE, FIN, FPE, FUE, IEEE, INE, into, OV, RO, SC, SIV, UN } from "./case.ts";

/** For ordinary numbers, a native float has the IEEE bits of four times its value. */
function bitsOf(value: number, bits: number, mode: number) {
  const view = new DataView(new ArrayBuffer(8));
  const scaled = mode === IEEE ? value : 4 * value + 0;
  if (bits === 32) view.setFloat32(4, scaled);
  else view.setFloat64(0, scaled);
  return view.getBigUint64(0);
}

/** Name, s1, s2 before, s2 after. */
const BINARY = [
  ["add", 1.5, 2.25, 3.75],
  ["add", -1.5, 1.5, 0],
  ["sub", 1.5, -2.25, -3.75],
  ["mul", -1.5, 2.5, -3.75],
  ["mul", -1.5, 0, -0],
  ["div", 3, 1, 1 / 3],
] as const;

const UNARY = [
  ["neg", 2.5, -2.5],
  ["neg", 0, -0],
  ["frint", -2.75, -2],
  ["frint", 2.75, 2],
] as const;

const INTRINSIC = [
  ["sqrt", 2, Math.SQRT2],
  ["sin", Math.PI / 2, 1],
  ["cos", Math.PI, -1],
  ["exp", 0, 1],
  ["exp", 1, Math.E],
  ["ln", 2, Math.LN2],
  ["atan", 1, Math.PI / 4],
] as const;

const RELATIONS = { eq: [false, true, false], lt: [true, false, false], le: [true, true, false] };

function* casesFor(type: "s" | "d", mode: number): Generator<Case> {
  const [bits, otherBits, other] = type === "s" ? [32, 64, "d"] : [64, 32, "s"];
  const float = (name: string, value: number, width = bits) => into(name, bitsOf(value, width, mode), width);
  const raw = (single: bigint, double: bigint, name = "s2") =>
    into(name, type === "s" ? single : double, bits);
  const psw = mode | C;
  const sources = (x: number) => [
    ["s1", float("s1", x)] as const,
    ...(type === "s" ? [[`#0x${bitsOf(x, 32, mode).toString(16)}`, {}] as const] : []),
  ];

  for (const [name, x, old, result] of BINARY)
    for (const [operand, source] of sources(x))
      yield [`${name}.${type} ${operand},s2`, { psw, ...source, ...float("s2", old) }, float("s2", result)];
  for (const [name, x, result] of UNARY)
    yield [`${name}.${type} s1,s2`, { psw, ...float("s1", x) }, float("s2", result)];
  for (const [name, x, result] of INTRINSIC)
    yield [`${name}.${type} s2`, { psw, ...float("s2", x) }, float("s2", result)];
  for (const [name, truths] of Object.entries(RELATIONS))
    for (const [n, x] of [-3, -2, 0.5].entries())
      for (const [operand, source] of sources(x)) {
        const [from, to] = truths[n] ? [psw, psw | SC] : [psw | SC, psw];
        yield [`${name}.${type} ${operand},s2`, { psw: from, ...source, ...float("s2", -2) }, { psw: to }];
      }

  yield [`cvt${type}.${other} s1,s2`, { psw, ...float("s1", -2.75) }, float("s2", -2.75, otherBits)];
  for (const [integer, width] of Object.entries({ w: 32, l: 64 })) {
    yield [`cvt${integer}.${type} s1,s2`, { psw, ...into("s1", -7, width) }, float("s2", -7)];
    yield [`cvt${type}.${integer} s1,s2`, { psw, ...float("s1", -2.75) }, into("s2", -2, width)];
    const tooBig = { psw, ...float("s1", 2 ** width + 2 ** (width - 2)) };
    yield [`cvt${type}.${integer} s1,s2`, tooBig, { psw: psw | SIV, ...into("s2", 2 ** (width - 2), width) }];
  }

  const reserved = (name = "s2") => raw(0x80000000n, 1n << 63n, name);
  const nan = (name = "s2") => (mode === IEEE ? raw(0x7fc00000n, 0x7ff8n << 48n, name) : reserved(name));
  const infinite = (sign = 1) => (mode === IEEE ? float("s2", sign * Infinity) : reserved());
  const both = (x: number, y: number) => ({ ...float("s1", x), ...float("s2", y) });
  const big = type === "s" ? 2 ** 100 : 2 ** 1000;
  const errors = [
    [`mul.${type} s1,s2`, both(big, big), infinite(), OV, FE, 3],
    [`div.${type} s1,s2`, both(0, 1), infinite(), FDZ, FE, 4],
    [`mul.${type} s1,s2`, both(1 / big, 1 / big), float("s2", 0), UN, FUE, 5],
    [`add.${type} s1,s2`, { ...nan("s1"), ...float("s2", 1) }, nan(), RO, FE, 6],
    [`le.${type} s1,s2`, { ...nan("s1"), ...float("s2", 1) }, {}, RO, FE, 6],
    [`sqrt.${type} s2`, float("s2", -1), nan(), FIN, INE, 7],
    [`exp.${type} s2`, float("s2", 1000), infinite(), FIN | 1, INE, 8],
    [`ln.${type} s2`, float("s2", 0), infinite(-1), FIN | 2, INE, 9],
  ] as const;
  for (const [text, before, after, raised, enable, code] of errors) {
    const others = psw | ((FE | FUE | INE) & ~enable);
    yield [text, { ...before, psw: others }, { ...after, psw: others | raised }];
    yield [text, { ...before, psw: psw | enable }, { ...after, psw: psw | enable | raised }, [FPE, code]];
  }
  // An error bit that is already set stays, and traps no later instruction.
  yield [`add.${type} s1,s2`, { ...both(1, 2), psw: psw | FE | OV }, float("s2", 3)];
  if (mode !== IEEE) return;
  const infinity = { ...float("s2", Infinity), psw: psw | INE };
  yield [`sin.${type} s2`, infinity, { ...nan(), psw: psw | INE | FIN | 3 }, [FPE, 10]];
  yield [`cos.${type} s2`, infinity, { ...nan(), psw: psw | INE | FIN | 4 }, [FPE, 11]];
}

export const FLOAT_CASES: Case[] = [
  ...[0, IEEE].flatMap((mode) => [...casesFor("s", mode), ...casesFor("d", mode)]),
  // Native exponents of all ones are ordinary, and an exponent of 0 is zero whatever the fraction.
  ["mul.s s1,s2", { s1: 0x40000000, s2: 0x7fc00000 }, { s2: 0x7f400000 }],
  ["eq.s s1,s2", { s1: 0x1234, s2: 0 }, { psw: SC }],
  // Ties round to even.
  ["cvtw.s s1,s2", { psw: IEEE, s1: 2 ** 24 + 1, s2: 0 }, { s2: 0x4b800000 }],
  ["cvtw.s s1,s2", { psw: IEEE, s1: 2 ** 24 + 3, s2: 0 }, { s2: 0x4b800002 }],
  ["cvtl.s s1,s2", { psw: IEEE, s1: (1n << 60n) + (1n << 36n) + 1n, s2: 0 }, { s2: 0x5d800001 }],
  // The mode can change in the middle of a block.
  ["mov a1,psw\n mul.s s2,s2", { a1: IEEE, s2: 0x40800000 }, { psw: IEEE, s2: 0x41800000 }],
  ["mov a1,psw\n mul.s s2,s2", { psw: IEEE, a1: 0, s2: 0x40800000 }, { psw: 0 }],
];
