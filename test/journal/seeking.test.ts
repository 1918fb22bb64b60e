import fc from "fast-check";
import { expect, test } from "vitest";
import { saveWhole } from "../../journal/file/save.ts";
import { Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { Arena } from "../../journal/state/arena.ts";
import { PageStores } from "../../journal/state/page-stores.ts";
import { Tlb } from "../../journal/state/tlb.ts";
import { overlaps } from "../../journal/stream/chunk.ts";
import { PageSummary } from "../../journal/stream/page-summary.ts";
import { eventsIn, expectSameState, forAll, randomCase, record } from "../support/random-run.ts";
import { setupOf, withJournal } from "../support/random-run.ts";

test("states reached through a checkpoint are those reached from a snapshot", () =>
  forAll(8, fc.tuple(randomCase, fc.nat()), async ([sample, pick], path) => {
    const tuning = { ...sample.tuning, snapshotSpacing: 1e6 };
    await record(setupOf({ ...sample, tuning }), path("run"));
    withJournal(path("run"), (journal) => {
      const [plain, fold] = [new Fold(journal), new Fold(journal, { beyond: 9, lead: 7 })];
      const goal = pick % journal.endTime;
      for (const time of [0, 1, 2, 7, 3, 8, 30, 31].map((back) => Math.max(0, goal - back)))
        expectSameState(fold.stateAt(time), plain.stateAt(time));
      expectSameState(fold.stateAt(journal.endTime), plain.stateAt(journal.endTime));
    });
  }));

test("outlines rule out no segment that has the instruction or the entry, in a copy too", () =>
  forAll(4, randomCase, async (sample, path) => {
    await record(setupOf(sample), path("run"));
    const source = new Journal(path("run"));
    await saveWhole(source, path("copy")).finally(() => source.close());
    const steps = eventsIn(path("run")).flatMap(({ time, event }) =>
      event.kind === "instruction" && time % 17 === 0 ? [{ time, pc: event.pc }] : [],
    );
    for (const name of ["run", "copy"])
      withJournal(path(name), (journal) => {
        for (const { time, pc } of steps) {
          const [{ summary }] = journal.chunksFrom(time + 1, ({ code }) => overlaps(code, pc, pc + 1));
          expect(summary.start).toBeLessThanOrEqual(time);
        }
        const exits = (filter?: Parameters<Journal["chunksFrom"]>[1]) =>
          [...journal.chunksBackFrom(Infinity, filter)].filter(({ summary }) => summary.kinds.includes("exit"));
        expect(exits(({ kinds }) => kinds.includes("exit")).length).toBe(exits().length);
        expect([...journal.chunksFrom(0, () => false)]).toEqual([]);
      });
  }));

test("a chunk inherits many pages, until they have paid for their misses", () => {
  const tlb = new Tlb(new Arena());
  const summary = new PageSummary(tlb);
  for (let page = 0; page < 1000; page++) tlb.fill(page, 0, false);
  summary.beginChunk(1000);
  tlb.fill(2000, 0, false);
  expect(summary.ranges).toEqual([0, 1000, 2000, 2001]);
  summary.beginChunk(1e7);
  expect([summary.ranges, tlb.entries[5]]).toEqual([[], 0]);
});

test("a page keeps its content while it is lent, and for good once an ordinary snapshot has it", () => {
  const arena = new Arena();
  const stores = new PageStores(arena);
  const write = (value: number) => {
    const frame = stores.frameToWrite(0, 0);
    arena.bytes.fill(value, frame, frame + 4096);
  };
  const freeze = () => stores.freeze().get(0)!.get(0)!;
  write(1);
  const lent = stores.lend(freeze);
  write(2);
  expect(lent.state.bytes()[0]).toBe(1);
  lent.giveBack();
  const shared = stores.lend(freeze);
  stores.freeze();
  shared.giveBack();
  write(3);
  expect(shared.state.bytes()[0]).toBe(2);
});
