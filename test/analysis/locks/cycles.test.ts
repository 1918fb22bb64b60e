import fc from "fast-check";
import { expect, test } from "vitest";
import { findCycles, findCyclesPaced } from "../../../src/analysis/locks/cycles.ts";
import { Lineage } from "../../../src/analysis/locks/lineage.ts";
import { LockOrder } from "../../../src/analysis/locks/lock-order.ts";

/** A nesting is a thread and its locks, the last of them wanted. A wave of threads is joined before the next starts. */
function search(nestings, waveOf = (thread) => 0 * thread, find = findCycles) {
  const [lineage, order] = [new Lineage(), new LockOrder()];
  const threads = [...new Set(nestings.map(({ thread }) => thread))];
  for (const wave of [0, 1]) {
    const eras = threads
      .filter((id) => waveOf(id) === wave)
      .map((id) => lineage.follow(id, [lineage.split(-1)]));
    lineage.follow(-1, eras);
  }
  for (const { thread, locks } of nestings) {
    const holds = locks.map(({ place, reads, site }) => ({
      thread,
      place,
      site,
      kind: reads ? "read-lock" : "mutex",
    }));
    order.note(lineage.eraOf(thread), holds.slice(0, -1), holds.at(-1), ({ place }) => place);
  }
  return find(order.nestings, lineage);
}

const clash = (a, b) => a.place === b.place && !(a.reads && b.reads);

/** Tries every row of nestings. Gives each cycle as the sites of its links. */
function bruteForce(nestings, waveOf) {
  const edges = nestings.flatMap(({ thread, locks }) =>
    locks.slice(0, -1).map((held) => ({ thread, held, all: locks.slice(0, -1), wanted: locks.at(-1) })),
  );
  const canMeet = (a, b) =>
    a.thread !== b.thread &&
    waveOf(a.thread) === waveOf(b.thread) &&
    a.held.place !== b.held.place &&
    !a.all.some((x) => b.all.some((y) => clash(x, y)));
  const grow = (row) => [
    ...(clash(row.at(-1).wanted, row[0].held) ? [row] : []),
    ...edges
      .filter((edge) => clash(row.at(-1).wanted, edge.held) && row.every((other) => canMeet(other, edge)))
      .flatMap((edge) => grow([...row, edge])),
  ];
  return edges.flatMap((edge) => grow([edge]));
}

const below = (count) => fc.noBias(fc.nat(count - 1));
const lock = fc.record({ place: below(6), reads: below(5).map((n) => n === 0), site: below(4) });
const nesting = fc.record({
  thread: below(6),
  locks: fc.uniqueArray(lock, { minLength: 2, maxLength: 3, selector: ({ place }) => place }),
});

test("the cycles found are real, and pass through all the sites that brute force finds in any", () => {
  const label = ({ held, wanted }) => `${held.site} ${wanted.site}`;
  const whole = (cycle) =>
    cycle.map((link) => `${link.held.thread ?? link.thread}:${link.held.place}:${label(link)}`).join();
  const pairs = (cycles) =>
    new Set(cycles.filter((c) => c.length === 2).map((c) => c.map(label).sort().join()));
  let long = 0;
  fc.assert(
    fc.property(
      fc.array(nesting, { minLength: 4, maxLength: 16, size: "max" }),
      below(7),
      (nestings, split) => {
        const waveOf = (thread) => (thread < split ? 0 : 1);
        const [{ cycles, isExhaustive }, expected] = [search(nestings, waveOf), bruteForce(nestings, waveOf)];
        expect(isExhaustive).toBe(true);
        expect(expected.map(whole)).toEqual(expect.arrayContaining(cycles.map(whole)));
        expect(new Set(cycles.flat().map(label))).toEqual(new Set(expected.flat().map(label)));
        expect(pairs(cycles)).toEqual(pairs(expected));
        long += cycles.filter(({ length }) => length > 2).length;
      },
    ),
    { seed: 5, numRuns: 1500 },
  );
  expect(long).toBeGreaterThan(50);
});

const range = (count) => [...Array(count).keys()];
const taking = (thread, ...places) => ({ thread, locks: places.map((place, site) => ({ place, site })) });
const ordered = (threads, locks, ...outer) =>
  range(threads).flatMap((thread) =>
    range(locks).flatMap((b) => range(b).map((a) => taking(thread, ...outer, a, b))),
  );
const ring = (threads, seats) =>
  range(threads).flatMap((t) => range(seats).map((n) => taking(t, n, (n + 1) % seats)));

test.each([
  ["1,000 philosophers", range(1000).map((n) => taking(n, n, (n + 1) % 1000)), [1000]],
  ["40 threads that each sit at 40 seats", ring(40, 40), [40]],
  ["one thread too few for a ring", ring(19, 20), []],
  ["60 accounts in order", ordered(8, 60), []],
  ["the same, and one pair the other way", [...ordered(8, 60), taking(3, 59, 0)], [2]],
  ["the same under one outer lock", [...ordered(8, 60, 99), taking(3, 99, 59, 0)], []],
])("the search is complete for %s", (_, nestings, lengths) => {
  const { cycles, isExhaustive } = search(nestings);
  expect([cycles.map(({ length }) => length), isExhaustive]).toEqual([lengths, true]);
});

test("a search can be interrupted", async () => {
  let breaths = 0;
  const breathe = () => (++breaths < 3 ? Promise.resolve() : Promise.reject(new Error("interrupted")));
  const paced = (nestings, lineage) => findCyclesPaced(nestings, lineage, breathe);
  await expect(search(ring(5, 5), undefined, paced)).rejects.toThrow("interrupted");
});
