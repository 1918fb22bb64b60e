import fc from "fast-check";
import { expect, test } from "vitest";
import { Activity } from "../../../src/analysis/activity/index.ts";
import { program } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";
import { windowsOf } from "../../support/windows.ts";
import { exported, fine, fixture, opened, recorded } from "./support.ts";

const outline = ({ calls }) =>
  calls
    .toSorted((a, b) => a.start - b.start || a.depth - b.depth)
    .map(({ name, depth }) => ".".repeat(depth) + name);
const waits = ({ states }) => states.flatMap(({ waitsFor }) => waitsFor ?? []);
const brief = ({ kind, name, from, to }) => `${from.thread}>${to.thread} ${kind}${name ? ` ${name}` : ""}`;

test.each([1, 2, 3])("each hand-off has its arrow, wait and lock, under seed %i", async (seed) => {
  const activity = new Activity(await recorded(fixture("activity/relay.c"), { seed }));
  const { jobs, marks } = activity.lanes();
  expect(
    jobs.map(({ pid, program, threads }) => [pid, program, threads.map(({ routine }) => routine)]),
  ).toEqual([
    [1000, "a.out", ["main", "helper"]],
    [1001, "a.out", ["feed_child"]],
  ]);
  expect(marks.map(({ text }) => text)).toEqual(["job 1 exits with status 3", "job 0 exits with status 0"]);
  const { lanes, arrows, fidelity } = await fine(activity);
  expect(Object.values(fidelity)).toEqual(["exact", "exact", "exact", "exact"]);
  expect(arrows.map(brief)).toEqual([
    ...["0>1 create", "0>1 lock gate", "0>1 condition filled", "0>1 semaphore baton", "1>0 join"],
    ...["0>2 fork", "0>2 pipe", "2>0 wait"],
  ]);
  expect(waits(lanes[1])).toEqual(["mutex gate", "condition filled", "semaphore baton"]);
  expect(waits(lanes[2])).toEqual(["data in a pipe"]);
  expect(lanes.map(({ locks }) => locks.map(({ name }) => name))).toEqual([
    ["gate", "account.lock"],
    ["gate", "account.lock", "account.lock"],
    [],
  ]);
  expect(outline(lanes[2])).toEqual(["main", ".feed_child", "..fork", "..read", ".._exit"]);
});

test("callbacks, longjmp, handlers and a crash leave the calls that the source says", async () => {
  const journal = await recorded(fixture("activity/detours.c"));
  const activity = new Activity(journal);
  expect(outline((await fine(activity)).lanes[0])).toEqual([
    ...["main", ".qsort", "..compare", ".setjmp", ".dive", "..dive", "...longjmp"],
    ...[".signal", ".raise", "..caught", "...leaf", ".leaf", ".crash"],
  ]);
  expect(activity.lanes().marks).toEqual([
    {
      kind: "crash",
      time: journal.endTime,
      thread: 0,
      text: expect.stringContaining("bus error"),
    },
  ]);
});

test("spawned threads have arrows from the spawn, through a register, and to the last join", async () => {
  const activity = new Activity(await recorded(fixture("activity/team.s"), { cpus: 3 }));
  const { arrows, lanes } = await fine(activity);
  const { threads } = activity.lanes().jobs[0];
  const last = threads.find(({ end }) => end === activity.lanes().end).id;
  const others = [0, 1, 2].filter((id) => id !== last);
  const takers = lanes.toSorted((a, b) => a.locks[0].start - b.locks[0].start).map(({ thread }) => thread);
  expect(arrows.map(brief).sort()).toEqual(
    [
      ...["0>1 spawn", "0>2 spawn", ...others.map((id) => `${id}>${last} join`)],
      ...[0, 1].map((n) => `${takers[n]}>${takers[n + 1]} comm $h1`),
    ].sort(),
  );
  for (const lane of lanes) {
    expect(outline(lane)).toEqual(["main", ".pause"]);
    expect(lane.locks).toMatchObject([{ name: "$h1", kind: "communication register" }]);
  }
});

test("a wait that times out is no hand-off, and a deadlock is marked", async () => {
  const journal = await recorded(
    program(`#include <pthread.h>
      #include <semaphore.h>
      #include <time.h>
      sem_t never; volatile int done;
      void *spin(void *p) { while (!done) {} return p; }
      int main(void) {
        pthread_t t; struct timespec soon;
        pthread_create(&t, 0, spin, 0);
        clock_gettime(CLOCK_REALTIME, &soon); soon.tv_nsec += 4000;
        sem_timedwait(&never, &soon);
        done = 1;
        sem_wait(&never);
      }`),
  );
  const activity = new Activity(journal);
  const { lanes, arrows } = await fine(activity);
  expect(waits(lanes[0])[0]).toBe("semaphore never");
  expect(arrows.map(brief)).toEqual(["0>1 create"]);
  expect(activity.lanes().marks).toEqual([
    { kind: "deadlock", time: journal.endTime, thread: 0, text: "job 0/0 waits for semaphore _never" },
  ]);
});

function cut({ lanes }, from, to) {
  const part = (spans) =>
    spans
      .map((span) => ({
        ...span,
        row: undefined,
        start: Math.max(from, span.start),
        end: Math.min(to, span.end),
      }))
      .filter(({ start, end }) => start < end)
      .map((span) => JSON.stringify(span))
      .sort();
  return lanes
    .map(({ thread, states, calls, locks }) => ({
      thread,
      states: part(states),
      calls: part(calls),
      locks: part(locks),
    }))
    .filter(({ states }) => states.length > 0);
}

