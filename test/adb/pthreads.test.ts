import { expect, test } from "vitest";
import { adbOutput, adbTranscript, programSource } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

const WAITS = `
  job 0/0 waits to join job 0/1
  job 0/1 waits for mutex _right, held by job 0/2
  job 0/2 waits for mutex _left, held by job 0/1`;

const lines = (text: string) => text.trim().split(/\s*\n\s*/);
const PAYMENTS = 12;
const times = (command: string) => new Array(PAYMENTS).fill(command);
const tellersIn = (shown: string) =>
  [...shown.matchAll(/^_pay\((\d)\)/gm)].map(([, teller]) => teller).join("");
const orderIn = (shown: string) => /order (\d+)/.exec(shown)![1];

test("a deadlock is explained by run and record, and again by the recording", () => {
  const { tadb } = workspace({ "dine.c": programSource("philosophers.c") });
  for (const command of ["run", "record"]) {
    const { status, stderr } = tadb([command, "dine.c"]);
    expect([status, ...lines(stderr).slice(1)]).toEqual([125, ...lines(WAITS)]);
  }
  runTranscript(
    tadb,
    ["replay", "dine.tadb"],
    `time {end} of {end}
    deadlock: no thread can run ${WAITS}
    ...
    (adb) ,0t30:-S
    ...
    (adb) :c
    job 0: running
    at the end of the recording
    deadlock: no thread can run ${WAITS}
    ...`,
  );
});

test("the debugger stops at a deadlock", () =>
  adbTranscript(
    "philosophers.c",
    `(adb) :r
    job 0: running
    deadlock: no thread can run ${WAITS}
    ...
    (adb) ,2:f; $c
    ...
    _dine({}) from {}
    ...`,
  ));

test(":c runs all pthreads, whoever hits a breakpoint becomes current, and the schedule is undisturbed", async () => {
  const undisturbed = orderIn(await adbOutput("tellers.c", [":r"]));
  const shown = await adbOutput("tellers.c", ["pay:b", ":r", ...times(",1$c; :c")]);
  expect([tellersIn(shown), orderIn(shown)]).toEqual([undisturbed, undisturbed]);
  expect([...undisturbed].sort().join("")).toBe("111122223333");
});

test.each(["pay:b", "total:w"])("%s fires for every pthread in both directions", async (mark) => {
  const forward = await adbOutput("tellers.c", [mark, ":r", ...times(",1$c; :c")]);
  const backward = await adbOutput("tellers.c", [":r", mark, ...times(":-c; ,1$c")]);
  expect(tellersIn(forward)).toBe(orderIn(forward));
  expect([...tellersIn(backward)].reverse().join("")).toBe(orderIn(backward));
});

test("going back past a pthread's birth lands in its creator", async () => {
  const shown = await adbOutput("tellers.c", ["pay:b", ":r", "$r"]);
  const executed = /tt=(\w+)/.exec(shown)![1];
  const back = await adbOutput("tellers.c", ["pay:b", ":r", `,0x${executed}+1:-s`, "$c"]);
  expect(back).toMatch(/job 0\/0: stopped at \S+\s+sysc #0,#200\n[^]*_pthread_create\(/);
});

test("the journal names each synchronisation, with its object and its argument", () => {
  const { tadb } = workspace({ "dine.c": programSource("philosophers.c") });
  tadb(["record", "dine.c"]);
  const events = lines(tadb(["log", "--json", "--kind", "sync", "dine.tadb"]).stdout).map((line) =>
    JSON.parse(line),
  );
  expect(
    events.map(({ operation, symbol, argument = "-" }) => `${operation} ${symbol} ${argument}`).sort(),
  ).toEqual([
    "barrier-arrive _both_hold_one 0",
    "barrier-arrive _both_hold_one 0",
    "barrier-leave _both_hold_one 0",
    "barrier-leave _both_hold_one 0",
    "init _both_hold_one 2",
    "mutex-lock _left -",
    "mutex-lock _right -",
  ]);
});

test("at a terminal, a static routine's name is refused with the remedy", async () => {
  const shown = await adbOutput("tellers.c", ["work:b", ")static", "work:b", "$b"], { isTerminal: true });
  expect(shown).toMatch(/symbol not found: work is static; type \)static[^]*1 +_work/);
});

test("at a terminal, gdb's commands and unknown names are answered with what to type", async () => {
  const typed = ["bt", "print total", "n", "nothing/w", "main$l", "main=a"];
  const shown = await adbOutput("tellers.c", typed, { isTerminal: true });
  expect(shown.match(/symbol not found.*/g)).toEqual([
    "symbol not found: gdb's bt is )where here",
    "symbol not found: gdb's print is )print here. Or: print is static; type )static to use such names",
    "symbol not found: gdb's n is :L here. Or: )print n shows a local variable",
    "symbol not found: )print nothing shows a local variable, and )help lists the commands",
  ]);
  expect(await adbOutput("tellers.c", ["bt"])).toMatch(/symbol not found$/m);
});

test("a breakpoint by source is listed under its static routine's name", async () => {
  expect(await adbOutput("tellers.c", [")break work", "$b"])).toMatch(/^1 +_work\+0x\w+ +in work at/m);
});
