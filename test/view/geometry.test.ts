import fc from "fast-check";
import { expect, test } from "vitest";
import { overlaid } from "../../src/view/page/layout.ts";
import { lengthOf, ticksOf, zoomed } from "../../src/view/page/range.ts";

const SEEDED = { seed: 1, numRuns: 200 };
const WHOLE = { from: 1000, to: 1e9 };

test("any zooming keeps at least one instruction in sight, and stays within the run", () => {
  const zoom = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.double({ min: 0, max: 1, noNaN: true }));
  fc.assert(
    fc.property(fc.array(zoom), (zooms) => {
      let range = WHOLE;
      for (const [power, share] of zooms)
        range = zoomed(range, 2 ** power, range.from + share * lengthOf(range), WHOLE);
      expect(lengthOf(range)).toBeGreaterThan(0.999);
      expect(range.from).toBeGreaterThanOrEqual(WHOLE.from);
      expect(range.to).toBeLessThan(WHOLE.to + 0.001);
    }),
    SEEDED,
  );
});

test("ticks are round, and never between instructions", () => {
  expect(ticksOf({ from: 0, to: 1e9 }, 4)).toEqual([0, 5e8, 1e9]);
  expect(ticksOf({ from: 1205.5, to: 1207 }, 10)).toEqual([1206, 1207]);
  expect(ticksOf({ from: 990, to: 1100 }, 6)).toEqual([1000, 1020, 1040, 1060, 1080, 1100]);
});

test("in a shared row, each instant shows the upper span if there is one, and else the lower", () => {
  const row = (name: string) =>
    fc.array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 9 })), { maxLength: 6 }).map((parts) => {
      let end = 0;
      return parts.map(([gap, length], n) => ({
        name: name + n,
        start: end + gap,
        end: (end += gap + length),
      }));
    });
  const at = (spans, time) =>
    spans.filter(({ start, end }) => start <= time && time < end).map(({ name }) => name);
  fc.assert(
    fc.property(row("under"), row("over"), (under, over) => {
      const both = overlaid(under, over);
      for (let time = 0; time < 72; time++)
        expect(at(both, time)).toEqual([...at(over, time), ...at(under, time)].slice(0, 1));
    }),
    SEEDED,
  );
});
