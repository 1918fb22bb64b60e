import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PSW } from "../../engine/isa/psw.ts";
import { openLiveSession, openRecording } from "../../src/debugger/open.ts";
import type { Direction, LineDepth, Session } from "../../src/debugger/session.ts";
import { backtrace } from "../../src/program/backtrace.ts";
import { buildProgram, loadProgram } from "../../src/toolchain/build.ts";
import { SourceFile } from "../../src/toolchain/source.ts";
import { packagePath } from "../../support/files.ts";
import { expectSameState, forAll, record, silentTerminal } from "../support/random-run.ts";

const FOLDER = packagePath("test/program/stepping");

function here(session: Session) {
  const { state, currentThread: thread } = session;
  const frames = backtrace(state!, thread!).filter(({ isLibrary }) => !isLibrary);
  const [{ function: name, line, fp }] = frames;
  return { time: state!.time, thread: thread!.id, place: `${name} ${line}`, fp, depth: frames.length };
}

test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".walk")))(
  "line steps end where gdb's step and next do in %s",
  async (name) => {
    const bytes = loadProgram(`${FOLDER}/${name.replace(/walk$/, "c")}`);
    const session = openLiveSession({ executable: { name: "a.out", bytes }, terminal: silentTerminal() });
    const expected = readFileSync(`${FOLDER}/${name}`, "utf8").trim().split("\n");
    await session.stepLine("forward", "over");
    const { time } = session.state!;
    for (const where of ["live", "past"]) {
      const walk = [];
      for (const command of expected.map((row) => row.split(" ")[0])) {
        await session.stepLine("forward", command === "step" ? "into" : "over");
        walk.push(`${command} ${here(session).place}`);
      }
      expect(walk, where).toEqual(expected);
      await session.goTo(time);
    }
    await session.close();
  },
);

const PRELUDE = `#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
int sum;
jmp_buf back;
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
int fib(int n) {
  if (n < 2)
    return n;
  return fib(n - 1) + fib(n - 2);
}
int down(int n) { return n ? down(n - 1) + 1 : 0; }
void find(int n) {
  for (int i = 0; ; i++) if (i == n) return;
}
int order(const void *a, const void *b) {
  return *(int *)a - *(int *)b;
}
void handle(int signal) {
  sum += signal;
}
void dive(int n) {
  if (n == 0)
    longjmp(back, 1);
  dive(n - 1);
}
void *work(void *rounds) {
  for (int i = 0; i < (int)rounds; i++) {
    pthread_mutex_lock(&lock);
    sum += down(1);
    pthread_mutex_unlock(&lock);
  }
  return 0;
}
`;

const PARTS: ((n: number, id: number) => string)[] = [
  (n) => `sum += fib(${n});`,
  (n) => `sum += down(${n}) + down(1);`,
  (n) => `find(${700 * n});`,
  (n) => `for (int i = 0; i < ${600 * n}; i++) sum ^= i;`,
  (n) => `for (int i = 0; i < ${n}; i++) sum += down(i);`,
  (n) => `for (int i = 0; i < 4; i++) {\nif (i == ${n})\nbreak;\nif (i & 1) continue;\nsum++;\n}`,
  (n) => `switch (${n} + (sum & 1)) {\ncase 1:\nsum++;\ncase 2:\nsum--;\nbreak;\ndefault:\nsum = 3;\n}`,
  (n, id) => `sum = 0;\nagain${id}:\nif (++sum < ${n})\ngoto again${id};`,
  (n) => `int all[] = {3, ${n}, 1};\nqsort(all, 3, sizeof(int), order);`,
  () => `signal(SIGUSR1, handle);\nraise(SIGUSR1);`,
  (n) => `if (!setjmp(back))\ndive(${n});\nelse\nsum++;`,
  (n) => `pthread_t t;\npthread_create(&t, 0, work, (void *)${n});\nwork((void *)2);\npthread_join(t, 0);`,
  (n) => `if (fork() == 0) {\nsum = fib(${n});\n_exit(0);\n}\nwait(0);`,
];

const randomProgram = fc.record({
  parts: fc.array(fc.tuple(fc.nat(PARTS.length - 1), fc.nat(3)), { minLength: 4, maxLength: 7 }),
  seed: fc.nat(1000),
  chunk: fc.constantFrom(97, 1000, 1 << 20),
});

