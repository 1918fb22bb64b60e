import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { parseSoff, writeSoff } from "../../engine/formats/soff.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { UserError } from "../../support/errors.ts";
import { adbOutput, adbTranscript, programPath } from "../support/adb.ts";
import { TADB, workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

const specimens = loadProgram(programPath("specimens.s"));
const OFFSETS = "its addresses are file offsets";

test("INV-1, INV-2, INV-3, INV-5, INV-6: flags, default names, hyphens and the banner", () => {
  const { tadb } = workspace({ "a.out": specimens, core: "abcd", "lib/maps": "$m\n" });
  const opened = (...args: string[]) => {
    const { stdout } = tadb(["-I", "lib", ...args], "$<maps\n");
    expect(stdout).toMatch(/^tadb \d.*\nUse '\)help' for help.\n/);
    return [/\? map '(.*)'/.exec(stdout)?.[1], stdout.includes("core: not a CONVEX")];
  };
  expect(opened()).toEqual(["a.out", true]);
  expect(opened("-")).toEqual(["-", true]);
  expect(opened("a.out", "-")).toEqual(["a.out", false]);
});

test("MAP-4: a foreign or cut executable gets one line, and is examined by offset", () => {
  const { tadb } = workspace({ notes: "first\n", cut: specimens.subarray(0, 5000) });
  runTranscript(
    tadb,
    ["notes"],
    `
    notes: not a CONVEX object, executable or core file; ${OFFSETS}
    (adb) 1?4c; $m
    0x1: irst
    ...
    ? map 'notes'
    b0 = 00000000 e0 = ffffffff f0 = 00000000 none
    ...
    (adb) :r
    notes: not a CONVEX {}
  `,
  );
  runTranscript(tadb, ["cut"], `cut: file is cut short: {}; ${OFFSETS} \n (adb) 0?w \n 0x0: 181`);
});

test("SYM-7: a stripped file has no names", () => {
  const stripped = writeSoff({ ...parseSoff(specimens, "a.out"), symbols: [], stripped: true });
  runTranscript(
    workspace({ stripped }).tadb,
    ["stripped"],
    `
    (adb) main?i
    symbol not found
    (adb) :s
    job 0: running
    job 0/0: stopped at 0x80001000: {}
  `,
  );
});

test("INV-8, WRT-2: -w makes an absent file and patches both; breakpoints outlast the patch", () => {
  const { tadb, path } = workspace({ "a.out": specimens });
  runTranscript(
    tadb,
    ["-w", "a.out", "fresh"],
    `
    (adb) tick:b
    (adb) 2/=h 4142; numbers?=w 9; :r; numbers?w
    0x2: 0 = 4142
    _numbers: 0 = 9
    job 0: running
    job 0/0: breakpoint _tick: {}
    _numbers: 9
  `,
  );
  expect(readFileSync(path("fresh"), "latin1")).toBe("\0\0AB");
});

test("a patch that the host refuses leaves the file as it was", () => {
  const { folder, path } = workspace({ "a.out": specimens });
  const { stdout } = spawnSync("sh", ["-c", 'ulimit -f 1; exec "$0" "$1" -w', process.execPath, TADB], {
    cwd: folder,
    env: { ...process.env, HOME: folder },
    input: "numbers?=w 9\nnumbers?w\n",
    encoding: "utf8",
  });
  expect(stdout).toMatch(/cannot write .*a.out: .*\n\(adb\) _numbers: +0\n/);
  expect(readFileSync(path("a.out")).equals(specimens)).toBe(true);
});

test("MAP-8: $g loads another executable and core, or neither", () => {
  const known: Record<string, Uint8Array> = {
    crew: loadProgram(programPath("crew.s")),
    notes: Buffer.from("abc"),
  };
  const open = (name: string) => {
    if (!known[name]) throw new UserError(`cannot open ${name}`);
    return { name, bytes: known[name] };
  };
  return adbTranscript(
    "specimens.s",
    `
    (adb) $g
    ...
    new core file: absent
    cannot open absent
    (adb) tick=p; $g
    _tick
    old symbol table: a.out
    new symbol table: crew
    old core file: core
    new core file: notes
    notes: {}; ${OFFSETS}
    (adb) 0/3c; gather:b
    0x0: abc
    (adb) :r
    ...
    job 0/{}: breakpoint _gather: join
    ...
  `,
    { files: { open }, replies: ["crew", "absent", "crew", "notes"] },
  );
});

test("a command file that calls itself is stopped, and a counted loop is not", () => {
  const { folder } = workspace({
    same: "1=w\n,1$<same\n",
    rising: "<a+1>a\n$<rising\n",
    restless: "<a+1>a\n,1$<restless\n",
    ping: "$<pong\n",
    pong: "$<ping\n",
    counted: "<c+1>c\n,<9-1$<counted\n",
    memory: "numbers?=w @numbers+1\n,#(#(@numbers-3))$<memory\n",
  });
  const endless = "calls itself without end; a loop needs a count that reaches 0";
  return adbTranscript(
    "specimens.s",
    `
    (adb) $<same
    1
    1
    command file same ${endless}
    (adb) $<rising
    command file rising ${endless}
    (adb) $<ping
    command file pong ${endless}
    (adb) ,0t21000$<counted; <c=wt
    21000
    (adb) $<restless
    command file restless ${endless}
    (adb) $<memory
    _numbers: 0 = 1
    _numbers: 1 = 2
    _numbers: 2 = 3
  `,
    { includeDirectory: folder },
  );
});

test("MISC-8: the shell is $SHELL", () => {
  const { stdout } = workspace().tadb([], "!a b\n", { SHELL: "echo" });
  expect(stdout).toContain("(adb) -c a b\n!\n");
});

test("MISC-10: )help has a title and a section for each sign", async () => {
  expect(await adbOutput("specimens.s", [")help"])).toMatch(
    /\nAdb Helpfile\n[^]*\n"\$" commands\n[^]*\$m [^]*\n":" commands\n[^]*:-s [^]*\n"\)" commands\n[^]*\)status/,
  );
});

