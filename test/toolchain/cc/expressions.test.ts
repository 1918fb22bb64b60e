import fc from "fast-check";
import { expect, test } from "vitest";
import { outputOf } from "./run.ts";

const TYPES = [8, 16, 32, 64].flatMap((bits) =>
  [true, false].map((signed) => ({
    bits,
    signed,
    name: `${signed ? "signed" : "unsigned"} ${{ 8: "char", 16: "short", 32: "int", 64: "long long" }[bits]}`,
  })),
);
const INT = TYPES[4];

const wrap = (type, value) => (type.signed ? BigInt.asIntN : BigInt.asUintN)(type.bits, value);
const promote = (type) => (type.bits < 32 ? INT : type);
function common(left, right) {
  const [one, other] = [promote(left), promote(right)];
  if (one.bits !== other.bits) return one.bits > other.bits ? one : other;
  return one.signed ? other : one;
}

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};
const TESTS = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&&": (a, b) => a !== 0n && b !== 0n,
  "||": (a, b) => a !== 0n || b !== 0n,
};

/** An expression's text with the type and value that C gives it; signed overflow wraps. */
const node = (text, type, value) => ({ text: `(${text})`, type, value: wrap(type, value) });

function leaf([type, raw, form]) {
  const constant = `(${type.name})0x${BigInt.asUintN(64, raw).toString(16)}ULL`;
  const text = { constant, memory: `(${type.name}){ ${constant} }`, call: `(${type.name})same(${constant})` }[
    form
  ];
  return node(text, type, raw);
}

function unary([operator, { text, type, value }]) {
  if (operator === "!") return node(`!${text}`, INT, BigInt(value === 0n));
  if (typeof operator !== "string") return node(`(${operator.name})${text}`, operator, value);
  return node(operator + text, promote(type), operator === "-" ? -value : ~value);
}

function binary([operator, left, right]) {
  if (operator === "<<" || operator === ">>") {
    const type = promote(left.type);
    const count = right.value & BigInt(type.bits - 1);
    const value = operator === "<<" ? left.value << count : left.value >> count;
    return node(`${left.text} ${operator} (${right.text} & ${type.bits - 1})`, type, value);
  }
  const type = common(left.type, right.type);
  const [a, b] = [wrap(type, left.value), wrap(type, right.value)];
  if (b === 0n && "/%".includes(operator)) return left;
  const text = `${left.text} ${operator} ${right.text}`;
  return operator in TESTS
    ? node(text, INT, BigInt(TESTS[operator](a, b)))
    : node(text, type, ARITHMETIC[operator](a, b));
}

function conditional([choice, first, second]) {
  const text = `${choice.text} ? ${first.text} : ${second.text}`;
  return node(text, common(first.type, second.type), choice.value === 0n ? second.value : first.value);
}

const values = fc.oneof(
  fc.bigInt(-3n, 9n),
  fc.bigInt(0n, 2n ** 64n - 1n),
  fc.tuple(fc.bigInt(0n, 64n), fc.bigInt(-1n, 1n)).map(([power, near]) => 2n ** power + near),
);
const leaves = fc
  .tuple(fc.constantFrom(...TYPES), values, fc.constantFrom("constant", "memory", "memory", "call"))
  .map(leaf);
const operators = fc.constantFrom(...Object.keys(ARITHMETIC), ...Object.keys(TESTS), "<<", ">>");

function expressions(depth) {
  if (depth === 0) return leaves;
  const operand = expressions(depth - 1);
  return fc.oneof(
    leaves,
    fc.tuple(fc.constantFrom("-", "~", "!", ...TYPES), operand).map(unary),
    fc.tuple(operand, operand, operand).map(conditional),
    { weight: 6, arbitrary: fc.tuple(operators, operand, operand).map(binary) },
  );
}

test("random integer expressions have the values of a BigInt model", async () => {
  const batches = fc.array(expressions(4), { minLength: 200, maxLength: 200 });
  const agrees = async (batch) => {
    const output = await outputOf(`#include <stdio.h>
      long long same(long long n) { return n; }
      int main(void) { ${batch.map(({ text }) => `printf("%lld\\n", (long long)${text});`).join("\n")} }`);
    const lines = output.split("\n");
    batch.forEach(({ text, value }, index) =>
      expect(lines[index], text).toBe(String(BigInt.asIntN(64, value))),
    );
  };
  await fc.assert(fc.asyncProperty(batches, agrees), { seed: 1988, numRuns: 2, endOnFailure: true });
});
