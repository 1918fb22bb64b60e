import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PSW } from "../../engine/isa/psw.ts";
import { parseSchedule } from "../../engine/schedule/notation.ts";
import { verify } from "../../src/analysis/verify.ts";
import { openLiveSession, openRecording } from "../../src/debugger/open.ts";
import type { Session } from "../../src/debugger/session.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { packagePath } from "../../support/files.ts";
import {
  eventsIn,
  expectSameEvents,
  expectSameState,
  forAll,
  picks,
  randomCase,
  record,
  setupOf,
  silentTerminal,
  withJournal,
} from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";

/** Runs on until the timeline's end, or for a while if a change has made it endless. */
async function finish(session: Session) {
  for (let stops = 0; session.currentThread && stops < 500; stops++)
    if ((await session.continue("forward", "job")).reason.kind === "deadlock") return;
}

/** Branches at the first moment from `pick` on, round the end, at which there is a process. */
async function branchNear(session: Session, pick: number, seed?: number) {
  for (; ; pick++) {
    await session.goTo(pick % session.endTime);
    const { currentThread, state } = session;
    if (currentThread && state!.jobs[currentThread.job].ending === null) return session.branch(seed);
  }
}

async function using(session: Session, use: (session: Session) => Promise<void>) {
  await use(session).finally(() => session.close());
}

test("unchanged branches, and theirs, have the recording's events, whatever chose its schedule", () =>
  forAll(6, fc.tuple(randomCase, picks(4), fc.boolean()), async ([sample, times, isPlain], path) => {
    const schedule = isPlain ? parseSchedule("") : undefined;
    await record({ ...setupOf(sample), schedule }, path("old"));
    const original = readFileSync(path("old"));
    await using(await openRecording(path("old"), { tuning: sample.tuning }), async (session) => {
      await branchNear(session, times[0]);
      // This one leaves a branch that has not run, so its future is its grandparent's.
      if (session.endTime > 0) await branchNear(session, times[1]);
      await finish(session);
      await branchNear(session, times[2]);
      await finish(session);
      await session.save(path("new"));
      await session.goTo(times[3] % session.endTime);
      const { state } = session;
      await session.switchTimeline(0);
      await session.goTo(state!.time);
      expectSameState(state!, session.state!);
    });
    expectSameEvents(eventsIn(path("new")), eventsIn(path("old")));
    expect(verify(path("new"))).toMatchObject({ isSound: true, complete: true });
    expect(readFileSync(path("old")).equals(original)).toBe(true);
  }));

test("a changed branch of a live run keeps its past and verifies, and the run goes on undisturbed", () =>
  forAll(5, fc.tuple(randomCase, picks(5)), async ([sample, numbers], path) => {
    const { name, bytes, ...setup } = setupOf(sample);
    const { last } = await record({ ...setupOf(sample), psw: PSW.SEQ | PSW.SQS }, path("plain"));
    const events = eventsIn(path("plain"));
    const { event } = events.findLast(
      ({ time, event }) => event.kind === "instruction" && time <= numbers[0] % last.time,
    )!;
    let branchTime = 0;
    await using(openLiveSession({ ...setup, executable: { name, bytes } }), async (session) => {
      const address = event.kind === "instruction" ? event.pc : NaN;
      await session.run({ count: 0 });
      await session.stepThread("forward");
      session.setBreakpoint({ address, count: 1, command: "" });
      await session.continue("forward", "job");
      session.deleteBreakpoint(address);
      await branchNear(session, numbers[1], numbers[2] % 2 === 0 ? numbers[2] : undefined);
      branchTime = session.endTime;
      session.writeRegister("vs", BigInt(numbers[3] % 64));
      await session.stepThread("forward", { count: 1 + (numbers[4] % 9) });
      await finish(session);
      await session.save(path("changed"));
      await branchNear(session, numbers[4] % (branchTime + 1));
      await finish(session);
      await session.save(path("repeated"));
      await session.switchTimeline(0);
      await session.goTo(session.endTime);
      await finish(session);
      await session.save(path("first"));
    });
    const before = (all: typeof events) => all.filter(({ time }) => time < branchTime);
    expectSameEvents(before(eventsIn(path("changed"))), before(events));
    expect(verify(path("changed"))).toMatchObject({ isSound: true });
    expectSameEvents(eventsIn(path("repeated")), eventsIn(path("changed")));
    expectSameEvents(eventsIn(path("first")), events);
  }));

