import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { floatOperation } from "../../engine/float/arithmetic.ts";
import { type Opcode, OPCODES } from "../../engine/isa/opcodes.ts";
import { floatRow, Row } from "../../engine/vector/floats.ts";
import { Bench, ENGINES, PAGE, rowOf } from "../support/machine.ts";
import { VectorBench } from "../support/vector-bench.ts";
import { BACKGROUND, BUS, type Case, DZE, FDZ, FE, FIN, FPE, IEEE, INE } from "./instructions/case.ts";
import { into, IVE, SC, SDZ, SEGV, SIV, TR, TRAP } from "./instructions/case.ts";
import { BITS, floatBits, vectorModel, type VectorState } from "./instructions/vector-model.ts";

const ROWS = OPCODES.filter((row) => row.class === "vector");
const nameOf = (row: Opcode) => `${row.mnemonic} ${row.operands}`;
const MODELLED = ROWS.filter((row) => row.operands.includes("V") || row.mnemonic.startsWith("ste"));

/** All different, and then with the result in each source. */
const FIELDS = [
  { i: 1, j: 2, k: 3 },
  { i: 7, j: 0, k: 7 },
  { i: 4, j: 5, k: 5 },
];
const textOf = ({ mnemonic, operandList }: Opcode, fields: Record<string, number>) =>
  `${mnemonic} ${operandList.map((form) => (form === "ea" ? "(a5)" : form[0].toLowerCase() + fields[form[1]]))}`;

const INTEGERS = [0n, 5n, 6n, 7n, 15n, 31n, 32n, 53n, 63n].flatMap((bit) =>
  [-1n, 0n, 1n].flatMap((step) => [(1n << bit) + step, step - (1n << bit)]),
);
const FLOATS = [
  0,
  -0,
  1,
  -1,
  0.5,
  2 ** 31,
  -(2 ** 31),
  2 ** 63,
  1e38,
  -1.5e38,
  2e-38,
  1e-30,
  1e300,
  4e307,
  1e-300,
  Infinity,
  NaN,
];

/** Rounds alternate between the float formats. Early ones have tame numbers only, so that no error is right too. */
function stateFor(row: Opcode, fields: Record<string, number>, round: number): VectorState {
  let seed = 1 + row.index * 100 + round;
  const below = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const pick = <T>(values: T[]) => values[below(values.length)];
  const noise = () => BigInt.asUintN(64, BigInt(below(2 ** 30)) * 0x9e3779b97f4a7c15n);
  const [name, suffix] = row.mnemonic.split(".");
  const type = name.startsWith("cvt") ? name[3] : suffix;
  const [ieee, isTame] = [round % 2 === 1, round < 4];
  const value = () => {
    if (type !== "s" && type !== "d")
      return BigInt.asUintN(
        64,
        isTame ? BigInt(below(21) - 10 || 1) : pick([pick(INTEGERS), noise(), BigInt(below(141) - 70)]),
      );
    const number = isTame || below(4) > 0 ? (below(200) - 60 || 1) / 37 : pick(FLOATS);
    return BigInt.asUintN(64, noise() << BigInt(BITS[type])) | floatBits(number, BITS[type], ieee)[0];
  };
  const v = Array.from({ length: 8 }, (_, n) =>
    Object.values(fields).includes(n) ? Array.from({ length: 128 }, value) : new Array(128).fill(BigInt(n)),
  );
  if (name.endsWith("vi"))
    v[fields.j] = v[fields.j].map(
      (old) => ((old >> 32n) << 32n) | BigInt.asUintN(32, BigInt(below(4000) - 2000)),
    );
  return {
    v,
    s: Array.from({ length: 8 }, value),
    a5: 2040 + below(16),
    vl: [128, 77, 5, 33, 128, 128, 3, 2, 64, 1, 0][round],
    vs: pick([(BITS[type] ?? 64) / 8, 8, -8, 0, 13, -3]),
    vm: (noise() << 64n) | noise(),
    psw: (ieee ? IEEE : 0) | pick([0, SC]),
    page: /^(ld|st)/.test(name)
      ? Buffer.from(Array.from({ length: 4096 }, () => below(256)))
      : Buffer.alloc(4096),
  };
}

const bench = new VectorBench(MODELLED.flatMap((row) => FIELDS.map((fields) => textOf(row, fields))));
const tested = new Set<Opcode>();

test.each(MODELLED.map((row) => [nameOf(row), row] as const))("%s agrees with the model", (_, row) => {
  for (let round = 0; round <= 10; round++) {
    const fields = FIELDS[round % FIELDS.length];
    const before = stateFor(row, fields, round);
    const outcome = bench.run(textOf(row, fields), before);
    expect(outcome.row).toBe(row);
    expect(outcome.signal).toEqual([TRAP, 1]);
    expect(outcome.differences(vectorModel(row, fields, before)), `round ${round}`).toEqual([]);
  }
  tested.add(row);
});

