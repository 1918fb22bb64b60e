import { expect, test } from "vitest";
import { adbOutput } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";

/** What adb says to `commands`, less the prompts and the lines of classic adb about running and stopping. */
async function said(commands: string, isTerminal = false) {
  const shown = await adbOutput("relay.c", commands.split(" | "), { isTerminal });
  return shown
    .replaceAll(/\S*relay\.c/g, "relay.c")
    .split("\n")
    .filter((line) => line !== "" && !/^\(adb\)|running$|: (stopped at|breakpoint) _/.test(line));
}
const linesIn = (text: string[]) =>
  text.flatMap((line) => /^\w+ at relay\.c:(\d+)/.exec(line)?.[1] ?? []).join(" ");

test(":l starts at main's first line, and steps take counts both ways", async () => {
  expect(await said(":l")).toEqual(["main at relay.c:20: if (argc > 1)"]);
  expect(linesIn(await said(":L | ,3:l | :l | :-l | :L | :-L | ,3:-l"))).toBe("20 25 10 25 22 25 20");
});

test("back from a thread's or a child's first line is the line that made it", async () => {
  expect(linesIn(await said(")break work | :r | :-l | )break 32 | )delete work | :c | :-L"))).toBe(
    "15 29 32 31",
  );
});

test("a line step and its count end at a breakpoint or a watchpoint, in both directions", async () => {
  expect(
    linesIn(await said(")break add if n == 1 | :l | ,20:L | )delete | ,9:L | )break 11 | ,20:-L")),
  ).toMatch(/^20 10 \d+ 11$/);
  expect(
    (await said(":l | name,1:w | ,20:L | :L | :-L | :-L")).filter((line) => /watchpoint|strcpy,/.test(line)),
  ).toEqual(
    new Array(2)
      .fill([
        "job 0/0: watchpoint _name written: old value 0, new value 61",
        'in strcpy, called from main at relay.c:27: strcpy(name, "a;b");',
      ])
      .flat(),
  );
});

test("classic stops show their line on a terminal only", async () => {
  expect(await said("add:b | :r | :s")).toEqual([]);
  expect(linesIn(await said("add:b | :r | :s", true))).toBe("9 10");
});

test("a breakpoint on a folded `break` is hit only when that is taken, and outlasts :r", async () => {
  expect((await said(")break 24 | :r | :r | )print i")).slice(2)).toEqual([
    "main at relay.c:24: break;",
    "i = 3",
  ]);
});

test("conditions hold in other threads and in children, forward and backward", async () => {
  const shown = await said(
    ')break relay.c:10 if n > 5 && $_streq(name, "a;b") | :r | )print n | :c | )print n | :-c | )print n | :-c',
  );
  expect(shown.filter((line) => /^n =|start of/.test(line))).toEqual([
    "n = 7",
    "n = 100",
    "n = 7",
    "at the start of the recording",
  ]);
});

test("a condition that fails stops and says why", async () => {
  expect((await said(")break add if 1 / n | :r"))[1]).toBe(
    "job 0/0: cannot evaluate 1 / n: division by zero",
  );
});

test("$b lists them and )delete deletes them", async () => {
  expect(
    (await said(")break 9 if n | $b | )delete add | $b")).map((line) => line.replace(/ +/g, " ")),
  ).toEqual([
    "job 0: breakpoint set in add at relay.c:10 if n",
    "job 0: breakpoint display",
    "count bkpt command",
    "1 _add+0x2 in add at relay.c:10 if n",
    "job 0: no breakpoints set",
  ]);
});

test.each([
  [")break", ")break needs a place: FILE:LINE, LINE or FUNCTION"],
  [")break 999", "no code at or after relay.c:999"],
  [")break other.c:3", "no source file other.c"],
  [")break nowhere", "no function nowhere"],
  [")break 10 if", "if needs a condition"],
  [")break 10 if n && zork", "unknown name zork"],
  [")break 10 if i", "i is not in scope here; it is local to main"],
  [")break 10 if n = 1", "cannot assign here; == compares"],
  [")delete 10", "no breakpoint at relay.c:10"],
])("%s is refused", async (command, complaint) => {
  expect(await said(`${command} | $b`)).toEqual([complaint, "job 0: no breakpoints set"]);
});

test("steps go through exec both ways, and need lines", () => {
  const source = `#include <unistd.h>
int main(int argc, char **argv) {
  if (argc == 1)
    execl(argv[0], argv[0], "again", (char *)0);
  return 0;
}`;
  const { tadb } = workspace({ "e.c": source });
  tadb(["cc", "-o", "e", "e.c"]);
  const { stdout } = tadb(["e"], ":l\n:l\n:L\n:l\n:-l\n:-L\n:-l\n,2:l\n");
  expect(stdout.match(/(?<=e\.c:)\d/g)!.join("")).toBe("34353433");
  tadb(["strip", "e"]);
  expect(tadb(["e"], ":l\n").stdout).toContain("no source lines");
});
