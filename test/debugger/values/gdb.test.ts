import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { programOf } from "../../../src/program/program.ts";
import { loadProgram } from "../../../src/toolchain/build.ts";
import { adbOutput, programPath } from "../../support/adb.ts";
import { masked, questionsOf } from "./questions.ts";

/** gdb lists parameters apart from locals. */
const inOrder = (entry: string) =>
  entry.startsWith("? locals") ? entry.split("\n").sort().join("\n") : entry;

test.each(["data.c", "calls.c", "tables.f"])("%s shows what gdb shows", async (name) => {
  const file = `../../debugger/values/${name}`;
  const path = programPath(file);
  const { lines } = programOf(loadProgram(path), name);
  const commands = questionsOf(readFileSync(path, "utf8")).flatMap(({ line, questions }, index) => [
    `:D; 0t${lines.addressesOf(path, line)!.addresses[0]}:b`,
    index === 0 ? ":r" : ":c",
    ...questions.map((question) => `)${question}`),
  ]);
  const output = Buffer.from(await adbOutput(file, commands), "latin1").toString();
  const answers = output
    .replaceAll(path, name)
    .replace(/^=>.*\n|^#.* from libc\n/gm, "")
    .split("(adb) ")
    .filter((entry) => entry.startsWith(")"))
    .map((entry) => `? ${masked(entry.slice(1).replace(/^(print.*\n).*? = /, "$1"))}`);
  const expected = readFileSync(path.replace(/[cf]$/, "gdb"), "utf8").split(/^(?=\? )/m);
  expect(answers.map(inOrder)).toEqual(expected.map(inOrder));
});
