import fc from "fast-check";
import { expect, test } from "vitest";
import { unwind } from "../../src/program/frames.ts";

const SHORT = 0x06000000;

/** Unwinds from 0x100, in a memory that holds the given rows of words. */
function framesIn(rows: Record<number, number[]>) {
  const words = new Map(
    Object.entries(rows).flatMap(([start, row]) =>
      row.map((word, index) => [Number(start) + 4 * index, word] as const),
    ),
  );
  return [...unwind((address) => words.get(address), 0x9000, 0x100)];
}

test("each frame has its caller's place and the words that were passed", () => {
  expect(
    framesIn({ 0x100: [0x9100, SHORT, 0x200, 0x114, 2, 7, 8], 0x200: [0x9200, SHORT, 0, 0x214, 0] }),
  ).toEqual([
    { pc: 0x9000, fp: 0x100, ap: 0x114, returnAddress: 0x9100, args: [7, 8] },
    { pc: 0x9100, fp: 0x200, ap: 0x214, returnAddress: 0x9200, args: [] },
  ]);
});

test("a static argument list has a count too", () => {
  expect(framesIn({ 0x40: [1, 5], 0x100: [0x9100, SHORT, 0, 0x44] })[0].args).toEqual([5]);
});

test.each([
  ["no count was pushed", [0x110, 1, 2]],
  ["ap is still the caller's", [0x11c, 0, 0, 1, 5]],
  ["the count is absurd", [0x114, 0x7fffffff]],
  ["the arguments are unmapped", [0x114, 3, 1]],
])("arguments are unknown when %s", (_, rest) => {
  expect(framesIn({ 0x100: [0x9100, SHORT, 0, ...rest] })).toMatchObject([{ args: undefined }]);
});

test("a cycle of frames is walked once", () => {
  const frames = framesIn({ 0x100: [1, SHORT, 0x200, 0], 0x200: [2, SHORT, 0x100, 0] });
  expect(frames.map(({ fp }) => fp)).toEqual([0x100, 0x200]);
});

test("words with no frame length are no frame", () =>
  expect(framesIn({ 0x100: [1, 0, 0x200, 0] })).toEqual([]));

test("unwinding rubbish ends", () => {
  const word = fc.oneof(
    fc.constant(SHORT),
    fc.nat(15).map((index) => 0x100 + 4 * index),
  );
  fc.assert(
    fc.property(
      fc.array(word, { maxLength: 16, size: "max" }),
      (row) => framesIn({ 0x100: row }).length <= row.length,
    ),
    { seed: 3 },
  );
});
