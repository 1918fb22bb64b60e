import fc from "fast-check";
import { expect, test } from "vitest";
import { saveWhole } from "../../journal/file/save.ts";
import { Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { Arena } from "../../journal/state/arena.ts";
import { Machine } from "../../journal/state/machine.ts";
import { PageStores } from "../../journal/state/page-stores.ts";
import { Tlb } from "../../journal/state/tlb.ts";
import { overlaps } from "../../journal/stream/chunk.ts";
import { PageSummary } from "../../journal/stream/page-summary.ts";
import { Tape } from "../../journal/stream/tape.ts";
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
          [...journal.chunksBackFrom(Infinity, filter)].filter(({ summary }) =>
            summary.kinds.includes("exit"),
          );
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

function bareTape() {
  const machine = new Machine();
  machine.apply(0, { kind: "update", table: "system", id: 0, fields: { id: 0, running: 0 } });
  const tape = new Tape(machine);
  const pieces: string[] = [];
  tape.pieces.subscribe(({ kind }) => pieces.push(kind));
  return { machine, tape, pieces };
}

test("kernel events fill a chunk and bring a snapshot, with no instruction run", () => {
  const { tape, pieces } = bareTape();
  let entries = 0;
  for (; tape.room > 0; entries++)
    tape.appendEntry({ at: 0, thread: 0, between: false, event: { kind: "read", address: 0, size: 4 } });
  tape.cut();
  expect([entries, pieces]).toEqual([16_384, ["chunk", "snapshot"]]);
});

test.each([
  [100, 4],
  [1500, 6],
])("with %i changed pages, events that take no room bring a snapshot after %i chunks", (pages, chunks) => {
  const { machine, tape, pieces } = bareTape();
  for (let page = 0; page < pages; page++) machine.memory.stores.frameToWrite(0, page);
  for (let n = 0; n < 8; n++) {
    machine.time += tape.room;
    tape.cut();
  }
  expect(pieces.indexOf("snapshot")).toBe(chunks);
});

test("pages are fetched with those that are stored with them, and not with their neighbours", () => {
  const [groups, size] = [500, 4];
  const unpacked: number[] = [];
  const blobs = Array.from({ length: groups * size }, (_, page) => ({
    bytes() {
      if (unpacked.at(-1) !== page % groups) unpacked.push(page % groups);
      return new Uint8Array(4096).fill(page % 251, 0, 1);
    },
    companions: () => Array.from({ length: size }, (_, n) => blobs[(page % groups) + n * groups]),
  }));
  const arena = new Arena();
  const stores = new PageStores(arena);
  const read = (page: number) => {
    const frame = stores.frameToRead(0, page);
    expect(arena.bytes[frame + 4095]).toBe(page % 251);
  };
  stores.restore({ 0: new Map(blobs.entries()) });
  // The first few come alone.
  for (let page = 0; page < 200; page++) read(page);
  expect(unpacked.length).toBe(200);
  read(300);
  stores.discard(0, 301 + groups, 302 + groups);
  read(301);
  unpacked.length = 0;
  for (const page of [300 + groups, 301 + 2 * groups, 300 + 3 * groups]) read(page);
  expect(unpacked).toEqual([]);
  expect(stores.frameToRead(0, 301 + groups)).toBe(stores.frameToRead(1, 0));
});
