import { expect, test } from "vitest";
import { outputOf } from "./run.ts";

const repeat = (count, piece, separator = "") =>
  Array.from({ length: count }, (_, n) => piece(n)).join(separator);
const program = (body, before = "") =>
  `#include <stdio.h>\n${before}\nint one = 1;\nint same(int n) { return n; }\nint main(void) { ${body} }`;

test("long chains cost no stack", async () => {
  const body = `int x = 4321, r = -1;
    ${repeat(6000, (n) => `if (x == ${n}) r = ${2 * n};`, " else ")}
    printf("%d %d", r, ${repeat(12000, () => "one", " + ")});
    printf(" %d %d", ${repeat(6000, () => "one", " && ")}, (${repeat(6000, () => "r++", ", ")}));
    printf(" %d", table[29999]);`;
  const table = `int table[] = { ${repeat(30000, (n) => n * 3, ",")} };`;
  expect(await outputOf(program(body, table))).toBe("8642 12000 1 14641 89997");
});

test.each([1, 1009])("a switch of 1,000 cases, %i apart", async (gap) => {
  const pick = `int pick(int n) { switch (n) { ${repeat(1000, (n) => `case ${(n - 500) * gap}: return ${n};`)} } return -1; }`;
  const body = `int n, wrong = 0;
    for (n = 0; n < 1000; n++) wrong += pick((n - 500) * ${gap}) != n;
    printf("%d %d %d", wrong, pick(500 * ${gap}), pick(-501 * ${gap}));`;
  expect(await outputOf(program(body, pick))).toBe("0 -1 -1");
});

test.each([
  ["int", "one"],
  ["int", "same(one)"],
  ["long long", "one"],
  ["double", "same(one)"],
  ["double", "one"],
])("deep expressions of %s over %s spill", async (type, leaf) => {
  const depth = 200;
  const expression = `${repeat(depth, (n) => `(${type})${leaf} * ${n * n} - (`)}0${")".repeat(depth)}`;
  let expected = 0;
  for (let n = depth - 1; n >= 0; n--) expected = n * n - expected;
  expect(await outputOf(program(`printf("%d", (int)(${expression}));`))).toBe(String(expected));
});
