import { expect, test } from "vitest";
import { Journal } from "../../journal/file/journal.ts";
import { readCorpus } from "../../scripts/corpus/programs.ts";
import { findRaces } from "../../src/analysis/races/find-races.ts";
import { recordingInfo } from "../../src/analysis/recording-info.ts";
import { verify } from "../../src/analysis/verify.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { packagePath } from "../../support/files.ts";
import { programSource } from "../support/adb.ts";
import { program } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";
import { replies, windowsOf } from "../support/windows.ts";

const ELDERS = program(programSource("elders.c"), "elders.c");

/** Each finding, with the time by which a window must start to have it. */
async function findingsIn(path: string) {
  const journal = new Journal(path);
  const { races, heapErrors, deadlocks } = await findRaces(journal).finally(() => journal.close());
  return new Map<string, number>([
    ...races.map(({ first, second }) => [`race ${[first.line, second.line].sort()}`, first.time]),
    ...heapErrors.map(({ kind, freed }) => [kind, freed.time]),
    ...deadlocks.map(({ threads }) => ["deadlock", Math.min(...threads.map(({ wanted }) => wanted.time))]),
  ]);
}

const SAMPLE = /^correct\/(rwlock|spin-locks|heap-reuse|printf)$|^buggy\/(wrong-lock|use-after-free)$/;

test.each(readCorpus().filter(({ name }) => SAMPLE.test(name)))(
  "a window on $name has the whole run's findings that lie in it, and no others",
  async ({ path }) => {
    const journal = workspace().path("whole.tadb");
    const windows = await windowsOf({ name: "a.out", bytes: loadProgram(path), seed: 1, journal }, 6);
    const all = await findingsIn(journal);
    expect(windows.length).toBeGreaterThan(4);
    for (const { path, start } of windows) {
      const found = [...(await findingsIn(path)).keys()];
      expect([...all.keys()]).toEqual(expect.arrayContaining(found));
      expect(found).toEqual(expect.arrayContaining([...all.keys()].filter((key) => all.get(key)! >= start)));
    }
  },
);

test("a window that begins while threads contend for a mutex finds no race inside it", async () => {
  const journal = workspace().path("bank.tadb");
  const bytes = loadProgram(packagePath("bench/workloads/bank.c"));
  const windows = await windowsOf({ name: "bank", bytes, args: ["1"], journal }, 8);
  expect(windows.length).toBeGreaterThan(6);
  for (const { path } of windows) expect([...(await findingsIn(path)).keys()]).toEqual([]);
});

/** The window begins in the middle of `churn`. */
async function elders() {
  const { folder, path } = workspace();
  const whole = path("whole.tadb");
  const setup = { name: "elders", args: ["20000"], bytes: ELDERS, workingDirectory: folder, journal: whole };
  const [window] = await windowsOf(setup, 2);
  return { ...window, whole, saved: path("saved.tadb") };
}

test("a race with a read that blocked before the window is found", async () => {
  const { path } = await elders();
  expect([...(await findingsIn(path)).keys()]).toEqual(["race 23,57"]);
});

test("from a window's start, all that looks forward is as in the whole run", async () => {
  const { path, whole, start } = await elders();
  const probes = ":s :S :n :u :l :L :c $T $j )locks )where )list )locals".split(" ");
  const commands = probes.flatMap((probe) => [`0t${start}:g`, probe]);
  const answers = await replies(path, commands);
  expect(answers).toEqual(await replies(whole, commands));
  expect(answers.join("")).toMatch(/mutex outer\n.* in main at elders.c:53\n/);
});

test("all that looks back beyond a window's start says so", async () => {
  const { path, start } = await elders();
  const since = `since the start of the recording, 0t${start}`;
  const expected = {
    ...Object.fromEntries(
      [..."sSnulLcC"].map((letter) => [`:-${letter}`, "at the start of the recording\n"]),
    ),
    "5:g": `needs one from 0t${start} to`,
    ")who early": `early has not been written ${since}, when it held 42\n`,
    ")origin early": "origin: before the start of the recording\n",
    ")output": "  before the start of the recording  stdout: first last\n",
    ")output first": "printed before the start of the recording, and still buffered in main at elders.c:64\n",
    ")output last": "printed by main at elders.c:64\n",
    ")history late": `no earlier write ${since}, when it held 0\n`,
    "_exit:b": "",
    ":r": "job 1/0: breakpoint _exit",
  };
  const [, ...answers] = await replies(path, [`0t${start}:g`, ...Object.keys(expected)]);
  expect(answers).toEqual(Object.values(expected).map((text) => expect.stringContaining(text)));
});

test("a branch of a window can write to a file that was opened and unlinked before it", async () => {
  const { path, start, saved } = await elders();
  const commands = [`0t${start}:g`, ")branch", ")print early = 7", ":c", ":c", ":c", `)save ${saved}`];
  expect((await replies(path, commands)).join("")).toContain("first wrote 3 last\n");
  expect(verify(saved)).toMatchObject({ isSound: true });
  expect(recordingInfo(saved)).toMatchObject({ start, status: 0 });
});
