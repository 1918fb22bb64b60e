import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { adbOutput, programSource } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";

const script = (...commands: string[]) => commands.map((command) => `${command}\n`).join("");
const shown = (output: string) =>
  [...output.matchAll(/(?:done\.txt|secret): (.*)/g)].map((match) => match[1]);
const FILES = { "ledger.c": programSource("ledger.c"), "log.txt": "old\n" };

test("a recording's branch gets its input and files from the journal, and nothing that was not granted", () => {
  const data = workspace({ rate: "3\n", secret: "hidden\n" });
  const made = workspace(FILES);
  const { tadb, path, folder } = workspace();
  const args = ["--dir", data.folder, "ledger.c", data.path("rate"), data.path("secret")];
  expect(made.tadb(["record", "-o", path("old.tadb"), ...args], "1 2\n").status).toBe(0);
  rmSync(data.path("rate"));
  mkdirSync(path("tmp"));
  const original = readFileSync(path("old.tadb"));
  const commands = script(
    ...["halfway:b", ":-c", "bonus/=w 1", ")branch", "bonus/=w 5", ":c", ":c"],
    ...[")save old.tadb", ")save new.tadb", ")timelines"],
  );
  const { stdout } = tadb(["replay", "old.tadb"], commands, { TMPDIR: path("tmp") });
  expect(stdout).toContain("the past cannot be changed; )branch");
  expect(shown(stdout)).toEqual(["old", "opened", "paid 8", "paid 11", "cannot open"]);
  expect(stdout).toContain("cannot write old.tadb");
  expect(stdout).toMatch(/ 0 +- +- +0 .* exited with status 0\n\* 1 +0 +0t\d+ +0 .* exited with status 5\n/);
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["new.tadb", "old.tadb", "tmp"]);
  expect(readFileSync(path("old.tadb")).equals(original)).toBe(true);
  expect(tadb(["verify", "new.tadb"]).status).toBe(0);
  expect(shown(tadb(["replay", "--dir", data.folder, "old.tadb"], commands).stdout).at(-1)).toBe("hidden");
});

test("a live run's branch finds its files as they were, and both read the rest of the input", () => {
  const { tadb, path } = workspace({ ...FILES, rate: "3\n", amounts: "1 2\n" });
  const commands = script(
    ...["halfway:b", ":r rate <amounts", ")branch", "bonus/=w 1", ")timeline 0", ":c", ":c"],
    ...[")timeline 1", ":c", ":c", ")timeline 0", ":-c", ")branch 9", ":c", ":c"],
  );
  const ledger = (...paid: number[]) => ["old", "opened", ...paid.map((sum) => `paid ${sum}`)];
  expect(shown(tadb(["ledger.c"], commands).stdout)).toEqual([
    ...ledger(3, 6),
    ...ledger(4, 7),
    ...ledger(3, 6),
  ]);
  expect(readFileSync(path("done.txt"), "utf8")).toBe(script(...ledger(3, 6)));
});

test("a found schedule fails again in a plain branch, and not with every seed", () => {
  const { tadb } = workspace({ "tickets.c": readFileSync(packagePath("examples/tickets.c")) });
  expect(tadb(["explore", "--workers", "1", "tickets.c"]).status).toBe(1);
  const tries = ["", "1", "2", "3"].flatMap((seed) => [")timeline 0", "0:g", `)branch ${seed}`, ":c"]);
  const { stdout } = tadb(["replay", "tickets.tadb"], script(")branch", ...tries, ")timelines"));
  expect(stdout).toContain("the process has ended by now: go back first");
  expect(stdout).toMatch(/\n {2}1 +0 +0t0 .* stopped by an abort\n/);
  expect(stdout).toMatch(/\n. [234] +0 +0t0 +[123] .* exited with status 0\n/);
});

test("bad requests get one line", async () => {
  const commands = [")branch", ":s", ")timeline 1", ")timeline x", ")branch -1", ")branch 99999999999"];
  const output = await adbOutput("calls.c", commands);
  expect(output.split("\n").filter((line) => !/^(\(adb\)|job|$)/.test(line))).toEqual([
    "no process",
    "no timeline 1; there is only 0",
    ")timeline needs the number of a timeline, as )timelines lists them",
    "bad seed: )branch takes a whole number, or nothing",
    "bad seed: it must be from 0 to 4294967295",
  ]);
});
