import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type Opcode, OPCODES } from "../../engine/isa/opcodes.ts";
import { Bench, ENGINES, rowOf } from "../support/machine.ts";
import { AIV, BACKGROUND, C, ILL, SC, SIV, TRAP } from "./instructions/case.ts";
import { CONTROL_CASES } from "./instructions/control.ts";
import { FLOAT_CASES } from "./instructions/floats.ts";
import { isModelled, model } from "./instructions/integer-model.ts";
import { MEMORY_CASES } from "./instructions/memory.ts";

const CASES = [...FLOAT_CASES, ...MEMORY_CASES, ...CONTROL_CASES];
const CASE_ROWS = CASES.map(([text]) => rowOf(text));
const ROWS = OPCODES.filter((row) => row.class !== "vector");
const nameOf = (row: Opcode) => `${row.mnemonic} ${row.operands}`;
const named = (rows: Opcode[]) => rows.map((row) => [nameOf(row), row] as const);

/** These always fault, enter the kernel or call the host's mathematics. */
const INTERPRETED =
  /^(exit|casr|p?bkpt|trap|sysc|spawn|[pcw]fork|join|idle|sin|cos|exp|ln|atan|mov (tid|cpuid|ttr|toc))\b/;

/** One pass to decode a snippet, one to translate it, and one to enter that translation again. */
const PASSES = 3;

const EDGES = [0n, 7n, 8n, 15n, 16n, 31n, 32n, 63n, 64n].flatMap((bit) =>
  [-1n, 0n, 1n].flatMap((step) => [(1n << bit) + step, step - (1n << bit)]),
);
const SPECIAL = [0n, -1n, -(1n << 7n), -(1n << 15n), -(1n << 31n), -(1n << 63n)];
const IMMEDIATES = [
  0,
  1,
  8,
  31,
  32,
  33,
  64,
  257,
  32767,
  32768,
  2 ** 31 - 1,
  -1,
  -5,
  -32,
  -40,
  -64,
  -32768,
  -(2 ** 31),
];
const integers = fc.oneof(fc.constantFrom(...EDGES), fc.bigInt(-70n, 70n), fc.bigInt(0n, 2n ** 64n - 1n));
const statuses = fc.constantFrom(0, C, SC, C + SC + AIV + SIV);

/** Each way of writing a row's first operand, with the immediate or the register that it stands for. */
function sourcesOf(row: Opcode, target: string): { text: string; immediate?: bigint }[] {
  const [form] = row.operandList;
  const file = form[0].toLowerCase();
  if (file !== "#") return [{ text: `${file}1` }, { text: `${file}2` }];
  const values = form === "#n" ? [0, 1, 2, 7] : IMMEDIATES;
  return values
    .map((value) => ({ text: `#${value}`, immediate: BigInt(value) }))
    .filter(({ text }) => rowOf(`${row.mnemonic} ${text},${target}`) === row);
}

describe.each(Object.entries(ENGINES))("the %s", (engine, hot) => {
  const expectEngine = (row: Opcode, translated: boolean) =>
    expect(translated, "ran translated").toBe(
      engine === "translator" && row.class !== "privileged" && !INTERPRETED.test(nameOf(row)),
    );

  test.each(named(ROWS.filter(isModelled)))("agrees with the model of %s", (_, row) => {
    const target = row.operands.endsWith("Sk") ? "s2" : "a2";
    const sources = sourcesOf(row, target);
    const bench = new Bench(
      sources.map(({ text }) => `${row.mnemonic} ${text},${target}`),
      hot,
    );
    let translated = false;
    const holds = (index: number, x: bigint, old: bigint, psw: number) => {
      const { text, immediate } = sources[index];
      const before = { [target]: old, psw, ...(immediate === undefined && { [text]: x }) };
      const after = model(row, target, immediate ?? x, before[target] as bigint, psw);
      const outcome = bench.run(index, BACKGROUND, before);
      expect(outcome.state, text).toBe(bench.expected(index, BACKGROUND, before, after, { pc: "done" }));
      translated ||= outcome.translated;
    };
    // Every source meets every special value, after a pass that warms it up.
    const examples = sources.flatMap(({ immediate }, index) =>
      (immediate === undefined && index === 0 ? SPECIAL : [1n]).flatMap((x) =>
        [1n, ...SPECIAL].map((old) => [index, x, old, 0]),
      ),
    );
    const property = fc.property(fc.nat(sources.length - 1), integers, integers, statuses, holds);
    fc.assert(property, { seed: row.index, numRuns: examples.length + 40, examples });
    expectEngine(row, translated);
  });

  test.each(named(ROWS.filter((row) => CASE_ROWS.includes(row))))("runs the cases of %s", (_, row) => {
    const cases = CASES.filter((_, index) => CASE_ROWS[index] === row);
    const bench = new Bench(
      cases.map(([text]) => text),
      hot,
    );
    let translated = false;
    cases.forEach(([text, before, after, signal], index) => {
      const state = bench.expected(index, BACKGROUND, before, { pc: signal ? "next" : "done" }, after);
      for (let pass = 0; pass < PASSES; pass++) {
        const outcome = bench.run(index, BACKGROUND, before);
        expect(outcome, `${text}, pass ${pass}`).toMatchObject({ state, signal: signal ?? [TRAP, 1] });
        translated ||= outcome.translated && after.pc !== "it";
      }
    });
    if (!isModelled(row)) expectEngine(row, translated);
  });

  test("reports an undefined opcode at its own address", () => {
    const bench = new Bench(["ds.h 0x7ef0,0"], hot);
    expect(bench.run(0)).toMatchObject({ state: bench.expected(0, { pc: "it" }), signal: [ILL, 4] });
  });
});

test("every row that is not a vector instruction has a test", () => {
  expect(ROWS.filter((row) => !isModelled(row) && !CASE_ROWS.includes(row)).map(nameOf)).toEqual([]);
});