const [LOW, HIGH] = [0x0123456789abcdefn, 0xf00000000000000fn];
const VM = { vml: LOW, vmu: HIGH };
const VM_BYTES = "f00000000000000f 0123456789abcdef";
const lengths = (text: string, source: string): Case[] =>
  [
    [0, 0],
    [77, 77],
    [128, 128],
    [129, 128],
    [256, 128],
    [-1, 0],
  ].map(([n, vl]) => [text.replace("N", String(n)), { vl: 9, [source]: n }, { vl }]);
const counts = (suffix: string, pairs: number[][]): Case[] =>
  pairs.map(([vl, s2]) => [`plc.${suffix} vm,s2`, { ...VM, vl }, { s2 }]);

const CONTROL_CASES: Case[] = [
  ...lengths("ld.w #N,vl", "s1"),
  ...lengths("mov a1,vl", "a1"),
  ...lengths("mov.w s1,vl", "s1"),
  ["ld.w #-8,vs", {}, { vs: -8 }],
  ["mov a1,vs", { a1: -4 }, { vs: -4 }],
  ["mov.w s1,vs", {}, { vs: 0x51515151 }],
  ["mov vl,a2", { vl: 17 }, { a2: 17 }],
  ["mov vs,a2", { vs: -8 }, { a2: -8 }],
  ["mov.w vl,s2", { vl: 17 }, into("s2", 17, 32)],
  ["mov.w vs,s2", { vs: -8 }, into("s2", -8, 32)],
  ["ld.l 8(a3),vls", { "@8": "00000004 00000021" }, { vs: 4, vl: 33 }],
  ["ld.l 8(a3),vls", { "@8": "fffffff8 00000100" }, { vs: -8, vl: 128 }],
  ["st.l vls,8(a3)", { vs: 4, vl: 33 }, { "@8": "00000004 00000021" }],
  ["ld.x 8(a3),vm", { "@8": VM_BYTES }, VM],
  ["st.x vm,8(a3)", VM, { "@8": VM_BYTES }],
  ["st.x vm,4088(a3)", VM, {}, [SEGV, 2]],
  ["mov s1,vm,s2", { ...VM, s1: 2 }, { s2: LOW }],
  ["mov s1,vm,s1", { ...VM, s1: 3 }, { s1: HIGH }],
  ["mov s1,s2,vm", { ...VM, s1: 0, s2: -5n }, { vml: -5n }],
  ["mov s1,s2,vm", { ...VM, s1: 1, s2: -5n }, { vmu: -5n }],
  ["mov s2,vml", { ...VM, s2: -5n }, { vml: -5n }],
  ["mov s2,vmu", { ...VM, s2: -5n }, { vmu: -5n }],
  ["mov vml,s2", VM, { s2: LOW }],
  ["mov vmu,s2", VM, { s2: HIGH }],
  ...counts("t", [
    [0, 0],
    [8, 7],
    [32, 20],
    [64, 32],
    [66, 34],
    [127, 39],
    [128, 40],
  ]),
  ...counts("f", [
    [0, 0],
    [8, 1],
    [70, 34],
    [128, 88],
  ]),
  ["tstvv", {}, { psw: SC }],
];

describe.each(Object.entries(ENGINES))("the %s", (engine, hot) => {
  const scalar = new Bench(
    CONTROL_CASES.map(([text]) => text),
    hot,
  );
  test.each(CONTROL_CASES.map((one, index) => [one[0], index] as const))("runs %s", (text, index) => {
    const [, before, after, signal] = CONTROL_CASES[index];
    const state = scalar.expected(index, BACKGROUND, before, { pc: signal ? "next" : "done" }, after);
    const outcomes = [0, 1, 2].map(() => scalar.run(index, BACKGROUND, before));
    for (const outcome of outcomes) expect(outcome).toMatchObject({ state, signal: signal ?? [TRAP, 1] });
    expect(outcomes[2].translated).toBe(engine === "translator" && !signal);
    tested.add(rowOf(text));
  });
});