test("a branch of a recording of format 1 saves whole", async () => {
  const old = packagePath("test/fixtures/formats/recording-1.tadb");
  const { path } = workspace();
  await using(await openRecording(old), async (session) => {
    await branchNear(session, Math.floor(session.endTime * 0.7));
    await finish(session);
    await session.save(path("new"));
  });
  expect(verify(path("new"))).toMatchObject({ isSound: true });
  expectSameEvents(eventsIn(path("new")), eventsIn(old));
});

/** A seed takes a branch off the old track at once, so that all its answers come from the recalled files. */
test.each(["engine/programs/files.c", "sysroot/programs/paths.c", "sysroot/programs/mappings.c"])(
  "%s goes on alike from any call to the host, in its old folder or an empty one",
  async (name) => {
    const [used, empty, { path }] = [workspace(), workspace(), workspace()];
    const bytes = loadProgram(packagePath("test", name));
    const setup = { name: "a.out", bytes, terminal: silentTerminal(), workingDirectory: used.folder };
    await record(setup, path("old"));
    const entries = withJournal(path("old"), (journal) =>
      [...journal.chunksFrom(0)].flatMap((chunk) => chunk.entries()),
    );
    const calls = entries.filter(({ event }) => event.kind === "host" && event.question !== "output");
    const outputAfter = (time: number) =>
      Buffer.concat(
        entries.flatMap(({ at, event }) => (at > time && event.kind === "output" ? [event.bytes] : [])),
      ).toString();
    await forAll(1, picks(2), async (numbers) => {
      for (const [n, number] of numbers.entries()) {
        const terminal = silentTerminal();
        const workingDirectory = [used, empty][n % 2].folder;
        const time = calls[number % calls.length].at - 1;
        await using(await openRecording(path("old"), { terminal, workingDirectory }), async (session) => {
          await session.goTo(time);
          await session.branch(0);
          await finish(session);
        });
        expect(Buffer.from(terminal.output).toString()).toBe(outputAfter(time));
      }
    });
    expect(readdirSync(empty.folder)).toEqual([]);
  },
);

test("a branch in the middle of a wait for typing gets the line, with or without a seed", async () => {
  const { path } = workspace({
    "wait.c": `#include <pthread.h>
      #include <stdio.h>
      _Atomic int got;
      void *reader(void *unused) { got = getchar(); return 0; }
      int main(void) { pthread_t id; pthread_create(&id, 0, reader, 0); while (!got); return got; }`,
  });
  let looks = 0;
  const take = () => (++looks < 3 ? undefined : Buffer.from("*\n"));
  const terminal = { ...silentTerminal(), take, isTerminal: () => true };
  const { last } = await record({ name: "a.out", bytes: loadProgram(path("wait.c")), terminal }, path("old"));
  await using(await openRecording(path("old")), async (session) => {
    for (const seed of [undefined, 5]) {
      await session.switchTimeline(0);
      await session.goTo(Math.floor(last.time / 2));
      expect(session.state!.threads[1].wait?.reason.for).toBe("input");
      await session.branch(seed);
      await finish(session);
    }
    const [, plain, seeded] = await session.timelines();
    expect(plain).toMatchObject({ endTime: last.time, outcome: { kind: "exited", status: 42 } });
    expect(seeded).toMatchObject({ seed: 5, outcome: { kind: "exited", status: 42 } });
  });
});
