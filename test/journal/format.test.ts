import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Run } from "../../engine/run.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { TABLE_NAMES } from "../../journal/state/tables.ts";
import { isSameValue } from "../../support/same-value.ts";
import { forAll, randomCase, record, setupOf } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";
import { framesOf, lastSegmentOf, Reader } from "./independent-reader.ts";

function expectRecovered(reader: Reader, state: MachineState) {
  expect(reader.time).toBe(state.time);
  expect(reader.cells).toEqual(
    Object.fromEntries(Object.entries(state.contexts).map(([id, { cells }]) => [id, cells])),
  );
  const zeros = new Int32Array(2048);
  for (const [id, { vectors = zeros }] of Object.entries(state.contexts))
    expect(isSameValue(reader.vectors[Number(id)] ?? zeros, vectors), "v registers").toBe(true);
  expect(reader.comm).toEqual(state.comm);
  for (const name of TABLE_NAMES) expect(isSameValue(reader.tables[name], state[name]), name).toBe(true);
  for (const [store, pages] of Object.entries(state.stores))
    for (const [number, page] of pages)
      expect((reader.stores[Number(store)]?.get(number) ?? Buffer.alloc(4096)).equals(page.bytes())).toBe(
        true,
      );
}

test("a reader written from docs/journal.md recovers the output and the final registers", () =>
  forAll(12, randomCase, async (sample, path) => {
    const setup = setupOf(sample);
    const { last } = await record(setup, path("run"));
    const reader = new Reader(framesOf(readFileSync(path("run"))));
    expect(reader.output).toEqual(setup.terminal.output);
    expectRecovered(reader, last);

    const { engine } = new Run(setupOf(sample));
    const finalCells: Record<number, Int32Array> = {};
    engine.entries.subscribe(({ thread, event }) => {
      if (event.kind === "thread" && event.action === "end")
        finalCells[thread] = engine.machine.cellsOf(engine.machine.row("threads", thread)).slice(0, 32);
    });
    while (engine.run(Infinity).kind !== "idle");
    expect(reader.finalCells).toEqual(finalCells);
  }));

test("it recovers a run stopped midway, from the front or from the last segment alone", () =>
  forAll(12, fc.tuple(randomCase, fc.integer({ min: 1, max: 600 })), async ([sample, time], path) => {
    const run = new Run({ ...setupOf(sample), journal: path("run") });
    await run.advance(undefined, time);
    await run.close();
    const file = readFileSync(path("run"));
    for (const frames of [framesOf(file), lastSegmentOf(file)])
      expectRecovered(new Reader(frames), run.engine.machine.snapshot());
  }));

test("it follows template ids that take two halfwords", async () => {
  const source = `.globl start\nstart:\n${"add.w #3,a1\n".repeat(33_000)}pshea 0\nmov sp,ap\nsysc #0,#1\n`;
  const path = workspace().path("run");
  await record(setupOf({ source, seed: 0, cpus: 1, tuning: {} }), path);
  const A1 = 3;
  expect(new Reader(framesOf(readFileSync(path))).finalCells[0][A1]).toBe(99_000);
});
