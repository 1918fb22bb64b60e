import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { obey } from "../../scripts/mutate/commands.ts";
import { toObject } from "../../src/toolchain/driver/translate.ts";
import { readSource, SourceFile } from "../../src/toolchain/source.ts";
import { workspace } from "../support/tadb.ts";

const compile = (text) => toObject(new SourceFile("t.c", text));
const chain = (count, link) => Array.from({ length: count }, (_, n) => link(n + 1, n)).join("\n");

test.each([
  [
    "pasting",
    `#define A(x) B(x)\n#define B(x) x##x\n${"A(".repeat(40)}x${")".repeat(40)}`,
    "a token of more than 1000000",
  ],
  [
    "quoting",
    `#define A(x) B(x)\n#define B(x) #x\n${"A(".repeat(40)}x${")".repeat(40)}`,
    "a token of more than 1000000",
  ],
  ["pointers", `int ${"*".repeat(5000)}p;`, "nested more than 1000 deep"],
  [
    "typedefs",
    `typedef int t0;\n${chain(60, (n, m) => `typedef t${m} (*t${n})(t${m});`)}`,
    "more than 100000 parts",
  ],
  ["ranges", "char a[9999][9999] = {[0 ... 9998] = {[0 ... 9998] = 1}};", "ranges of indexes give more than"],
  [
    "statements",
    `#define A ${"x;".repeat(999)}\nvoid f(int x) { ${"A ".repeat(600)} }`,
    "more than 1000000 tokens",
  ],
  [
    "cleanups",
    `void c(int *); void f(int x) { ${chain(500, (n) => `int a${n} __attribute__((cleanup(c))); if (x) return;`)} }`,
    "more than 100000 cleanups",
  ],
  ["data", "char a[600 << 20] = {1};", "would exceed 512 MB"],
  ["zeros", "static char a[1 << 30], b[1 << 30];", "would exceed 2047 MB"],
])("a bomb of %s meets a limit", (_, text, message) => {
  expect(() => compile(text)).toThrow(new RegExp(`^t.c:\\d+:\\d+: error: .*${message}`));
});

test("what is made twice of the one before is worked out once", () => {
  const unions = chain(60, (n, m) => `union u${n} { union u${m} a, b; };`);
  const assigning = (first) => `union u0 { ${first} x; }; ${unions} void f(union u60 *p) { p[0] = p[1]; }`;
  expect(() => compile(assigning("int"))).not.toThrow();
  expect(() => compile(assigning("const int"))).toThrow("read-only");
  const sums = chain(60, (n, m) => `static const long long a${n} = a${m} + a${m};`);
  const checking = (value) => `const long long a0 = 1; ${sums} _Static_assert(a60 == ${value}, "wrong");`;
  expect(() => compile(checking("1LL << 60"))).not.toThrow();
  expect(() => compile(checking("1LL << 59"))).toThrow("wrong");
});

test("headers that each include the next twice meet a limit", () => {
  const header = (n) => `/*${" ".repeat(9000)}*/\n${n < 40 ? `#include "${n + 1}.c"\n`.repeat(2) : ""}`;
  const { path } = workspace(Object.fromEntries(Array.from({ length: 41 }, (_, n) => [`${n}.c`, header(n)])));
  expect(() => toObject(readSource(path("0.c")))).toThrow("more than 16 MB of headers are included again");
});

test.each([
  ["int f(int x) { return ", "(", "x", ")", "; }"],
  ["int f(int x) { return ", "f(", "x", ")", "; }"],
  ["int f(int x) { return ", "x ? (", "x", ") : 1", "; }"],
  ["int f(int x) { return ", "({", "x", ";})", "; }"],
  ["void f(int x) ", "{", "", "}", ""],
  ["void f(int x) { ", "while (x) if (x) {", "", "}", "}"],
  ["int ", "(*", "x", ")", ";"],
  ["", "struct {", "int x;", "} s;", ""],
  ["int x = ", "{", "1", "}", ";"],
])("%s%s nests 256 deep, and absurdly deep is an error", (before, open, inside, close, after) => {
  const nested = (depth) => () => compile(before + open.repeat(depth) + inside + close.repeat(depth) + after);
  expect(nested(256)).not.toThrow();
  expect(nested(20_000)).toThrow(/^t.c:1:\d+: error: .*nested/);
});

const obeyed = (folder, ...lines) => obey(Buffer.from(lines.join("\n")), folder);

test("breakpoint commands that loop are stopped, and the session goes on", async () => {
  const shown = await obeyed(workspace().folder, "main:b :r", ":r", ")print table[1][1]");
  expect(shown.match(/came back to _main 100 times/g)).toHaveLength(1);
  expect(shown).toContain("table[1][1] = 5");
});

test("a breakpoint that starts a new run ends the motion that came to it", async () => {
  const shown = await obeyed(workspace().folder, ")break inspect;:r", "main:b :D;:r", ",2:-C");
  expect(shown).toMatch(/job 0: running\njob 0: terminated\nall processes terminated\n$/);
});

test("absurd commands each get one line", async () => {
  const gap = " ".repeat(900_000);
  const answers = [
    ["(".repeat(900_000), "expression nested too deeply"],
    ["1".repeat(900_000), "number too large"],
    ["a$".repeat(400_000), "symbol not found: )print a shows a local variable,"],
    [`)list main${gap}x,9 9`, "no function main"],
    [`'${gap.repeat(12)}`, "a line has more than 1000000 characters"],
  ];
  const shown = await obeyed(workspace().folder, ...answers.map(([line]) => line));
  expect(
    shown
      .split("\n")
      .slice(2, -1)
      .map((line) => line.slice(0, 50).trimEnd()),
  ).toEqual(answers.map(([, answer]) => answer));
});

test("mutated commands have no shell, and write only in their own folder", async () => {
  const [{ folder }, { folder: other, path }] = [workspace(), workspace()];
  const lines = [`!touch ${path("a")}`, `:r >${path("b")}`, `)save ${path("c")}`, "$>../d", "$>"];
  const shown = await obeyed(folder, ...lines, "$<../d", "$<a\0");
  expect(shown).toMatch(/no shell here[^]*saved 0t0[^]*cannot hold a NUL/);
  expect(shown).not.toContain("cannot open");
  expect([readdirSync(folder), readdirSync(other), existsSync("../d")]).toEqual([[], [], false]);
});