test("Tab offers symbols, ) words, and verbs after )help", async () => {
  const offers: Record<string, readonly string[]> = {};
  await adbOutput("specimens.s", [], {
    onWrite: (_, adb) => {
      for (const line of ["gre", "1+_tw", "*poi", "hid", "1=w; )sta", ")help $R", "main?b"])
        offers[line] = adb.complete(line).candidates;
    },
  });
  expect(offers).toEqual({
    gre: ["greeting"],
    "1+_tw": ["_twin"],
    "*poi": ["pointer"],
    hid: [],
    "1=w; )sta": [")static", ")status"],
    ")help $R": ["$R", "$Rw"],
    "main?b": [],
  });
});

const hasScript = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

// util-linux's script supplies the terminal.
test.runIf(hasScript)(
  "MISC-10: on a terminal, )help goes through $PAGER and Tab completes",
  async () => {
    const { folder } = workspace({ "a.out": specimens });
    const child = spawn("script", ["-qec", `"${process.execPath}" "${TADB}"`, "/dev/null"], {
      cwd: folder,
      env: { ...process.env, HOME: folder, TERM: "xterm", PAGER: "sed s/^Adb/Paged/" },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    let screen = "";
    child.stdout.on("data", (text) => (screen += text));
    const type = async (keys: string, awaited: RegExp) => {
      child.stdin.write(keys);
      while (!awaited.test(screen)) await once(child.stdout, "data");
      screen = "";
    };
    await type("", /\(adb\) /);
    await type(")hel\t\r", /Paged Helpfile[^]*\(adb\) /);
    await type("gree\t?s\r", /_greeting: +hello[^]*\(adb\) /);
    await type("!echo ready$?; read line; echo got $line\r", /ready0/);
    await type("this\r", /got this\s+![^]*\(adb\) /);
    child.stdin.write("\x04");
    expect(await once(child, "exit")).toEqual([0, null]);
  },
  20_000,
);