describe("faults and traps", () => {
  const start = (changes: Partial<VectorState>) => ({
    ...stateFor(rowOf("ld.l (a5),v3"), FIELDS[0], 0),
    ...{ vl: 4, vs: 8, vm: 0n, psw: 0, ...changes },
  });
  const run = (text: string, before: VectorState) => new VectorBench([text]).run(text, before);
  const filled = (...values: bigint[]) =>
    Array.from({ length: 8 }, (_, n) => new Array(128).fill(values[n] ?? 0n));

  test.each([
    ["st.l v3,(a5)", { a5: 4096 - 24 }, [SEGV, 2]],
    ["st.l v3,(a5)", { a5: 4096 - 28 }, [SEGV, 2]],
    ["ste.b s3,(a5)", { a5: 16, vs: -8 }, [BUS, 1]],
    ["ld.w (a5),v3", { vs: 0x10000000 }, [SEGV, 5]],
    ["ld.w @0,v3", {}, [BUS, 1]],
    [
      "stvi.w s3,v0",
      { v: [[0n, 4n, 0xfff00000n, ...new Array(125).fill(0n)], ...filled().slice(1)] },
      [BUS, 1],
    ],
  ])("%s changes nothing when one element faults", (text, changes, signal) => {
    const outcome = run(text, start(changes));
    expect([outcome.signal, outcome.differences(start(changes))]).toEqual([signal, []]);
  });

  test.each(["ld.l.t (a5),v3", "st.l.t v3,(a5)"])(
    "%s does not fault on elements that are masked off",
    (text) => {
      const before = start({ vs: 0x10000000, vm: 1n });
      const outcome = run(text, before);
      expect([outcome.signal, outcome.differences(vectorModel(outcome.row, FIELDS[0], before))]).toEqual([
        [TRAP, 1],
        [],
      ]);
    },
  );

  test("an address may be indirect", () => {
    const before = start({ a5: 64 });
    before.page.writeUInt32BE(PAGE + 512, 64);
    const outcome = run("ld.l @(a5),v3", before);
    expect(
      outcome.differences({ ...vectorModel(outcome.row, FIELDS[0], { ...before, a5: 512 }), a5: 64 }),
    ).toEqual([]);
  });

  test.each([
    ["add.b v1,v2,v3", [0n, 127n, 1n], IVE, SIV, [FPE, 1]],
    ["div.w v1,v2,v3", [0n, 7n, 0n, 9n], DZE, SDZ, [FPE, 2]],
    ["div.s v1,v2,v3", [0n, 0x40800000n, 0n], FE, FDZ, [FPE, 4]],
    ["sqrt.s v2,v3", [0n, 0n, 0xc0800000n], INE, FIN, [FPE, 7]],
    ["div.s.t v1,v2,v3", [0n, 0x40800000n, 0n], FE, 0, [TRAP, 1]],
    ["not v2,v3", [], TR, 0, [TRAP, 2]],
  ])("%s completes, and then traps if that is enabled", (text, values, enable, error, signal) => {
    const before = start({ v: filled(...values), psw: enable });
    const outcome = run(text, before);
    const after = { ...vectorModel(outcome.row, FIELDS[0], before), psw: enable | error };
    expect([outcome.signal, outcome.differences(after)]).toEqual([signal, []]);
  });
});

test("elements near the ends of the float formats come out as scalars do", () => {
  const exponent = fc.constantFrom(0, 1, 2, 3, 4, 5, -1, -2, -3, -4, -5, 126, 127, 129, 1022, 1023, 1025);
  const float = fc.tuple(
    fc.bigInt(0n, 1n),
    exponent,
    fc.oneof(fc.constantFrom(0n, -1n), fc.bigInt(0n, 2n ** 52n)),
  );
  const operation = fc.constantFrom("add", "sub", "mul", "div", "neg", "sqrt", "frint", "resize");
  const property = fc.property(
    operation,
    fc.constantFrom(4, 8),
    fc.boolean(),
    float,
    float,
    (name, size, ieee, ...pair) => {
      const [exponentBits, places] = size === 4 ? [8, 23] : [11, 52];
      const [a, b] = pair.map(
        ([sign, e, f]) =>
          (((sign << BigInt(exponentBits)) | BigInt.asUintN(exponentBits, BigInt(e))) << BigInt(places)) |
          BigInt.asUintN(places, f),
      );
      const [x, y, out] = [a, b, 0n].map((bits) => new Row(new Int32Array(BigUint64Array.of(bits).buffer)));
      const resultSize = name === "resize" ? 12 - size : size;
      const errors = floatRow(name, size, resultSize, { x, y, out, count: 1, ieee, isPlain: true });
      const bits = BigInt.asUintN(8 * resultSize, new BigUint64Array(out.words.buffer)[0]);
      expect({ bits, errors }).toEqual(floatOperation(name, size, ieee, a, b));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

test("every vector row has had a test of its effect", () => {
  expect(ROWS.filter((row) => !tested.has(row)).map(nameOf)).toEqual([]);
});
