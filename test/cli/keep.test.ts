import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Journal } from "../../journal/file/journal.ts";
import { findRaces } from "../../src/analysis/races/find-races.ts";
import { recordingInfo } from "../../src/analysis/recording-info.ts";
import { verify } from "../../src/analysis/verify.ts";
import { packagePath } from "../../support/files.ts";
import { program } from "../support/machine.ts";
import { TADB, workspace } from "../support/tadb.ts";

const ROUNDS = program(readFileSync(packagePath("test/fixtures/programs/rounds.c"), "utf8"), "rounds.c");
const LIMIT = 500 * 1024;

function start(folder: string, args: string[], env = {}) {
  const child = spawn(process.execPath, [TADB, ...args], { cwd: folder, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

async function stop(child, signal) {
  child.kill(signal);
  await once(child, "exit");
}

test("a window knows the locks and blocks from before it, and has only the true race", async () => {
  const { tadb, path } = workspace({ rounds: ROUNDS });
  expect(tadb(["record", "--keep", "500K", "rounds", "100", "racy"]).status).toBe(0);
  expect(statSync(path("rounds.tadb")).size).toBeLessThanOrEqual(LIMIT);
  const journal = new Journal(path("rounds.tadb"));
  const { races, heapErrors, deadlocks, start } = await findRaces(journal).finally(() => journal.close());
  expect(start).toBeGreaterThan(0);
  expect(races).toMatchObject([{ first: { via: "memset" }, block: { size: 64, allocated: null } }]);
  expect([...heapErrors, ...deadlocks]).toEqual([]);
  const { stdout } = tadb(["replay", "rounds.tadb"], ")locks\n)who early\n)output first\n");
  expect(stdout).toMatch(/mutex outer\n {2}job 0\/0 holds it since 0t\d+, in main at rounds.c:/);
  expect(stdout).toContain(`since the start of the recording, 0t${start}, when it held 42`);
  expect(stdout).toContain(`has not printed "first" since the start of the recording, 0t${start}`);
});

test("a window survives kill -9", async () => {
  const { folder, path } = workspace({ rounds: ROUNDS });
  const child = start(folder, ["record", "--keep", "500K", "rounds", "1000000"]);
  const sizeOf = (name) => statSync(path(name), { throwIfNoEntry: false })?.size ?? 0;
  for (let last = 0, size = 0; size >= last && child.exitCode === null; await setTimeout(1)) {
    [last, size] = [size, sizeOf("rounds.tadb")];
    expect(size).toBeLessThanOrEqual(LIMIT);
  }
  await stop(child, "SIGKILL");
  expect(sizeOf("rounds.tadb") + sizeOf(".rounds.tadb.keep")).toBeLessThanOrEqual(LIMIT);
  expect(verify(path("rounds.tadb"))).toMatchObject({ isSound: true, complete: false });
});

test("a size that is too small is refused, with one that will do", () => {
  const { tadb } = workspace({ rounds: ROUNDS });
  const { status, stderr } = tadb(["record", "--keep", "1", "rounds", "1"]);
  const [, advice] = /^tadb: --keep 1 is too small: .*; try --keep (\d+K)\n$/.exec(stderr)!;
  expect([status, tadb(["record", "--keep", advice, "rounds", "1"]).status]).toEqual([2, 0]);
});

test("the program cannot remove its recording once segments have been dropped", () => {
  const source = `#include <stdio.h>
    int main(void) {
      for (unsigned n = 0, x = 1; n < 200000; n++) x = x * x + n;
      printf("%d %d", remove("a.tadb"), fopen("own", "w") != NULL);
    }`;
  const { tadb, path } = workspace({ a: program(source) });
  expect(tadb(["record", "--keep", "300K", "a"])).toMatchObject({ stdout: "-1 1", status: 0 });
  expect(recordingInfo(path("a.tadb")).start).toBeGreaterThan(0);
});

test("a session removes its own journal and a killed one's, but not a living one's", async () => {
  const { folder, path } = workspace({ rounds: ROUNDS });
  mkdirSync(path("tmp"));
  const session = async () => {
    const known = readdirSync(path("tmp"));
    const child = start(folder, ["rounds"], { TMPDIR: path("tmp"), HOME: folder });
    child.stdin.write("main:b\n:r\n");
    for (; child.exitCode === null; await setTimeout(10)) {
      const own = readdirSync(path("tmp")).find(
        (name) => name.startsWith("tadb-live-") && !known.includes(name),
      );
      if (own && existsSync(path(`tmp/${own}/live.tadb`))) return { child, own: path(`tmp/${own}`) };
    }
    throw new Error("the session has ended");
  };
  const [living, killed] = [await session(), await session()];
  await stop(killed.child, "SIGKILL");
  expect(existsSync(killed.own)).toBe(true);
  const later = await session();
  await stop(later.child, "SIGHUP");
  expect([living, killed, later].map(({ own }) => existsSync(own))).toEqual([true, false, false]);
  await stop(living.child, "SIGTERM");
  expect(existsSync(living.own)).toBe(false);
});
