import { existsSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatSchedule, parseSchedule, type Schedule } from "../../engine/schedule/notation.ts";
import { explore, type ExploreOptions } from "../../src/analysis/explore/explore.ts";
import { Ledger } from "../../src/analysis/explore/ledger.ts";
import { packagePath } from "../../support/files.ts";
import { program } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

const corpus = (name: string) => readFileSync(packagePath("test/corpus", `${name}.c`), "utf8");
const search = (source: string, options: ExploreOptions = {}, workingDirectory?: string) =>
  explore({ name: "test.c", bytes: program(source), workingDirectory }, { workers: 1, runs: 40, ...options });

/** A program in which `main` starts `other`, does its own part, joins, and ends with `last`. */
const pair = (other: string, main: string, last = "return 0;") => `
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
volatile int x;
void *other(void *unused) { ${other} return 0; }
int main(void) { pthread_t t; pthread_create(&t, 0, other, 0); ${main} pthread_join(t, 0); ${last} }`;

describe("explore", { timeout: 60_000 }, () => {
  test.each([
    ["lost-update", "signal", 1],
    ["lock-order", "deadlock", 1],
    ["sleep-as-sync", "signal", 0],
    ["two-preemptions-20", "signal", 2],
  ])("finds %s and shrinks it", async (name, kind, preemptions) => {
    const { finding } = await search(corpus(`buggy/${name}`), { runs: 10_000 });
    expect(finding).toMatchObject({ failure: { kind }, preemptions, holdsOnTerminal: true });
  });

  test("takes a child's abort for a failure", async () => {
    const { finding } = await search(pair("", "if (fork() == 0) assert(x); wait(0);"));
    expect(finding?.failure).toMatchObject({ kind: "signal", signal: 6, job: 1 });
  });

  test("switches in the middle of memcpy", async () => {
    const { finding } = await search(corpus("buggy/torn-memcpy"));
    expect(finding?.switches).toContainEqual(
      expect.objectContaining({ kind: "preemption", inside: "memcpy" }),
    );
  });

  test.each([
    ["spins for a sleeper", pair("sleep(1); x = 1;", "while (!x);")],
    ["counts while it spins", pair("sleep(1); x = 1;", "unsigned n = 0; while (!x) n++; x = n;")],
    ["spins for a long sleeper", pair("sleep(60); x = 1;", "while (!x);")],
    ["has a watchdog", pair("usleep(10); x = 1;", "alarm(5); while (!x) sched_yield();")],
    ["kills its child", pair("", "int p = fork(); if (!p) pause(); kill(p, SIGKILL); wait(0);")],
  ])("does not blame a program that %s", async (_, source) => {
    expect(await search(source, { runs: 10 })).toMatchObject({ schedules: 10, finding: undefined });
  });

  test("takes output, races and endless runs for failures as asked", async () => {
    const racy = pair('x = 1; puts("a");', 'x = 2; puts("b");');
    const kindOf = async (source: string, options: ExploreOptions) =>
      (await search(source, options)).finding?.failure.kind;
    expect(await kindOf(racy, {})).toBeUndefined();
    expect(await kindOf(racy, { compareOutput: true })).toBe("output");
    expect(await kindOf(racy, { races: true })).toBe("race");
    expect(await kindOf(pair("x = 1;", "while (x);"), { maxInstructions: 100_000 })).toBe("limit");
  });

  test("gives each run the same input and the same files", async () => {
    const { folder, path } = workspace();
    const writes = 'assert(getchar() == 65 && access("made", 0) != 0); fclose(fopen("made", "w"));';
    const readInput = () => Promise.resolve(Buffer.from("A"));
    expect((await search(pair(writes, ""), { runs: 20, readInput }, folder)).finding).toBeUndefined();
    expect(existsSync(path("made"))).toBe(false);
  });

  test("prints a schedule that fails under run, record and the debugger", () => {
    const source = pair('puts("a"); x++;', 'puts("b"); x++;', "assert(x == 2); return 0;");
    const { tadb, path } = workspace({ "a.c": source });
    const found = tadb(["explore", "a.c"]);
    expect(found.status).toBe(1);
    expect(found.stdout).toMatch(/is preempted in \w+ at a\.c:\d+[^]*x\+\+;[^]*tadb replay a\.tadb\n$/);
    expect(tadb(["verify", "a.tadb"]).status).toBe(0);
    const schedule = /--schedule (\S+)/.exec(found.stdout)![1];
    writeFileSync(path("switches"), `# a comment\n${schedule}\n`);
    expect(tadb(["run", "--schedule", "plain", "a.c"]).status).toBe(0);
    expect(tadb(["run", "--schedule", schedule, "a.c"]).status).toBe(134);
    expect(tadb(["record", "--schedule", "switches", "a.c"]).status).toBe(134);
    const { stdout, stderr } = tadb(["--schedule", schedule, "a.c"], ":r\n");
    expect(stdout + stderr).toContain("x == 2");
  });

  test("counts each schedule once with several workers", () => {
    const { tadb } = workspace({ "a.c": corpus("correct/lost-update") });
    const { stdout, status } = tadb(["explore", "--workers", "2", "--runs", "3001", "--shard", "2/2", "a.c"]);
    expect([stdout, status]).toEqual(["failures: none in 1500 schedules\n", 0]);
  });
});

test("shards part a search", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 8 }), (runs, count) => {
      const done: number[] = [];
      for (let index = 0; index < count; index++) {
        const ledger = new Ledger(Ledger.newWords(runs), runs, { index, count });
        while (ledger.work((run) => done.push(run) < 0));
        expect(ledger.done).toBe(ledger.countBelow(runs));
      }
      expect(done.sort((a, b) => a - b)).toEqual([...Array(runs).keys()]);
    }),
    { seed: 1 },
  );
});

test("a schedule is read as it is written", () => {
  const text = "1@80001a2c.3+17:2,0@wait.2:1,2@end:0";
  const schedule: Schedule = [
    { thread: 1, moment: { kind: "arrival", address: 0x80001a2c, count: 3, offset: 17 }, to: 2 },
    { thread: 0, moment: { kind: "wait", count: 2 }, to: 1 },
    { thread: 2, moment: { kind: "end" }, to: 0 },
  ];
  expect(parseSchedule(text)).toEqual(schedule);
  expect(formatSchedule(schedule)).toBe(text);
  expect(() => parseSchedule("1@wait.0:2")).toThrow('"1@wait.0:2" is not a switch');
});
