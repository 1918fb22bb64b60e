import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { count, firstValueFrom, lastValueFrom, Observable, take, tap, toArray } from "rxjs";
import * as library from "tadb";
import ts from "typescript";
import { describe, expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { workspace } from "../support/tadb.ts";

const { build, explore, findRaces, open, record, TadbError } = library;
const TICKETS = readFileSync(packagePath("examples/tickets.c"), "utf8");
const ENDLESS = "volatile int n; int main(void) { for (;;) n++; }";
const SQUARES = `#include <stdio.h>
struct point { short x, y; } corner = { 1, -2 };
long long big = -(1LL << 60) - 1;
double half = 0.5;
int total;
void add(int n) { total += n * n; }
int main(void) {
  for (int i = 1; i <= 3; i++) add(i);
  printf("%d\\n", total);
}`;

async function opened(source: string, options = {}) {
  const space = workspace({ "p.c": source });
  const result = await record(space.path("p.c"), { output: space.path("p.tadb"), ...options });
  const recording = await open(result.recording);
  onTestFinished(() => recording.close());
  return { ...space, result, recording };
}

const all = <T>(events: Observable<T>) => lastValueFrom(events.pipe(toArray()));

async function expectRefusal(work: Promise<unknown> | (() => unknown), code: string, message: RegExp) {
  const error = await (async () => (typeof work === "function" ? work() : work))().then(
    () => undefined,
    (error) => error,
  );
  expect(error).toBeInstanceOf(TadbError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
}

test("the exported names are those promised, and the manual has each", () => {
  const values = ["TadbError", "build", "explore", "findRaces", "open", "record"];
  const types =
    `Abortable Access BuildOptions Deadlock EventFilter Exploration ExplorationFinding ExploreOptions Findings
    Frame HeapError Program Race RecordOptions RecordedEvent Recording RecordingInfo RunOptions RunResult State
    ThreadState Value`.split(/\s+/);
  expect(Object.keys(library).sort()).toEqual(values);
  const shipped = readFileSync(packagePath("dist/types/index.d.ts"), "utf8");
  const names = ts
    .createSourceFile("index.d.ts", shipped, ts.ScriptTarget.Latest)
    .statements.flatMap((statement) => statement.exportClause.elements.map(({ name }) => name.text));
  expect(names.sort()).toEqual([...values, ...types].sort());
  const manual = readFileSync(packagePath("docs/library.md"), "utf8");
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});

describe("build and record", () => {
  test("several files, flags and warnings make a program that runs with what it is given", async () => {
    const { path, tadb, folder } = workspace({
      "main.c": `#include <stdio.h>
        #include <stdlib.h>
        #include <time.h>
        #warning mind this
        int scale(int);
        int main(int argc, char **argv) {
          int a = 0, b = 0;
          FILE *file = fopen("number", "r");
          scanf("%d", &a);
          if (file) fscanf(file, "%d", &b);
          printf("%d %s\\n", scale(a + b), argv[1]);
          fprintf(stderr, "%s %ld", getenv("WHO"), (long)time(0));
          return 3;
        }`,
      "scale.c": "int scale(int n) { return FACTOR * n; }",
      "data/number": "4",
    });
    const files = [path("main.c"), path("scale.c")];
    const program = await build(files, { flags: ["-DFACTOR=7"] });
    expect(program.warnings).toEqual([expect.stringMatching(/main\.c:4:\d+: warning: .*mind this/)]);
    expect(readdirSync(folder).sort()).toEqual(["data", "main.c", "scale.c"]);
    const given = {
      args: ["é"],
      input: "2",
      env: { WHO: "Ann" },
      cwd: path("data"),
      date: new Date(86400e3),
    };
    expect(await record(program, { ...given, output: path("r") })).toEqual({
      recording: path("r"),
      status: 3,
      signal: null,
      deadlock: null,
      instructions: JSON.parse(tadb(["info", "--json", "r"]).stdout).instructions,
      stdout: "42 é\n",
      stderr: "Ann 86400",
    });
    await build(files, { flags: ["-DFACTOR=2"], output: path("prog") });
    expect(tadb(["run", "--env", "WHO=", "prog", "x"], "5").stdout).toBe("10 x\n");
  });

  test("a crash and a deadlock are results", async () => {
    const crash = await opened("int main(void) { int *p = 0; return *p; }");
    expect(crash.result).toMatchObject({ status: null, signal: 10, deadlock: null });
    expect(crash.recording.last.evaluate("p")).toMatchObject({ type: "int *", value: 0 });
    const stuck = await opened(`#include <semaphore.h>
      sem_t never; int main(void) { sem_init(&never, 0, 0); sem_wait(&never); }`);
    expect(stuck.result).toMatchObject({ status: null, deadlock: [expect.stringContaining("never")] });
    expect(stuck.recording.last.threads.map(({ waiting }) => waiting)).toEqual([true]);
  });

  test("of a long output, the end is kept", async () => {
    const { result } = await opened(`#include <unistd.h>
      char block[1 << 20];
      int main(void) { for (int i = 0; i < 40; i++) { block[0] = 'A' + i; write(1, block, sizeof block); } }`);
    expect(result.stdout.length).toBe(16 << 20);
    expect(result.stdout.replaceAll("\0", "")).toBe("YZ[\\]^_`abcdefgh");
  });
});

describe("a recording", () => {
  test("states are independent of one another, and read variables, calls, registers and memory", async () => {
    const { recording } = await opened(SQUARES);
    const writes = (await all(recording.events({ kinds: ["write"] }))).filter((w) => w.symbol === "_total");
    const states = await Promise.all(writes.map(({ time }) => recording.seek(time + 1)));
    expect(states.map((state) => state.evaluate("total").value)).toEqual([1, 5, 14]);
    const thread = states[1].current!;
    expect(thread.stack().slice(0, 2)).toMatchObject([
      { function: "add", line: 6, library: false },
      { function: "main", line: 8 },
    ]);
    expect(thread.locals()).toMatchObject({ n: { type: "int", text: "2", value: 2 } });
    expect(thread.evaluate("10 * i", 1)).toEqual({ type: "int", text: "20", value: 20, address: null });
    expect(thread.registers().pc).toBe(BigInt(thread.stack()[0].pc));
    const corner = recording.last.evaluate("corner");
    expect(corner).toMatchObject({ type: "struct point", text: "{x = 1, y = -2}", value: null });
    expect([...thread.memory(corner.address!, 4)]).toEqual([0, 1, 0xff, 0xfe]);
    expect(["big", "half"].map((name) => thread.evaluate(name).value)).toEqual([-(2n ** 60n) - 1n, 0.5]);

    await expectRefusal(() => thread.evaluate("absent"), "input", /absent/);
    await expectRefusal(() => thread.evaluate("total = 1"), "input", /./);
    await expectRefusal(() => thread.locals(99), "input", /no frame 99/);
    await expectRefusal(() => thread.memory(0, 4), "input", /cannot access/);
    await expectRefusal(recording.seek(1e9), "input", /no such time/);
    await expectRefusal(recording.seek(0.5), "input", /time must be a whole number/);
    expect((await recording.seek(recording.info.end)).current).toBeNull();
    await recording.close();
    await expectRefusal(() => thread.evaluate("total"), "input", /closed/);
    await expectRefusal(recording.seek(0), "input", /closed/);
  });

  test("events are those of the log, in a cold observable of the installed rxjs", async () => {
    const { recording, tadb } = await opened(SQUARES);
    const events = recording.events();
    expect(events).toBeInstanceOf(Observable);
    const logged = tadb(["log", "--json", "p.tadb"]).stdout.trim().split("\n");
    const [first, second] = await Promise.all([all(events), all(events)]);
    expect(first.map((event) => JSON.stringify(event))).toEqual(logged);
    expect(second.length).toBe(logged.length);
    expect(await all(recording.events({ from: 7, to: 9, kinds: ["instruction"] }))).toStrictEqual(
      first.filter(({ time, kind }) => time >= 7 && time <= 9 && kind === "instruction"),
    );
    expect(recording.info).toStrictEqual(JSON.parse(tadb(["info", "--json", "p.tadb"]).stdout));
    await expectRefusal(all(recording.events({ kinds: ["writes"] })), "input", /one of instruction/);
    await expectRefusal(all(events.pipe(tap(() => recording.close()))), "input", /closed/);
  });

  test("a search for events that finds none lets timers run", async () => {
    const { recording } = await opened("volatile int n; int main(void) { while (n < 20000000) n++; }");
    const none = recording.events({ thread: 5 }).pipe(count());
    setTimeout(() => recording.close(), 50);
    await expectRefusal(firstValueFrom(none), "input", /closed/);
    const again = await open(recording.info.command[0].replace(/c$/, "tadb"));
    onTestFinished(() => again.close());
    expect(await all(again.events({ from: 4e7 }).pipe(take(2)))).toHaveLength(2);
  });
});

test("races and explore give the JSON of the command line, and the schedule repeats the failure", async () => {
  const { path, tadb } = workspace({ "t.c": TICKETS });
  const [source, output] = [path("t.c"), path("t.tadb")];
  const search = await explore(source, { output, seed: 3 });
  expect(search).toStrictEqual(
    JSON.parse(tadb(["explore", "--json", "--seed", "3", "-o", output, source]).stdout),
  );
  const findings = await findRaces(output);
  expect(findings.races).toHaveLength(1);
  expect(findings).toStrictEqual(JSON.parse(tadb(["races", "--json", output]).stdout));
  expect(await record(source, { output, schedule: search.schedule })).toMatchObject({ signal: 6 });
});

test("bad input is refused with the one class of error, and writes nothing", async () => {
  const { path, folder } = workspace({
    "bad.c": "int main(void) {\n return x; }",
    "ok.c": "int main(void) {}",
  });
  const [ok, output] = [path("ok.c"), path("out")];
  await expectRefusal(build(path("bad.c")), "source", /bad\.c:2:9: error/);
  await expectRefusal(record(path("bad.c"), { output }), "source", /bad\.c:2:9: error/);
  await expectRefusal(build([]), "input", /no input files/);
  await expectRefusal(build(ok, { flags: ["-c"] }), "input", /only an executable/);
  await expectRefusal(build(ok, { output: ok }), "input", /overwrite/);
  await expectRefusal(record(ok, { output: ok }), "input", /overwrite/);
  await expectRefusal(record(undefined), "input", /the program must be/);
  await expectRefusal(record(ok, null), "input", /the options must be/);
  const bad = {
    seed: -1,
    cpus: 0,
    args: "a",
    env: ["A=1"],
    date: 5,
    limits: { stack: 1 },
    input: 5,
    signal: 1,
  };
  for (const [name, value] of Object.entries(bad))
    await expectRefusal(record(ok, { output, [name]: value }), "input", new RegExp(`^${name}\\S* must be`));
  await expectRefusal(explore(ok, { output, shard: [3, 2] }), "input", /shard\[0\] must be/);
  await expectRefusal(open(path("absent")), "input", /no such file/);
  await expectRefusal(findRaces(ok), "input", /not a tadb recording/);
  expect(readdirSync(folder).sort()).toEqual(["bad.c", "ok.c"]);
});

test("a signal ends endless work, and what was recorded is whole", async () => {
  const { path, tadb } = workspace({ "p.c": ENDLESS });
  const [program, output] = [await build(path("p.c")), path("p.tadb")];
  const aborted = { output, signal: AbortSignal.abort("why") };
  await expect(record(program, aborted)).rejects.toMatchObject({ code: "aborted", cause: "why" });
  expect(existsSync(output)).toBe(false);
  const soon = () => ({ output, signal: AbortSignal.timeout(100) });
  await expectRefusal(explore(program, { ...soon(), maxInstructions: 1e15 }), "aborted", /aborted/);
  const stop = new AbortController();
  const watch = setInterval(() => existsSync(output) && stop.abort(), 50);
  await expectRefusal(record(program, { output, signal: stop.signal }), "aborted", /aborted/);
  clearInterval(watch);
  expect(JSON.parse(tadb(["info", "--json", output]).stdout)).toMatchObject({ complete: true, status: null });
  await expectRefusal(findRaces(output, aborted), "aborted", /aborted/);
});

test("in a process of its own it is silent, handles no signal, starts its workers and leaves nothing running", () => {
  const { folder, path } = workspace({
    "loud.c":
      '#include <stdio.h>\n#warning loud\nint main(void) { puts("a"); fputs("b", stderr); getchar(); return 1 / *(int *)0; }',
    "long.c": "volatile int n; int main(void) { while (n < 20000000) n++; }",
    "fine.c": readFileSync(packagePath("examples/tickets-fixed.c")),
  });
  const script = `
    import assert from "node:assert";
    import { explore, findRaces, open, record } from "${pathToFileURL(packagePath("dist/index.js"))}";
    const stop = new AbortController();
    process.on("worker", (worker) => worker.once("online", () => stop.abort()));
    process.on("newListener", (name) => assert(!/^SIG|^exit$/.test(name), name));
    await findRaces((await record("loud.c")).recording);
    await assert.rejects(explore("fine.c", { runs: 1e9, workers: 2, signal: stop.signal }), { code: "aborted" });
    // There are hundreds of millions of events, and the heap is small.
    const recording = await open((await record("long.c")).recording);
    let seen = 0;
    const subscription = recording.events().subscribe(() => ++seen === 200000 && subscription.unsubscribe());
    process.on("beforeExit", () => assert.equal(seen, 200000));`;
  const flags = ["--max-old-space-size=48", "--input-type=module", "-e", script];
  const { stdout, stderr, status } = spawnSync(process.execPath, flags, {
    cwd: folder,
    encoding: "utf8",
    timeout: 100_000,
  });
  expect({ stdout, stderr, status }).toEqual({ stdout: "", stderr: "", status: 0 });
  expect(existsSync(path("core"))).toBe(false);
});

test("the manual's example prints what it says", () => {
  const { folder, path } = workspace({ "tickets.c": TICKETS });
  const [, code] = /```js\n([^]*?)```/.exec(readFileSync(packagePath("docs/library.md"), "utf8"))!;
  writeFileSync(path("a.mjs"), code.replace('"tadb"', `"${pathToFileURL(packagePath("dist/index.js"))}"`));
  const { stdout } = spawnSync(process.execPath, ["a.mjs"], { cwd: folder, encoding: "utf8" });
  expect(stdout).toMatch(/^seats--; with seats = 1\nthread \d at \d+: /);
});
