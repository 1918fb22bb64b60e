import fc from "fast-check";
import { expect, test } from "vitest";
import { Engine } from "../../engine/engine.ts";
import { NodeHost } from "../../engine/host/node-host.ts";
import { Sandbox } from "../../engine/host/sandbox.ts";
import type { Entry } from "../../journal/events.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { walkChunk } from "../../journal/fold/walk.ts";
import { Machine } from "../../journal/state/machine.ts";
import { MARK_MASK } from "../../journal/state/written-bytes.ts";
import { mayHaveWritten, membersOf } from "../../journal/stream/chunk.ts";
import { isBlock } from "../../journal/stream/template.ts";
import { verify } from "../../src/analysis/verify.ts";

import {
  eventsIn,
  expectSameEvents,
  expectSameState,
  forAll,
  picks,
  randomCase,
  randomTuning,
  record,
  setupOf,
  silentTerminal,
  withJournal,
} from "../support/random-run.ts";

test("the fold at any time, sought in any order, is the engine's state at that time", () =>
  forAll(20, fc.tuple(randomCase, picks(25)), async ([sample, numbers], path) => {
    const setup = setupOf(sample);
    const { last } = await record(setup, path("whole"));
    const times = numbers.map((number) => number % last.time);
    const { states } = await record(setup, path("paused"), times);
    states.set(last.time, last);
    for (const name of ["whole", "paused"])
      withJournal(path(name), (journal) => {
        const fold = new Fold(journal);
        for (const time of [last.time, ...times]) expectSameState(fold.stateAt(time), states.get(time)!);
      });
  }));

test("a chunk's summary covers every byte that it writes, and few others", () =>
  forAll(10, fc.tuple(randomCase, randomTuning), async ([sample, tuning], path) => {
    await record({ ...setupOf(sample), tuning }, path("run"));
    withJournal(path("run"), (journal) => {
      const fold = new Fold(journal);
      for (const chunk of journal.chunksFrom(0)) {
        const written = new Set<number>();
        for (const { event } of walkChunk(fold.machine, fold.enter(chunk)))
          if (event.kind === "write") event.bytes.forEach((_, n) => written.add(event.address + n));
        expect([...written].filter((at) => !mayHaveWritten(chunk.summary, at, at + 1))).toEqual([]);
        const ends = chunk.summary.written!.map((at, n) => at - (n % 2));
        const marked = new Set([...written].map((at) => at & MARK_MASK));
        expect(ends.filter((at) => !marked.has(at & MARK_MASK))).toEqual([]);
      }
    });
  }));

test("an engine started from the fold continues identically under its own scheduler", () =>
  forAll(20, fc.tuple(randomCase, picks(3)), async ([sample, numbers], path) => {
    const { last } = await record(setupOf(sample), path("run"));
    withJournal(path("run"), (journal) => {
      const recorded = [...journal.chunksFrom(0)].flatMap((chunk) => chunk.entries());
      for (const time of numbers.map((number) => number % last.time)) {
        const machine = new Machine();
        machine.restore(new Fold(journal).stateAt(time));
        const engine = new Engine(machine, new NodeHost(new Sandbox(".", []), silentTerminal()), {
          hot: sample.tuning.hot,
        });
        const entries: Entry[] = [];
        engine.entries.subscribe((entry) => entries.push(entry));
        while (engine.run(Infinity).kind !== "idle");
        expectSameEvents(
          entries,
          recorded.filter(({ at }) => at > time),
        );
        expectSameState(machine.snapshot(), last);
      }
    });
  }));

test("the interpreter and the translator give the same events, however the run is cut up", () =>
  forAll(30, fc.tuple(randomCase, randomTuning), async ([sample, other], path) => {
    const setup = setupOf(sample);
    const interpreted = await record(
      { ...setup, tuning: { ...sample.tuning, hot: Infinity } },
      path("interpreted"),
    );
    const translated = await record(
      { ...setup, tuning: { ...other, hot: Math.min(other.hot, 3) } },
      path("translated"),
    );
    expectSameEvents(eventsIn(path("translated")), eventsIn(path("interpreted")));
    expectSameState(translated.last, interpreted.last);
  }));

test("an unrecorded run ends as the recorded one does, and the recording verifies", () =>
  forAll(12, randomCase, async (sample, path) => {
    const [recorded, unrecorded] = [setupOf(sample), setupOf(sample)];
    const { last } = await record(recorded, path("run"));
    expectSameState((await record(unrecorded, undefined)).last, last);
    expect(unrecorded.terminal.output).toEqual(recorded.terminal.output);
    expect(verify(path("run"))).toEqual({ isSound: true, instructions: last.time, complete: true });
  }));

test("the random programs reach what the properties are about", async () => {
  const seen = new Set<string>();
  await forAll(25, randomCase, async (sample, path) => {
    await record(setupOf(sample), path("run"));
    for (const { event } of eventsIn(path("run"))) {
      seen.add(event.kind === "sync" ? event.operation : event.kind === "thread" ? event.action : event.kind);
      if (event.kind === "register" && event.values !== undefined) seen.add("vectors");
      if (event.kind === "read" && (event.address % 4096) + event.size > 4096) seen.add("page crossing");
    }
    withJournal(path("run"), (journal) => {
      for (const { place, summary, templates } of journal.chunksFrom(0)) {
        if (place.segment > 0) seen.add("segments");
        if ([...membersOf(summary.templates)].some((id) => isBlock(templates().get(id)))) seen.add("blocks");
      }
    });
  });
  const kernel = ["spawn", "pfork", "join", "fork", "wait", "block", "wake", "fault", "killed", "output"];
  const wanted = [...kernel, "comm", "sndr", "vectors", "page crossing", "segments", "blocks"];
  expect(wanted.filter((what) => !seen.has(what))).toEqual([]);
});
