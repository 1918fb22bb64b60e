import fc from "fast-check";
import { expect, test } from "vitest";
import { expression, type Scope } from "../../src/adb/expression.ts";
import { Scanner } from "../../src/adb/scanner.ts";

const symbols = new Map([
  ["main", 0x1000],
  ["mth$stack", 0x2000],
]);

const scope: Scope = {
  inputRadix: 16,
  dot: 0x100n,
  increment: 4,
  lastAddress: 0x77n,
  symbol: (name) => symbols.get(name),
  variable: (name) => BigInt(name.length),
  word: (space, address) => BigInt(address + (space === "?" ? 1 : 2)),
};

const evaluate = (text: string) => expression(new Scanner(text), scope);

test.each([
  ["EXP-1", ".+0x4", 0x104n],
  ["EXP-2", "+", 0x104n],
  ["EXP-3", "^", 0xfcn],
  ["EXP-4", '"', 0x77n],
  ["EXP-5", "0o17+0O17+0t15+0T15+0xf+0XF", 90n],
  ["EXP-6", "0ff7fed54", 0xff7fed54n],
  ["EXP-6", "010", 16n],
  ["EXP-7", "'file'", 0x66696c65n],
  ["EXP-7", "'\\';'", 0x273bn],
  ["EXP-8", "<psw+1", 4n],
  ["EXP-9", "main+(0t3*0t2)", 0x1006n],
  ["EXP-10", "*10", 0x12n],
  ["EXP-11", "@10", 0x11n],
  ["EXP-12", "-5", -5n],
  ["EXP-12", "~5", -6n],
  ["EXP-12", "#0+#7", 1n],
  ["EXP-14", "0t17%5", 3n],
  ["EXP-15", "0c&6|1", 5n],
  ["EXP-16", "9#8", 16n],
  ["EXP-16", "10#8", 16n],
  ["EXP-17", "2+3*4", 0x14n],
  ["EXP-17", "*10*2", 0x24n],
  ["EXP-18", "1 +2", 1n],
  ["EXP-19", "7fffffffffffffff+1", -(2n ** 63n)],
  ["SYM-4", "mth$stack", 0x2000n],
  ["SYM-4", "main$c", 0x1000n],
])("%s: %s", (_, text, value) => expect(evaluate(text)).toBe(value));

test.each([
  ["nothing", "symbol not found"],
  ["0t1f", "bad number"],
  ["0x", "bad number"],
  ["10000000000000000", "number too large"],
  ["1%0", "division by zero"],
  ["1#0", "division by zero"],
  ["(1", "missing )"],
  ["1+", "value expected"],
  ["'abc", "missing '"],
  ["'abcde'", "more than four characters"],
  ["(".repeat(100_000), "expression nested too deeply"],
])("refusal %#", (text, message) => expect(() => evaluate(text)).toThrow(message));

test("a number means the same in every radix", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 63n - 1n), (n) => {
      expect([`0o${n.toString(8)}`, `0t${n}`, `0${n.toString(16)}`].map(evaluate)).toEqual([n, n, n]);
    }),
    { seed: 1 },
  );
});
