import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { writeSoff } from "../../engine/formats/soff.ts";
import type { Terminal } from "../../engine/host/terminal.ts";
import { Run, type RunSetup, type Tuning } from "../../engine/run.ts";
import { nextSlice } from "../../engine/scheduler.ts";
import { Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { walkChunk } from "../../journal/fold/walk.ts";
import { StateComparer } from "../../journal/state/compare.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { link } from "../../src/toolchain/ld/index.ts";
import { isSameValue } from "../../support/same-value.ts";
import { objectInput } from "../toolchain/assembly.ts";
import { randomProgram } from "./random-program.ts";

/** Settings under which a small program is translated and crosses many chunks, snapshots and segments. */
export const randomTuning = fc.noBias(
  fc.record({
    hot: fc.constantFrom(1, 2, 5, Infinity),
    chunkLength: fc.constantFrom(17, 64, 251, 1000),
    snapshotSpacing: fc.constantFrom(0, 0.05, 1),
    segmentChunks: fc.constantFrom(2, 5, 256),
    segmentSpacing: fc.constant(0),
  }),
);

export const randomCase = fc.record({
  source: randomProgram,
  seed: fc.nat(),
  cpus: fc.noBias(fc.constantFrom(1, 2, 2, 3, 4)),
  tuning: randomTuning,
});

export interface Case {
  source: string;
  seed: number;
  cpus: number;
  tuning: Tuning;
}

/** Numbers to be taken modulo whatever a run turns out to offer. */
export const picks = (count: number) => fc.array(fc.noBias(fc.nat()), { minLength: count, maxLength: count });

export function silentTerminal(): Terminal & { output: number[] } {
  const output: number[] = [];
  return {
    output,
    take: () => new Uint8Array(),
    ready: async () => {},
    write: (_, bytes) => output.push(...bytes) >= 0,
    isTerminal: () => false,
  };
}

export function setupOf({ source, ...settings }: Case) {
  const bytes = writeSoff(link([objectInput("random.o", source)]));
  return { ...settings, name: "a.out", bytes, terminal: silentTerminal() };
}

/** Runs to the end, stopping at each of `times` on the way. Gives the states there, and the last. */
export async function record(setup: RunSetup, journal: string | undefined, times: number[] = []) {
  const run = new Run({ ...setup, journal });
  const states = new Map<number, MachineState>();
  for (const time of times.toSorted((a, b) => a - b)) {
    await run.advance(undefined, time);
    // The state at a time includes the switch before that instruction, which a pause leaves undone.
    const { system, tables } = run.engine.machine;
    const runnable = [...tables.threads.values()].filter(
      ({ wait, job }) => !wait && !tables.jobs.get(job)!.ending,
    );
    const slice = nextSlice(system, time, runnable);
    if (slice !== undefined) run.engine.switchTo(slice);
    states.set(time, run.engine.machine.snapshot());
  }
  while ((await run.advance()).kind !== "idle");
  await run.close();
  expect(run.isOver).toBe(true);
  return { states, last: run.engine.machine.snapshot() };
}

export function withJournal<Result>(path: string, use: (journal: Journal) => Result): Result {
  const journal = new Journal(path);
  try {
    return use(journal);
  } finally {
    journal.close();
  }
}

/** Every event of a recording, in order. */
export const eventsIn = (path: string) =>
  withJournal(path, (journal) => {
    const fold = new Fold(journal);
    return [...journal.chunksFrom(0)].flatMap((chunk) => [...walkChunk(fold.machine, fold.enter(chunk))]);
  });

export function expectSameState(actual: MachineState, expected: MachineState) {
  const part = new StateComparer().difference(actual, expected);
  if (part === undefined) return;
  if (part in actual)
    expect(actual[part as "time"], `at time ${expected.time}`).toEqual(expected[part as "time"]);
  expect.fail(`the states at time ${expected.time} differ in ${part}`);
}

/**
 * Checks a property on `runs` cases, giving it paths in a scratch folder. For a longer search, TADB_CASES
 * multiplies the number of cases and TADB_SEED picks others.
 */
export async function forAll<Value>(
  runs: number,
  arbitrary: fc.Arbitrary<Value>,
  property: (value: Value, path: (name: string) => string) => Promise<void>,
) {
  const folder = mkdtempSync(join(tmpdir(), "tadb-test-"));
  const numRuns = Math.ceil(runs * Number(process.env.TADB_CASES ?? 1));
  try {
    await fc.assert(
      fc.asyncProperty(arbitrary, (value) => property(value, (name) => join(folder, name))),
      // Shrinking a whole program takes minutes.
      { numRuns, seed: Number(process.env.TADB_SEED ?? 1), endOnFailure: true, unbiased: true },
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Shows the first difference with what led up to it, not two whole runs. */
export function expectSameEvents(actual: readonly unknown[], expected: readonly unknown[]) {
  const first = expected.findIndex((event, n) => !isSameValue(event, actual[n]));
  const around = (events: readonly unknown[]) => events.slice(Math.max(0, first - 3), first + 2);
  if (first >= 0) expect(around(actual)).toEqual(around(expected));
  expect([first, actual.length]).toEqual([-1, expected.length]);
}