test.each(["activity/relay.c", "activity/detours.c", "activity/team.s"])(
  "any part of %s is pictured as it is in the whole",
  async (name) => {
    const journal = await recorded(fixture(name), { tuning: { chunkLength: 700 } });
    const activity = new Activity(journal);
    const whole = await fine(activity);
    const time = fc.integer({ min: 0, max: journal.endTime });
    const check = fc.asyncProperty(time, time, async (a, b) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      const part = await fine(activity, from, to);
      expect(cut(part, -1, Infinity)).toEqual(cut(whole, from, to));
      const isInside = (arrow) =>
        arrow.to.time < to && from <= (arrow.kind === "comm" ? arrow.from : arrow.to).time;
      expect(part.arrows).toEqual(whole.arrows.filter(isInside));
    });
    await fc.assert(check, { seed: 1, numRuns: Number(process.env.ACTIVITY_RUNS ?? 40) });
  },
);

test("a window shows what the whole run does", async () => {
  const path = workspace().path("run.tadb");
  const setup = {
    name: "a.out",
    bytes: fixture("activity/relay.c"),
    args: [],
    seed: 1,
    cpus: 2,
    journal: path,
  };
  const windows = await windowsOf(setup, 6);
  const whole = await fine(new Activity(opened(path)));
  expect(windows.length).toBeGreaterThan(3);
  for (const { path, start } of windows) {
    const journal = opened(path);
    const activity = new Activity(journal);
    expect(cut(await fine(activity), -1, Infinity)).toEqual(cut(whole, start, journal.endTime));
    expect(activity.lanes().notes).toContain(`What came before 0t${start} is not here.`);
    for (const { id, routine } of activity.lanes().jobs[0]?.threads ?? [])
      expect(routine).toBe(["main", "helper"][id]);
    await exported(journal, { races: true });
  }
});

test("where the past of locks is not read, the picture says so, invents none, and can be made exact", async () => {
  const journal = await recorded(fixture("activity/tellers.c"), {
    args: ["25"],
    tuning: { chunkLength: 900 },
  });
  const hasty = new Activity(journal, { lockPast: 0 });
  const whole = await fine(new Activity(opened(journal.file.path)));
  expect(whole.fidelity.locks).toBe("exact");
  for (let from = 3000; from < journal.endTime - 3000; from += 131) {
    const part = await fine(hasty, from, from + 400);
    expect(part.fidelity.locks).toBe("partial");
    const [found, truth] = [cut(part, -1, Infinity), cut(whole, from, from + 400)];
    found.forEach(({ locks }, n) => expect(truth[n].locks).toEqual(expect.arrayContaining(locks)));
    const released = (locks) => locks.filter((span) => JSON.parse(span).end < from + 400);
    found.forEach(({ locks }, n) => expect(released(locks)).toEqual(released(truth[n].locks)));
  }
  await hasty.studyLocks();
  const exact = await fine(hasty, 8000, 8400);
  expect([exact.fidelity.locks, cut(exact, -1, Infinity)]).toEqual(["exact", cut(whole, 8000, 8400)]);
});

test("a picture's size follows its columns, and a wide one marks its guesses", async () => {
  const journal = await recorded(fixture("activity/tellers.c"), {
    args: ["2000"],
    tuning: { chunkLength: 50_000 },
  });
  const request = { from: 0, to: Infinity, columns: 20 };
  const played = await new Activity(journal).picture(request);
  expect(played.fidelity).toMatchObject({ calls: "merged", locks: "merged" });
  for (const { states, calls } of played.lanes.slice(1)) {
    const rows = [states, ...[0, 1, 2].map((depth) => calls.filter((call) => call.depth === depth))];
    for (const row of rows) expect(row.length).toBeLessThanOrEqual(2 * 20 + 1);
    const deepest = calls.filter(({ name }) => name !== "teller" && name !== "racer");
    expect(deepest.reduce((sum, { merged }) => sum + (merged ?? 1), 0)).toBe(5 * 2000);
  }
  const wide = await new Activity(journal, { played: 1000 }).picture(request);
  expect(wide.fidelity).toEqual({ states: "merged", calls: "sampled", locks: "sampled", arrows: "partial" });
  const times = ({ lanes }) =>
    lanes.map(({ states }) => states.map(({ start, end, state }) => [start, end, state]));
  expect(times(wide)).toEqual(times(played));
  expect(wide.lanes.flatMap(({ calls, locks }) => [...calls, ...locks]).every(({ sampled }) => sampled)).toBe(
    true,
  );
  expect(wide.lanes.map(({ calls }) => calls[0].name)).toEqual(["main", "teller", "racer", "racer"]);

  const sampled = await new Activity(journal, { played: 1000, entries: 100 }).picture(request);
  expect(sampled.fidelity.states).toBe("sampled");
  const lives = new Activity(journal).lanes().jobs[0].threads;
  for (const [n, { states }] of sampled.lanes.entries()) {
    expect(states.every((span) => span.sampled)).toBe(true);
    expect([states[0].start, states.at(-1).end]).toEqual([lives[n].birth, lives[n].end]);
  }
});

test("a picture can be called off, and the next is sound", async () => {
  const activity = new Activity(await recorded(fixture("activity/relay.c")));
  const request = { from: 0, to: Infinity, columns: 100 };
  const [off, on] = [
    activity.picture({ ...request, signal: AbortSignal.abort("gone") }),
    activity.picture(request),
  ];
  await expect(off).rejects.toBe("gone");
  expect((await on).lanes).toHaveLength(3);
  expect((await activity.picture({ ...request, threads: [1] })).lanes.map(({ thread }) => thread)).toEqual([
    1,
  ]);
  expect((await activity.picture({ ...request, from: 1e12 })).lanes).toEqual([]);
  await expect(activity.picture({ ...request, from: NaN })).rejects.toThrow("must be numbers");
});
