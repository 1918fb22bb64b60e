import fc from "fast-check";
import { expect, test } from "vitest";
import { Channel, Clock } from "../../../src/analysis/races/clocks.ts";
import { History, Key, keyOf } from "../../../src/analysis/races/history.ts";
import { ShadowPage } from "../../../src/analysis/races/shadow.ts";

const [THREADS, LOCKS] = [4, 2];
const KINDS = [0, Key.Write, Key.Atomic, Key.Atomic | Key.Write];

const event = fc.record({
  thread: fc.nat(THREADS - 1),
  action: fc.constantFrom("access", "access", "access", "acquire", "release"),
  lock: fc.nat(LOCKS - 1),
  site: fc.nat(9),
  kind: fc.constantFrom(...KINDS),
  word: fc.nat(1),
  bytes: fc.constantFrom(1, 2, 3, 12, 15),
  repeats: fc.nat(1),
});

/** Keeps every access, and for each thread and lock the set of all that happened before. */
function byOracle(events) {
  const threads = Array.from({ length: THREADS }, () => new Set());
  const locks = Array.from({ length: LOCKS }, () => new Set());
  const accesses = [];
  return events.map((now) => {
    const [known, lock] = [threads[now.thread], locks[now.lock]];
    if (now.action === "acquire") lock.forEach((access) => known.add(access));
    if (now.action === "release") known.forEach((access) => lock.add(access));
    if (now.action !== "access") return [];
    const rivals = accesses.filter(
      (old) =>
        !known.has(old) &&
        old.word === now.word &&
        old.bytes & now.bytes &&
        (old.kind | now.kind) & Key.Write &&
        !(old.kind & now.kind & Key.Atomic),
    );
    accesses.push(now);
    known.add(now);
    return [...new Set(rivals.map(({ site }) => site))].sort();
  });
}

function byHistory(events) {
  let sites;
  const history = new History((key, slot, time) => {
    if (events[time - 1].thread !== slot) throw new Error("the access is not that thread's");
    sites.add(key >> Key.SiteShift);
  });
  const clocks = Array.from({ length: THREADS }, (_, slot) => new Clock(slot));
  const locks = Array.from({ length: LOCKS }, () => new Channel());
  const page = new ShadowPage();
  return events.map(({ thread, action, lock, site, kind, word, bytes }, n) => {
    sites = new Set();
    if (action === "acquire") clocks[thread].acquire(locks[lock]);
    else if (action === "release") clocks[thread].release(locks[lock], n + 1);
    else history.access(page, word, keyOf(site, 4, kind) | bytes, clocks[thread], n + 1);
    return [...sites].sort();
  });
}

test("each access races with just the sites that a naive oracle finds", () => {
  const property = fc.property(fc.array(event, { maxLength: 250, size: "max" }), (drawn) => {
    const events = drawn.flatMap((one) => Array.from({ length: 1 + one.repeats }, () => ({ ...one })));
    expect(byHistory(events)).toEqual(byOracle(events));
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});

test("memory does not grow with the length of the run", () => {
  const history = new History(() => undefined);
  const [page, clocks] = [new ShadowPage(), [new Clock(0), new Clock(1)]];
  for (let time = 1; time < 50_000; time++)
    history.access(page, 0, keyOf(time % 41, 4, 0) | Key.Bytes, clocks[time % 2], time);
  expect(history.peak).toBeLessThan(300);
});
