import fc from "fast-check";
import { expect, test } from "vitest";
import { Bench, ENGINES, PAGE } from "../support/machine.ts";

const CARRY = 0x80000000n;

/** What each operation stores, given what was there; undefined for nothing. */
const STORED: ((old: bigint, operand: bigint, matches: boolean) => bigint | undefined)[] = [
  () => undefined,
  (_, operand) => operand,
  (_, operand) => operand,
  (_, operand, matches) => (matches ? operand : undefined),
  (old, operand) => old + operand,
  (old, operand) => old & operand,
  (old, operand) => old | operand,
  (old, operand) => old ^ operand,
  (old, operand) => ~(old & operand),
];
const [STORE, COMPARE_EXCHANGE] = [1, 3];

const GATES = STORED.flatMap((_, operation) => [0, 1, 2, 3].map((sizeCode) => ({ operation, sizeCode })));
const long = fc.bigInt({ min: 0n, max: 2n ** 64n - 1n });

test.each(Object.entries(ENGINES))("atomic gates of every size, in the %s", (_, hot) => {
  const bench = new Bench(
    GATES.map(({ operation, sizeCode }) => `sysc #0,#${0x1000 + 0x10 * operation + sizeCode}`),
    hot,
  );
  GATES.forEach(({ operation, sizeCode }, index) => {
    const bits = 8 << sizeCode;
    const low = (value: bigint) => BigInt.asUintN(bits, value);
    const merged = (register: bigint, value: bigint) => register - low(register) + low(value);
    const bytes = (value: bigint) =>
      low(value)
        .toString(16)
        .padStart(bits / 4, "0");
    let translated = false;
    const property = fc.property(long, long, long, fc.boolean(), (old, s0, other, forced) => {
      const s1 = forced ? merged(other, old) : other;
      const matches = low(s1) === low(old);
      const before = { a1: PAGE + 16, s0, s1, "@16": bytes(old) };
      const after = {
        pc: "done",
        "@16": bytes(STORED[operation](old, s0, matches) ?? old),
        s0: operation === STORE ? s0 : merged(s0, old),
        psw: operation === COMPARE_EXCHANGE && matches ? CARRY : 0n,
      };
      const outcome = bench.run(index, before);
      expect(outcome.state).toBe(bench.expected(index, before, after));
      translated ||= outcome.translated;
    });
    fc.assert(property, { seed: index, numRuns: 16 });
    expect(translated).toBe(hot !== Infinity);
  });
});
