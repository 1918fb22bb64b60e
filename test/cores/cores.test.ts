import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";
import { crashed, executable } from "./programs.ts";

test("MAP-3: a core has six segments, and presets the variables", () => {
  runTranscript(
    crashed("ratio").tadb,
    ["ratio"],
    `
    (adb) $m
    ...
    / map 'core'
    b0 = 80000000 e0 = 80001000 f0 = {} rw data
    b1 = 80001000 e1 = {data} f1 = {} r x text
    b2 = {data} e2 = {bss} f2 = {} rw data
    b3 = {bss} e3 = {} f3 = {} rw bss
    b4 = ffff{} e4 = ffffd000 f4 = {} rw bss
    b5 = ffffd000 e5 = ffffe000 f5 = {} r x text
    (adb) <b=w; <m=w
    {data}
    185
    (adb) /m1 1000 2000; 1000/i; start?i; start/i
    0x1000: {first}{}
    start: {first}{}
    data address not found
    `,
  );
});

test("STK-10: the core's trace gives way to a run's", () => {
  runTranscript(
    crashed("walk").tadb,
    ["walk"],
    `
    (adb) ,1$c
    _follow({}
    (adb) :c
    no process
    (adb) :-s
    a core has no past: run the program with :r, or under tadb record, to go back
    (adb) resolve:b
    (adb) :r
    ...
    (adb) ,1$c
    _resolve({}
    (adb) :k
    ...
    (adb) $c
    no process
    `,
  );
});

test("CORE-3: every thread is there, with its own sections, and the patches that -w makes last", () => {
  const { tadb } = crashed("pair");
  runTranscript(
    tadb,
    ["-w", "pair", "core"],
    `
    (adb) $j
    ...
    thread 0: stopped at spin
    * thread 1: stopped at second+0xe, signal = 10
    file '?': pair
    file '/': core
    (adb) own/w; <s1=w; ,0:f; own/w; <s1=w
    own: 22
    22
    job 0/0: current job/thread
    own: 11
    11
    (adb) $h20?w
    ...
    h[32]=00000077 (1)
    (adb) own/=w 99; own/w
    own: 11 = 99
    own: 99
    (adb) ,2:f
    no thread 2 in job 0; its threads are 0, 1
    (adb) 1>s1
    no process
    `,
  );
  expect(tadb(["pair"], "own/w;,0:f;own/w\n").stdout).toMatch(/own: +22\n.*\nown: +99\n/);
});

test("a child's core is small, and says how to go back from it", () => {
  const { tadb, path, result } = crashed("family", "record");
  expect(result).toEqual({ status: 3, stdout: "", stderr: "" });
  expect(statSync(path("core")).size).toBeLessThan(100_000);
  const advice = "to go back from this core, run tadb replay family.tadb and type {time}:g; 1,0:f; :-s";
  const { time } = runTranscript(
    tadb,
    ["family"],
    `
    ${advice}
    (adb) generation/w; sparse+7fffff,2/b; sparse+400000/w
    _generation: 2
    {}: 0 5
    {}: 0
    (adb) :-c
    ${advice}
    `,
  );
  expect(tadb(["replay", "family.tadb"], `${time}:g; 1,0:f; :-s\n`).stdout).toMatch(
    /job 1\/0: stopped at _main\+\w+: +ld\.w /,
  );
});

test("CORE-1: only a signal that dumps leaves a core", () => {
  const program = (signal: string) =>
    `#include <signal.h>\n#include <unistd.h>\nint main(void) { return kill(getpid(), ${signal}); }\n`;
  const { tadb, path } = workspace({ "term.c": program("SIGTERM"), "quit.c": program("SIGQUIT") });
  expect([tadb(["run", "term.c"]).status, existsSync(path("core"))]).toEqual([128 + 15, false]);
  expect([tadb(["run", "quit.c"]).status, existsSync(path("core"))]).toEqual([128 + 3, true]);
});

test.each([
  ["it is a symbolic link", (path) => symlinkSync("precious", path("core")), ["run", "copy"]],
  ["it is not a regular file", (path) => mkdirSync(path("core")), ["run", "copy"]],
  ["it is the program", (path) => writeFileSync(path("core"), executable("copy")), ["run", "core"]],
  ["it is the recording", () => undefined, ["record", "-o", "core", "copy"]],
])("no core is written if %s, and the status stays", (reason, prepare, args) => {
  const { tadb, path } = workspace({ copy: executable("copy"), precious: "keep" });
  prepare(path);
  const { status, stderr } = tadb(args);
  expect(status).toBe(128 + 10);
  expect(stderr).toMatch(new RegExp(`^tadb: cannot write core: ${reason}\ntadb: killed by .* 0t\\d+\n$`));
  expect(readFileSync(path("precious"), "utf8")).toBe("keep");
});

test("a core that is cut, foreign, misplaced or another program's is named as such", () => {
  const { tadb, path } = crashed("copy", "run", { walk: executable("walk"), elf: "\x7fELF and so on" });
  writeFileSync(path("cut"), readFileSync(path("core")).subarray(0, 5000));
  const notes = (...args: string[]) => tadb(args).stdout.split("\n").slice(2, -1);
  expect(notes("copy", "cut")).toEqual([expect.stringMatching(/^cut: file is cut short/)]);
  expect(notes("copy", "elf")).toEqual([expect.stringMatching(/^elf: not a CONVEX .* core file/)]);
  expect(notes("core", "copy")).toEqual(["core is a core file: name it second, after the program or -"]);
  expect(notes("walk")).toEqual(["warning: core was left by 'copy', not by walk; names may not fit it"]);
  tadb(["strip", "copy"]);
  expect(notes("copy")).toEqual([]);
});

test("$g opens a core and closes it", () => {
  const { stdout } = crashed("walk").tadb(["walk", "-"], "$c\n$g\n\ncore\n,1$c\n$g\n\n-\n$c\n");
  expect(stdout.match(/no process|_follow/g)).toEqual(["no process", "_follow", "no process"]);
});
