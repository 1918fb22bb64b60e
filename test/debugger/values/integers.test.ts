import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, integerOf, typeName } from "../../../src/debugger/values/index.ts";
import { programOf } from "../../../src/program/program.ts";
import { program } from "../../support/machine.ts";

// C11's sections 6.3.1 and 6.5 for ILP32, in unbounded integers.
const TYPES = ["char", "short", "int", "long", "long long"].flatMap((name, rank) =>
  [true, false].map((signed) => ({
    name: signed ? name : `unsigned ${name}`,
    rank,
    signed,
    bits: [8, 16, 32, 32, 64][rank],
  })),
);
const INT = TYPES[4];
type Type = typeof INT;
/** Without a value, evaluating it is an error. */
interface Term {
  text: string;
  type: Type;
  value: bigint | undefined;
}

const wrap = ({ signed, bits }: Type, value: bigint) =>
  signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
const promoted = (type: Type) => (type.rank < INT.rank ? INT : type);
const term = (text: string, type: Type, value: bigint | boolean | undefined): Term => ({
  text: `(${text})`,
  type,
  value: value === undefined ? undefined : wrap(type, BigInt(value)),
});

function common(one: Type, other: Type) {
  const [a, b] = [promoted(one), promoted(other)];
  if (a.signed === b.signed) return a.rank > b.rank ? a : b;
  const [signed, unsigned] = a.signed ? [a, b] : [b, a];
  if (unsigned.rank >= signed.rank) return unsigned;
  return signed.bits > unsigned.bits ? signed : TYPES[TYPES.indexOf(signed) + 1];
}

const apply = (source: string, ...operands: bigint[]) =>
  new Function("a", "b", `return ${source}`)(...operands);

function binary(operator: string, left: Term, right: Term): Term {
  const text = `${left.text} ${operator} ${right.text}`;
  const [a, b] = [left.value, right.value];
  if (operator === "&&" || operator === "||") {
    const last = a === undefined || (a !== 0n) === (operator === "||") ? a : b;
    return term(text, INT, last === undefined ? undefined : last !== 0n);
  }
  const isShift = operator === "<<" || operator === ">>";
  const type = isShift ? promoted(left.type) : common(left.type, right.type);
  const result = /^([<>]=?|[=!]=)$/.test(operator) ? INT : type;
  if (a === undefined || b === undefined) return term(text, result, undefined);
  const fails = isShift ? b < 0 || b >= type.bits : "/%".includes(operator) && b === 0n;
  return term(text, result, fails ? undefined : apply(`a ${operator} b`, wrap(type, a), wrap(type, b)));
}

const anyType = fc.constantFrom(...TYPES);
const constant = fc
  .tuple(anyType, fc.oneof(fc.bigInt(-3n, 33n), fc.bigInt(0n, 2n ** 64n - 1n)))
  .map(([type, value]) => term(`(${type.name})${BigInt.asUintN(64, value)}ull`, type, value));

const { any: anyTerm } = fc.letrec<{ any: Term }>((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    constant,
    fc
      .tuple(anyType, tie("any"))
      .map(([type, { text, value }]) => term(`(${type.name})${text}`, type, value)),
    fc
      .tuple(fc.constantFrom("-", "~", "!"), tie("any"))
      .map(([operator, { text, type, value }]) =>
        term(
          operator + text,
          operator === "!" ? INT : promoted(type),
          value === undefined ? value : apply(`${operator}a`, value),
        ),
      ),
    fc
      .tuple(tie("any"), tie("any"), tie("any"))
      .map(([test, yes, no]) =>
        term(
          `${test.text} ? ${yes.text} : ${no.text}`,
          common(yes.type, no.type),
          test.value === undefined ? undefined : (test.value ? yes : no).value,
        ),
      ),
    {
      weight: 6,
      arbitrary: fc
        .tuple(
          fc.constantFrom(..."+ - * / % & | ^ << >> < <= > >= == != && ||".split(" ")),
          tie("any"),
          tie("any"),
        )
        .map((parts) => binary(...parts)),
    },
  ),
}));

test("integer expressions have the types and values that C gives them", () => {
  const setting = programOf(program("int main(void) { return 0; }"), "a.out");
  fc.assert(
    fc.property(anyTerm, ({ text, type, value }) => {
      if (value === undefined)
        return void expect(() => evaluate(text, setting)).toThrow(/^division by zero|^cannot shift/);
      const result = evaluate(text, setting);
      expect([typeName(result.type), integerOf(result)]).toEqual([type.name, value]);
    }),
    { seed: 6, numRuns: 1500 },
  );
});
