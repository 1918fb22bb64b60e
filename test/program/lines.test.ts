import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { programOf } from "../../src/program/program.ts";
import { packagePath } from "../../support/files.ts";
import { program } from "../support/machine.ts";
import { newLines, statements, stopAt } from "./moments.ts";
import { FrameView } from "../../src/program/frame-view.ts";
import { wordReader } from "../../src/program/frames.ts";

const read = (name: string) => readFileSync(packagePath("test/program/stepping", name), "latin1");
const build = (name: string) => program(read(`${name}.c`), `src/${name}.c`);
const gdbStops = (name: string) => read(`${name}.steps`).trim().split("\n");

describe("statements start on the lines, and with the variables, that gdb has", () => {
  test.each(["loops", "jumps", "calls"])("in %s.c", (name) => {
    expect(newLines(statements(build(name)))).toEqual(newLines(gdbStops(name)));
  });

  test("in choices.c, but for gcc's own habits", () => {
    // gcc goes back a line within a condition, has a stop for making room for an array, and may jump past a brace's start.
    const plain = (stops: string[]) =>
      stops
        .filter((stop, at) => stops.indexOf(stop) === at || !/ main (78|79|82) /.test(stop))
        .filter((stop) => !/ (sum 57|classify 35) /.test(stop));
    expect(plain(newLines(statements(build("choices"))))).toEqual(plain(newLines(gdbStops("choices"))));
  });
});

describe("a breakpoint on a line", () => {
  const { lines } = programOf(build("choices"), "a.out");

  test.each([
    ["with code stays there", 9, 9],
    ["that opens a function goes to its first statement", 7, 9],
    ["that only declares goes to the next", 60, 61],
    ["that closes a function stays there", 17, 17],
    ["after the last has no place", 87, undefined],
  ])("%s", (_, line, expected) => expect(lines.addressesOf("choices.c", line)?.line).toBe(expected));

  test("finds its file by whole parts of the path", () => {
    const found = (name: string) => lines.addressesOf(name, 9)?.file;
    expect(["src/choices.c", "./src/choices.c", "/home/me/src/choices.c", "ices.c"].map(found)).toEqual([
      ...Array(3).fill("src/choices.c"),
      undefined,
    ]);
  });

  test("that holds only `break` is reached when the loop is left", () => {
    const { program, pc, state, thread, frames } = stopAt(build("jumps"), "src/jumps.c", "break;");
    const [counter] = program.scopes.variablesAt(pc);
    expect(frames[0].line).toBe(14);
    expect(wordReader(state, thread)(new FrameView(state, thread, frames[0]).addressOf(counter)!)).toBe(5);
  });
});

test("assembly is described by its own lines", () => {
  const text = ".globl _main\n_main:\n\tld.w #0,s0 ; result\n\n\trtn\n";
  const { lines, symbols } = programOf(program(text, "main.s"), "a.out");
  expect(lines.statementStarts().map((pc) => lines.at(pc)?.line)).toEqual([3, 5]);
  expect(lines.statementStarts()[0]).toBe(symbols.named("_main", "global")!.value);
  expect(lines.textOf("main.s")![2]).toBe("\tld.w #0,s0 ; result");
});