/** The current thread's stops until it ends or the start is reached. */
async function walk(session: Session, direction: Direction, depth: LineDepth) {
  const { id } = session.currentThread!;
  for (const stops = []; ;) {
    const { reason } = await session.stepLine(direction, depth);
    if (reason.kind === "signal") continue;
    if (reason.kind !== "arrived" || session.currentThread?.id !== id) return stops;
    stops.push(here(session));
  }
}

test("line steps visit the same moments live, in the past and backward, and leave the schedule alone", () =>
  forAll(6, randomProgram, async ({ parts, seed, chunk }, path) => {
    const body = parts.map(([part, n], id) => `{\n${PARTS[part](n, id)}\n}\n`).join("");
    const bytes = buildProgram(new SourceFile("a.c", `${PRELUDE}int main(void) {\n${body}return 0;\n}\n`));
    const setup = { seed, terminal: silentTerminal(), tuning: { chunkLength: chunk } };
    const live = openLiveSession({ ...setup, executable: { name: "a.out", bytes } });
    await live.run({ count: 0 });
    const liveStops = await walk(live, "forward", "into");
    await live.save(path("run"));
    const free = await record({ ...setup, name: "a.out", bytes, psw: PSW.SEQ | PSW.SQS }, undefined);
    expectSameState(live.state!, free.last);
    await live.close();

    const session = await openRecording(path("run"));
    const births = new Map([[0, 0]]);
    for (const piece of (await session.recorded()).chunksFrom(0))
      for (const { at, thread, event } of piece.entries())
        if (event.kind === "thread" && event.action === "start") births.set(thread, at);
    for (const [id, birth] of births) {
      const goTo = async (time: number) => {
        await session.goTo(time);
        session.focus(session.state!.threads[id].job, session.state!.threads[id].number);
      };
      await goTo(birth);
      const stops = await walk(session, "forward", "into");
      if (id === 0) expect(stops).toEqual(liveStops);
      await goTo(stops.at(-1)!.time);
      expect(await walk(session, "backward", "into")).toEqual(stops.slice(0, -1).reverse());
      if (id !== 0)
        expect(body.split("\n")[Number(here(session).place.slice(5)) - 39]).toMatch(/fork|create/);

      // Over calls, the outermost routine's own lines are left.
      const outermost = stops.filter(({ fp }) => fp === stops[0].fp);
      await goTo(stops[0].time);
      expect(await walk(session, "forward", "over")).toEqual(outermost.slice(1));
      await goTo(outermost.at(-1)!.time);
      expect(await walk(session, "backward", "over")).toEqual(outermost.slice(0, -1).reverse());
    }
    await session.close();
  }));

test.each([
  ["returns", "if (n == 99) longjmp(back, 1);", "walk 9"],
  ["is left by longjmp", "if (++calls == 3000) longjmp(back, 1);", "main 13"],
])("a step over a recursive call that %s is not lost in it", async (_, escape, place) => {
  const source = `#include <setjmp.h>
jmp_buf back; int calls;
void walk(int n) {
  ${escape}
  if (n > 0) {
    walk(n - 1); walk(n - 1);
  }

}
int main(void) {
  if (!setjmp(back))
    walk(11);
  return 0;
}`;
  const bytes = buildProgram(new SourceFile("a.c", source));
  const setup = { terminal: silentTerminal(), tuning: { chunkLength: 5000 } };
  const session = openLiveSession({ ...setup, executable: { name: "a.out", bytes } });
  await session.stepLine("forward", "into", { count: 5 });
  const start = here(session);
  await session.stepLine("forward", "over");
  const end = here(session);
  expect([start.place, end.place, end.depth]).toEqual(["walk 6", place, place === "walk 9" ? 2 : 1]);
  await session.stepLine("backward", "over");
  expect(here(session).place).toBe(place === "walk 9" ? "walk 6" : "main 12");
  await session.goTo(start.time);
  await session.stepLine("forward", "over");
  expect(here(session)).toEqual(end);
  await session.close();
});

test("a step in an endless loop on one line can be interrupted", async () => {
  const bytes = buildProgram(new SourceFile("a.c", "int n;\nint main(void) {\n  for (;;) n++;\n}\n"));
  const session = openLiveSession({ executable: { name: "a.out", bytes }, terminal: silentTerminal() });
  await session.stepLine("forward", "into");
  const start = here(session);
  setTimeout(() => session.interrupt(), 30);
  expect((await session.stepLine("forward", "into")).reason.kind).toBe("signal");
  await session.stepLine("backward", "into");
  expect(here(session)).toEqual(start);
  await session.close();
});
